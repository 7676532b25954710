// Package review is the Review view: the trace with its labels, the whole-record
// strip, the lists of beats and events, the selected beat, and every edit made on the trace.
package review

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/beatpanel"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// The settings of this view.
var (
	showReference = settings.Key[bool]{Name: "review_reference_labels", Default: true}
	showPanel     = settings.Key[bool]{Name: "review_beat_panel", Default: true}
	savedGain     = settings.Key[float64]{Name: "review_gain", Default: trace.StandardGain}
)

type view struct {
	ws       *workspace.Workspace
	paper    *trace.Paper
	strip    *strip
	controls *controls
	lists    *lists
	panel    *beatpanel.Panel

	root            *fyne.Container
	empty, work     fyne.CanvasObject
	side, panelArea fyne.CanvasObject

	leads       []int // the user's choice to show; nil for the usual
	stripSpeed  float64
	stripGain   float64     // with stripSpeed, the scales to return to from the full-disclosure page
	stretch     signal.Span // selected for an edit; empty for none
	anchor      int         // the end of the stretch that stays while it is extended
	moving      *int        // where a dragged beat would land
	calipers    *calipers   // nil while they are put away
	marching    bool
	lastJump    func(study.Direction)
	leastSure   doubt // the last beat that the jump to the least confident reached
	keepStretch bool  // the cursor is moving to extend the stretch
}

// Add gives a workspace the Review view and its commands.
func Add(ws *workspace.Workspace) { add(ws) }

func add(ws *workspace.Workspace) *view {
	v := &view{ws: ws, paper: trace.NewPaper()}
	if gain := savedGain.Get(ws.Settings); slices.Contains(gains, gain) {
		v.paper.Gain = gain
	}
	v.strip, v.controls, v.lists, v.panel = newStrip(ws, v.paper), newControls(v), newLists(v), beatpanel.New(ws)
	v.paper.Under, v.paper.Over = v.drawUnder, v.drawOver
	v.paper.OnTapped, v.paper.OnMenu, v.paper.OnDragStart = v.tapped, v.showMenu, v.dragStarted
	v.paper.OnMoved = func() {
		v.strip.Refresh()
		v.controls.update()
	}
	v.assemble()
	v.addCommands()
	ws.AddView(workspace.View{Name: workspace.ReviewView, Order: 10, Gestures: gestures, Build: func() fyne.CanvasObject { return v.root }})

	ws.On(workspace.StudyChanged, v.studyOpened)
	ws.On(workspace.SelectionChanged, v.followSelection)
	ws.On(workspace.SettingsChanged, v.arrange)
	ws.On(workspace.SnapshotChanged|workspace.PyramidChanged, v.update)
	return v
}

func (v *view) assemble() {
	open := parts.NewButton("Open a recording…", fynetheme.FolderOpenIcon(), v.ws.ChooseRecording)
	open.Importance = widget.HighImportance
	v.empty = parts.NewEmpty("No recording is open",
		"Open a file or drop one on this window. Its beats are found and labelled on this computer. F1 lists the keys.",
		open, parts.NewButton("Open the demo", nil, v.ws.OpenDemo))

	sheet := parts.Column(v.paper, v.controls.bar, widget.NewSeparator(), v.paper)
	v.side = parts.Row(nil, widget.NewSeparator(), parts.Sized(290, 0, v.lists.content))
	v.panelArea = parts.Column(nil, widget.NewSeparator(), v.panel.Content)
	middle := parts.Row(sheet, sheet, v.side)
	v.work = parts.Column(middle, v.strip, widget.NewSeparator(), middle, v.panelArea)
	v.root = container.NewStack(v.empty)
}

func (v *view) studyOpened() {
	if v.paper.FullDisclosure {
		v.togglePage()
	}
	v.leads, v.stretch, v.calipers, v.leastSure, v.lastJump = nil, signal.Span{}, nil, doubt{}, nil
	v.paper.Speed = trace.StandardSpeed
	v.paper.SetRecord(v.ws.Pyramid())
	v.root.Objects = []fyne.CanvasObject{v.work}
	v.arrange()
	v.root.Refresh()
}

// arrange shows the parts that the settings and the mode call for.
func (v *view) arrange() {
	if !v.ws.HasStudy() {
		return
	}
	side, panel := !v.ws.Presentation(), showPanel.Get(v.ws.Settings) && !v.paper.FullDisclosure
	if side != v.side.Visible() || panel != v.panelArea.Visible() {
		// Large type leaves room for the trace and the beat alone. Keys and menus do the rest.
		for _, part := range []fyne.CanvasObject{v.side, v.strip, v.controls.bar} {
			parts.SetVisible(part, side)
		}
		parts.SetVisible(v.panelArea, panel)
		v.root.Refresh()
	}
	v.update()
}

// update redraws everything that shows the snapshot.
func (v *view) update() {
	if !v.ws.HasStudy() {
		return
	}
	v.paper.Leads, v.paper.WallClock = v.shownLeads(), v.ws.Clock().Wall
	if v.paper.LabelHeight = labelRowHeight; v.referenceShown() {
		v.paper.LabelHeight += referenceRowHeight
	} else if v.paper.FullDisclosure {
		v.paper.LabelHeight = pageLabelRowHeight
	}
	v.paper.Refresh()
	v.strip.Refresh()
	v.controls.update()
}

func (v *view) referenceShown() bool {
	return len(v.ws.Snapshot().Reference) > 0 && showReference.Get(v.ws.Settings) && !v.paper.FullDisclosure
}

func (v *view) followSelection() {
	if !v.keepStretch {
		v.stretch, v.anchor = signal.Span{}, v.ws.Cursor()
	}
	v.paper.Reveal(v.ws.Cursor())
	v.paper.Refresh()
}
