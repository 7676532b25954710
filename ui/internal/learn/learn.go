// Package learn is the Learn view: a row of pages from which a class can be taught with no data and no hardware.
package learn

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// ViewName names the view's tab.
const ViewName = "Learn"

// The pages, in the order of their tabs.
const (
	atlasPage = iota
	synthesiserPage
	comparePage
	whyPage
	mapPage
	quizPage
	pageCount
)

var pageTitles = [pageCount]string{"Atlas", "Synthesiser", "Compare", "Why this label", "Beat map", "Quiz"}

// page is the content of one tab.
type page interface {
	content() fyne.CanvasObject
	// update runs when the page comes to the front, and after any change while it is there. It redoes only what is stale.
	update()
	// step goes to the previous or next of whatever the page shows.
	step(direction int)
}

// Options connect the view to the rest of the program.
type Options struct {
	LessonFolder string // holds the teacher's own lessons; empty for none
	// Play feeds a record to the simulated board.
	Play func(*signal.Record)
}

type view struct {
	Options
	ws            *workspace.Workspace
	lessons       []learn.Lesson
	lessonNotices []string // in the banner, about files that were left out

	pages   [pageCount]page
	front   int
	tabs    [pageCount]*parts.Tab
	enlarge *parts.Button
	stage   *fyne.Container

	atlas       *atlas
	synthesiser *synthesiser
	compare     *compare
	quiz        *quiz

	// returning is set while a recording that was asked for from this view is opening.
	returning bool
}

// Install adds the view and its commands to a workspace.
func Install(ws *workspace.Workspace, options Options) { install(ws, options) }

func install(ws *workspace.Workspace, options Options) *view {
	v := &view{Options: options, ws: ws}
	ws.AddView(workspace.View{Name: ViewName, Order: 60, Build: v.build})
	ws.AddCommand(v.commands()...)
	return v
}

func (v *view) build() fyne.CanvasObject {
	v.loadLessons()
	v.atlas, v.synthesiser, v.compare, v.quiz = newAtlas(v), newSynthesiser(v), newCompare(v), newQuiz(v)
	v.pages = [pageCount]page{v.atlas, v.synthesiser, v.compare, newWhy(v), newBeatMap(v), v.quiz}
	bar := container.NewHBox()
	for i, title := range pageTitles {
		v.tabs[i] = parts.NewTab(title, func() { v.show(i) })
		bar.Add(v.tabs[i])
	}
	v.enlarge = parts.NewTool("Strip or images", fynetheme.ViewFullScreenIcon(), v.switchPortion)
	bar.Objects = append(bar.Objects, layout.NewSpacer(), v.enlarge)
	v.tabs[v.front].SetActive(true)
	v.stage = container.NewStack(v.pages[v.front].content())

	if v.ws.Model() == nil {
		v.ws.LoadModel()
	}
	v.ws.On(workspace.StudyChanged, func() {
		if v.returning {
			v.returning = false
			v.ws.ShowView(ViewName)
		}
	})
	const changes = workspace.SnapshotChanged | workspace.SelectionChanged | workspace.ModelChanged | workspace.SettingsChanged
	v.ws.WhileShowing(ViewName, changes, v.update)
	return parts.Column(v.stage, parts.NewBar(bar), widget.NewSeparator(), v.stage)
}

func (v *view) show(index int) {
	v.front = index
	for i, tab := range v.tabs {
		tab.SetActive(i == index)
	}
	if _, onTab := v.ws.Window.Canvas().Focused().(*parts.Tab); !onTab {
		v.ws.Window.Canvas().Unfocus()
	}
	v.stage.Objects = []fyne.CanvasObject{v.pages[index].content()}
	v.stage.Refresh()
	v.update()
	v.ws.Notify(workspace.StatusChanged) // other commands apply now
}

func (v *view) update() {
	parts.SetEnabled(v.enlarge, v.canSwitchPortion())
	v.pages[v.front].update()
}

// loadLessons reads the lessons, and replaces the notices about the last reading with its own.
func (v *view) loadLessons() {
	if len(v.lessonNotices) > 0 {
		others := slices.DeleteFunc(slices.Clone(v.ws.Notices()), func(notice string) bool { return slices.Contains(v.lessonNotices, notice) })
		v.ws.DismissNotices()
		v.ws.Warn(others...)
	}
	var problems []error
	v.lessons, problems = learn.LoadAtlas(v.LessonFolder)
	v.lessonNotices = nil
	for _, problem := range problems {
		v.lessonNotices = append(v.lessonNotices, parts.Sentence(problem.Error()))
	}
	v.ws.Warn(v.lessonNotices...)
}

// open makes a strip the open recording, and comes back to this view.
func (v *view) open(strip *learn.Strip) {
	v.returning = true
	v.ws.OpenRecord(strip.Channel.Record, strip.Annotations)
}

func (v *view) openDemo() {
	v.returning = true
	v.ws.OpenDemo()
}

// showOnly makes one object all that a stack holds.
func showOnly(stack *fyne.Container, shown fyne.CanvasObject) {
	if len(stack.Objects) != 1 || stack.Objects[0] != shown {
		stack.Objects = []fyne.CanvasObject{shown}
		stack.Refresh()
	}
}
