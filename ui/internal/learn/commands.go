package learn

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"ecglens/signal"
	"ecglens/ui/internal/workspace"
)

var arrows = []struct {
	key  fyne.KeyName
	step image.Point
}{{fyne.KeyLeft, image.Pt(-1, 0)}, {fyne.KeyRight, image.Pt(1, 0)}, {fyne.KeyUp, image.Pt(0, -1)}, {fyne.KeyDown, image.Pt(0, 1)}}

// illustrated is a page with a pair of images.
type illustrated interface {
	images() (*pair, *split)
}

// withImages acts on the images of the page in front. If they are hidden, it only brings them into sight.
func (v *view) withImages(act func(*pair)) {
	if pair, split := v.pages[v.front].(illustrated).images(); !split.revealImages() {
		act(pair)
	}
}

func (v *view) switchPortion() {
	_, split := v.pages[v.front].(illustrated).images()
	split.cycle()
}

// canSwitchPortion reports whether the page in front has both a strip and images.
func (v *view) canSwitchPortion() bool {
	_, ok := v.pages[v.front].(illustrated)
	return ok && v.ws.Showing(ViewName) && (v.front != comparePage || v.ws.HasStudy())
}

func (v *view) commands() (commands []workspace.Command) {
	add := func(order int, label string, key fyne.KeyName, enabled func() bool, run func()) *workspace.Command {
		commands = append(commands, workspace.Command{
			Menu: ViewName, View: ViewName, Order: order, Label: label, Key: workspace.Plain(key), Enabled: enabled, Run: run,
		})
		return &commands[len(commands)-1]
	}
	on := func(pages ...int) func() bool {
		return func() bool { return v.ws.Showing(ViewName) && slices.Contains(pages, v.front) }
	}
	for i, title := range pageTitles {
		add(0, title, fyne.KeyName(strconv.Itoa(i+1)), nil, func() { v.show(i) })
	}
	inView := func() bool { return v.ws.Showing(ViewName) }
	add(100, "Previous lesson, rhythm or beat", fyne.KeyLeft, inView, func() { v.pages[v.front].step(-1) })
	add(100, "Next lesson, rhythm or beat", fyne.KeyRight, inView, func() { v.pages[v.front].step(1) })
	add(100, "Next ectopic beat", fyne.KeyE, on(comparePage, whyPage, mapPage), func() { selectNextEctopic(v.ws) })
	hasPair := on(atlasPage, synthesiserPage, comparePage)
	add(100, "Next kind of image", fyne.KeyI, hasPair, func() { v.withImages((*pair).nextKind) })
	add(100, "Enlarge the strip or the images", fyne.KeyZ, v.canSwitchPortion, v.switchPortion)
	for _, arrow := range arrows {
		command := add(100, "Point on the image: "+strings.ToLower(string(arrow.key)), "", hasPair, func() {
			v.withImages(func(p *pair) { p.moveProbe(arrow.step) })
		})
		command.Submenu, command.Key = "Point on the image", workspace.Shift(arrow.key)
	}
	add(100, "Keep this beat to compare", fyne.KeyK, on(comparePage), func() { v.compare.keep() })

	for _, class := range signal.Classes() {
		asking := func() bool { return on(quizPage)() && v.quiz.asking() }
		label := "Answer " + class.String() + ": " + class.Description()
		add(200, label, fyne.KeyName(class.String()), asking, func() { v.quiz.answer(class) }).Submenu = "Answer"
	}
	add(200, "Go on with the quiz", fyne.KeyReturn, on(quizPage), func() { v.quiz.proceed() })

	add(300, "Write a lesson…", "", nil, func() { v.atlas.startOwnLesson() })
	add(300, "Reload lessons", "", nil, func() { v.atlas.reload() })
	return commands
}
