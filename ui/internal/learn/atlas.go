package learn

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/app/picture"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
)

// atlas is the page of lessons.
type atlas struct {
	view   *view
	worker worker
	root   fyne.CanvasObject

	list     *lessonList
	listPane *fyne.Container
	title    *widget.Label
	summary  *widget.Label
	signs    *fyne.Container
	text     *fyne.Container // holds those three
	caution  *widget.Label
	origin   *parts.Text
	paper    *stripView
	pair     *pair
	split    *split
	figures  *fyne.Container // holds ecg, or why there is none
	ecg      fyne.CanvasObject

	shown int // the lesson on display, or -1
	strip *learn.Strip
}

func newAtlas(v *view) *atlas {
	a := &atlas{
		view: v, worker: worker{ws: v.ws}, shown: -1, paper: newStripView(), pair: newPair("Normal", "Marked"),
		title: newHeading(""), summary: parts.NewParagraph(""), signs: container.New(layout.NewCustomPaddedVBoxLayout(-6)),
		caution: parts.NewParagraph(""), origin: shrinking(parts.NewText("")),
	}
	a.title.SizeName, a.caution.SizeName = fynetheme.SizeNameSubHeadingText, fynetheme.SizeNameCaptionText
	a.caution.Importance, a.origin.Color = widget.WarningImportance, theme.ColorNameMuted
	a.list = newLessonList(a.show)
	a.listPane = parts.Row(nil, parts.Sized(258, 0, a.list.table), widget.NewSeparator())

	tools := container.NewHBox(
		parts.NewCheck("All leads", false, a.paper.setAllLeads),
		parts.NewTool("Open as recording", fynetheme.FolderOpenIcon(), func() { v.open(a.strip) }))
	a.split = newSplit(a.paper.Container, a.pair.Container, 0.5, stripOnly)
	a.ecg = parts.Column(a.split.box, parts.Row(a.origin, a.origin, tools), a.split.box)
	a.figures = container.NewStack()

	steps := container.NewGridWithColumns(2,
		parts.NewButton("Previous", fynetheme.NavigateBackIcon(), func() { a.step(-1) }),
		parts.NewButton("Next", fynetheme.NavigateNextIcon(), func() { a.step(1) }))
	a.text = container.NewVBox(a.title, a.summary, newHeading("What to look for"), a.signs)
	text := sidePanel(255, a.text)
	side := parts.Column(text, text, parts.NewBar(container.NewPadded(container.NewVBox(a.caution, steps))))
	a.root = parts.Row(a.figures, a.listPane, a.figures, widget.NewSeparator(), side)
	return a
}

func (a *atlas) content() fyne.CanvasObject { return a.root }

func (a *atlas) images() (*pair, *split) { return a.pair, a.split }

func (a *atlas) update() {
	// In large type the strip needs the list's room.
	if wanted := !a.view.ws.Presentation(); wanted != a.listPane.Visible() {
		parts.SetVisible(a.listPane, wanted)
		a.root.Refresh()
	}
	if a.shown < 0 {
		a.show(0)
	}
}

func (a *atlas) step(direction int) {
	count := len(a.view.lessons)
	a.show((a.shown + direction + count) % count)
}

func (a *atlas) show(index int) {
	lesson := a.view.lessons[index]
	a.shown = index
	a.list.show(a.view.lessons, index)
	a.showText(lesson)

	var strip *learn.Strip
	var portraits [2]*learn.Portrait
	a.worker.replace("", func(context.Context, func(float64)) (err error) {
		if strip, err = lesson.Strip(); err == nil {
			portraits, err = portrayStrip(strip, picture.Kinds()...)
		}
		return err
	}, func(err error) {
		if err != nil {
			showOnly(a.figures, parts.NewEmpty("This lesson's strip cannot be shown", parts.Sentence(err.Error())))
			return
		}
		a.strip = strip
		a.origin.SetText(describeStrip(strip))
		showOnly(a.figures, a.ecg)
		a.paper.show(*strip, knownLabels("", strip))
		a.pair.showPortraits(portraits, nil)
	})
}

func describeStrip(strip *learn.Strip) string {
	if len(strip.Blocked) > 0 {
		return strip.Origin + ". Intervals in ms; (P) is a blocked P wave."
	}
	return strip.Origin + ". Intervals in ms."
}

func (a *atlas) showText(lesson learn.Lesson) {
	a.title.SetText(lesson.Title)
	a.summary.SetText(lesson.Summary)
	a.signs.RemoveAll()
	for _, sign := range lesson.LookFor {
		bullet := container.New(layout.NewCustomPaddedLayout(0, 0, 0, -10), widget.NewLabel("•"))
		a.signs.Add(container.NewBorder(nil, nil, bullet, nil, parts.NewParagraph(sign)))
	}
	a.text.Refresh()
	if lesson.Path == "" {
		a.caution.SetText(learn.Caution)
	} else {
		a.caution.SetText("Your own lesson, from " + lesson.Path)
	}
}
