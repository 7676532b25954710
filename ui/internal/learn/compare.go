package learn

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/learn"
	"ecglens/ui/internal/parts"
)

// The sources of a beat. The lessons follow them.
const (
	fromSelection = iota
	fromNearestNormal
	fromKept
	fromLessons
)

var sourceTitles = []string{"Selected beat", "Nearest normal beat", "Kept beat"}

// compare is the page that sets any two beats side by side.
type compare struct {
	view      *view
	root      *fyne.Container
	panel     fyne.CanvasObject
	split     *split // the panel under the open recording
	recording *recordingStrip
	pair      *pair
	choices   [2]choice

	kept     *learn.Portrait
	hadStudy bool
}

// choice is where one side's beat comes from.
type choice struct {
	list   *parts.Select
	worker worker
	source int
	shown  *selection // what its portrait was made for; nil when it is stale
}

func newCompare(v *view) *compare {
	c := &compare{view: v, root: container.NewStack(), recording: newRecordingStrip(v.ws), pair: newPair("Left", "Right")}
	for i := range c.choices {
		c.choices[i] = choice{worker: worker{ws: v.ws}, list: parts.NewSelect("Beat", nil, func(source int) { c.choose(i, source) })}
	}
	c.listSources()
	keep := parts.NewTool("Keep the right-hand beat on the left", fynetheme.ContentPasteIcon(), c.keep)
	choosers := container.NewPadded(container.NewGridWithColumns(3, keep, c.choices[0].list, c.choices[1].list))
	c.panel = parts.Column(c.pair.Container, choosers, c.pair.Container)
	c.split = newSplit(c.recording.Container, c.panel, 0.32, imagesOnly)
	return c
}

func (c *compare) content() fyne.CanvasObject { return c.root }

func (c *compare) images() (*pair, *split) { return c.pair, c.split }

// listSources fills the lists, and starts from a normal beat and an odd one.
func (c *compare) listSources() {
	titles := slices.Clone(sourceTitles)
	for _, lesson := range c.view.lessons {
		title := "Atlas: " + lesson.Title
		for slices.Contains(titles, title) { // a list tells its items apart by their text
			title += " (again)"
		}
		titles = append(titles, title)
	}
	sources := [2]int{fromNearestNormal, fromSelection}
	if c.hadStudy = c.view.ws.HasStudy(); !c.hadStudy {
		sources = [2]int{fromLessons + c.lessonOn("sinus"), fromLessons + c.lessonOn("pvc")}
	}
	for i := range c.choices {
		c.choices[i].list.Options = titles
		c.setSource(i, sources[i])
	}
}

func (c *compare) lessonOn(rhythm string) int {
	return max(slices.IndexFunc(c.view.lessons, func(l learn.Lesson) bool { return l.Synthetic != nil && l.Synthetic.Rhythm == rhythm }), 0)
}

func (c *compare) setSource(side, source int) {
	choice := &c.choices[side]
	choice.source, choice.shown = source, nil
	choice.list.Display(choice.list.Options[source])
}

func (c *compare) choose(side, source int) {
	c.setSource(side, source)
	c.update()
}

// keep holds the right-hand beat on the left. It stays when another recording opens.
func (c *compare) keep() {
	if portrait := c.pair.sides[1].portrait; portrait != nil {
		c.kept = portrait
		c.choose(0, fromKept)
	}
}

func (c *compare) step(direction int) {
	if source := c.choices[1].source; source >= fromLessons {
		count := len(c.view.lessons)
		c.choose(1, fromLessons+(source-fromLessons+direction+count)%count)
	} else {
		selectNeighbour(c.view.ws, direction)
	}
}

func (c *compare) update() {
	ws := c.view.ws
	if ws.HasStudy() && !c.hadStudy {
		c.hadStudy = true
		if c.setSource(1, fromSelection); c.choices[0].source != fromKept {
			c.setSource(0, fromNearestNormal)
		}
	}
	if ws.HasStudy() {
		showOnly(c.root, c.split.box)
		c.recording.update()
	} else {
		showOnly(c.root, c.panel)
	}
	c.pair.setCaptioned(!ws.Presentation())
	now := currentSelection(ws)
	for side := range c.choices {
		if choice := &c.choices[side]; choice.shown == nil || (choice.source < fromKept && *choice.shown != now) {
			choice.shown = &now
			c.portray(side)
		}
	}
}
