// Package templates is the Templates view: beats gathered by shape and timing,
// to be labelled a template at a time, or opened to pull the odd ones out.
package templates

import (
	"context"
	"image"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/app/templates"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// Name is the view's tab.
const Name = "Templates"

var (
	counts       = []int{templates.DefaultCount, 24, 48}
	countSetting = settings.Key[int]{Name: "template_count", Default: templates.DefaultCount}
)

// origin is what a set of templates is made from.
type origin struct {
	study           *study.Study
	analysis, count int
}

// View is the Templates view.
type View struct {
	ws *workspace.Workspace

	wanted     origin
	clustering *workspace.Task
	templates  []templates.Template // nil until they are made
	waves      *waves
	overlays   map[overlayKey]*image.RGBA

	snapshot *study.Snapshot // the one behind groups
	groups   []templates.Group
	opened   bool // the members of the template at the cards' cursor are showing

	cards, members *grid
	bar            toolbar
	strip          *strip
	content, ready *fyne.Container
}

// Install adds the view and its commands to a workspace.
func Install(ws *workspace.Workspace) *View {
	v := &View{ws: ws}
	ws.AddView(workspace.View{Name: Name, Order: 20, Build: v.build, Shown: v.focus, Gestures: gestures})
	v.addCommands()
	return v
}

func (v *View) build() fyne.CanvasObject {
	v.cards, v.members = newGrid(fyne.NewSize(196, 128), v.drawCard), newGrid(fyne.NewSize(132, 90), v.drawMember)
	v.cards.onOpened, v.members.onOpened = v.open, v.showOnTrace
	v.cards.onMoved, v.members.onMoved = v.moved, v.moved
	v.strip = newStrip(v.ws)
	grids := container.NewStack(v.cards, v.members)
	v.ready = parts.Column(grids, v.buildToolbar(), grids, v.strip.Paper)
	v.content = container.NewStack()
	v.ws.WhileShowing(Name, workspace.SnapshotChanged|workspace.SettingsChanged|workspace.SelectionChanged, v.update)
	return v.content
}

// front returns the grid that is showing.
func (v *View) front() *grid {
	if v.opened {
		return v.members
	}
	return v.cards
}

// focus gives the keys to the grid. It asks the window, since a grid that has not been drawn yet knows no canvas.
func (v *View) focus() {
	if canvas := v.ws.Window.Canvas(); len(v.groups) > 0 && v.ws.Showing(Name) && canvas.Overlays().Top() == nil {
		canvas.Focus(v.front())
	}
}

// update brings the view up to date with the study and the selection.
func (v *View) update() {
	snapshot := v.ws.Snapshot()
	if snapshot == nil || snapshot.Stage != study.Analysed || len(snapshot.Beats) == 0 {
		v.discard(origin{})
		v.show(v.advice(snapshot))
		return
	}
	if wanted := (origin{v.ws.Study(), snapshot.Analysis, v.count()}); wanted != v.wanted {
		v.cluster(wanted, snapshot)
	}
	if v.templates == nil {
		return
	}
	if snapshot != v.snapshot {
		v.regroup(snapshot)
	}
	v.followSelection()
	v.refresh()
}

func (v *View) count() int {
	if count := countSetting.Get(v.ws.Settings); slices.Contains(counts, count) {
		return count
	}
	return templates.DefaultCount
}

func (v *View) advice(snapshot *study.Snapshot) fyne.CanvasObject {
	switch {
	case snapshot == nil:
		return parts.NewEmpty("No recording is open", "Templates gather like beats, so that one key labels them all.",
			parts.NewButton("Open…", nil, v.ws.ChooseRecording), parts.NewButton("Open the demo", nil, v.ws.OpenDemo))
	case snapshot.Stage == study.Analysing:
		return parts.NewEmpty("Analysing", "The templates appear when every beat has its label.")
	case snapshot.Stage == study.Analysed:
		return parts.NewEmpty("No beats", "None were found, or all were deleted. Undo, or choose another lead in the Review view.")
	}
	return parts.NewEmpty("Not analysed", "Templates need a finished analysis.", parts.NewButton("Analyse", nil, v.ws.Analyse))
}

func (v *View) show(content fyne.CanvasObject) {
	if len(v.content.Objects) == 0 || v.content.Objects[0] != content {
		v.content.Objects = []fyne.CanvasObject{content}
		v.content.Refresh()
	}
}

// discard drops the templates, and any work on them, in favour of others.
func (v *View) discard(wanted origin) {
	v.clustering.Cancel()
	v.wanted, v.templates, v.groups, v.snapshot, v.opened = wanted, nil, nil, nil, false
	v.waves, v.overlays = nil, map[overlayKey]*image.RGBA{}
	v.cards.reset(0, 0)
	v.members.reset(0, 0)
}

func (v *View) cluster(wanted origin, snapshot *study.Snapshot) {
	v.discard(wanted)
	v.show(parts.NewEmpty("Making templates", "Comparing "+words.Plural(len(snapshot.Machine), "beat")+" by shape and timing."))
	var made []templates.Template
	var scaled *waves
	var task *workspace.Task
	task = v.ws.GoForStudy("Making templates", func(ctx context.Context, progress func(float64)) (err error) {
		if made, err = templates.Cluster(ctx, snapshot.Channel(), snapshot.Machine, wanted.count, progress); err == nil {
			scaled = newWaves(snapshot.Channel(), snapshot.Machine, made)
		}
		return err
	}, func(err error) {
		if task != v.clustering || wanted != v.wanted {
			return
		}
		if err != nil {
			v.show(parts.NewEmpty("No templates", parts.Sentence(reason(err)), parts.NewButton("Try again", nil, func() {
				v.discard(origin{})
				v.update()
			})))
			return
		}
		v.templates, v.waves = made, scaled
		v.update()
		v.focus()
	})
	v.clustering = task
}

func reason(err error) string {
	if workspace.Cancelled(err) {
		return "making them was cancelled"
	}
	return err.Error()
}
