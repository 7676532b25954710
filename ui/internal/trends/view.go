// Package trends is the Trends view: heart rate, ectopy and intervals over the
// whole record, beside its figures. Any part of a chart leads to its beats.
package trends

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/chart/trend"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/ui/internal/chartview"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// Name is the view's tab.
const Name = "Trends"

// View is the Trends view.
type View struct {
	ws *workspace.Workspace

	trends    *trend.Trends // what the charts show; nil before the first are ready
	clock     paper.Clock   // that they were made with
	computing bool

	rate, ectopy, histogram, poincare *chartview.Chart
	figures                           *figureTable
	content                           *fyne.Container
	ready, empty                      fyne.CanvasObject
}

// Install adds the view to a workspace.
func Install(ws *workspace.Workspace) *View {
	v := &View{ws: ws}
	ws.AddView(workspace.View{Name: Name, Order: 30, Build: v.build, Shown: v.focus, Gestures: [][2]string{
		{"Click or drag in a chart", "List those beats"},
		{"Shift+Tab, arrows, Shift+arrows, Enter", "Choose a chart, move and size its frame, and list its beats"},
		{"Double click on a figure with a time", "Go there"},
	}})
	return v
}

func (v *View) build() fyne.CanvasObject {
	v.buildCharts()
	v.figures = newFigureTable(v.ws.GoTo)
	charts := container.NewGridWithColumns(2, v.rate, v.histogram, v.ectopy, v.poincare)
	hint := parts.NewCaption("Click or drag in a chart to list those beats. By keyboard: Shift+Tab to it, move the frame with the arrows, size it with Shift, and press Enter.")
	hint.Shrink = true
	left := parts.Column(charts, charts, hint)
	v.ready = parts.Row(left, left, widget.NewSeparator(), parts.Sized(350, 0, v.figures.table))
	v.empty = parts.NewEmpty("No recording is open", "Trends show a recording's heart rate, ectopy and variability.",
		parts.NewButton("Open…", nil, v.ws.ChooseRecording), parts.NewButton("Open the demo", nil, v.ws.OpenDemo))
	v.content = container.NewStack(v.empty)
	v.ws.WhileShowing(Name, workspace.SnapshotChanged|workspace.SettingsChanged, v.update)
	v.ws.WhileShowing(Name, workspace.SelectionChanged, v.redraw)
	return v.content
}

// focus starts the keys at the figures, from which the charts are a few steps back.
func (v *View) focus() {
	if v.ws.HasStudy() {
		v.ws.Window.Canvas().Focus(v.figures.table)
	}
}

// update recomputes in the background, one snapshot at a time, until the view has caught up.
func (v *View) update() {
	snapshot := v.ws.Snapshot()
	if v.trends != nil && (snapshot == nil || snapshot.Record != v.trends.Snapshot().Record) {
		v.present(nil, nil)
	}
	if snapshot == nil || v.computing || v.shows(snapshot) {
		return
	}
	v.content.Objects = []fyne.CanvasObject{v.ready}
	v.content.Refresh()
	v.computing = true
	clock := v.ws.Clock()
	var trends *trend.Trends
	var rows []figureRow
	v.ws.GoForStudy("", func(context.Context, func(float64)) error {
		trends, rows = trend.New(snapshot, clock), figureRows(snapshot, clock)
		return nil
	}, func(err error) {
		if v.computing = false; err == nil {
			v.clock = clock
			v.present(trends, rows)
		} else if !workspace.Cancelled(err) {
			v.ws.ShowError(err)
			return
		}
		v.update()
	})
}

func (v *View) shows(snapshot *study.Snapshot) bool {
	return v.trends != nil && v.trends.Snapshot() == snapshot && v.clock == v.ws.Clock()
}

func (v *View) present(trends *trend.Trends, rows []figureRow) {
	v.trends = trends
	v.figures.show(rows)
	v.redraw()
}

func (v *View) redraw() {
	for _, c := range []*chartview.Chart{v.rate, v.ectopy, v.histogram, v.poincare} {
		c.ClearSelection()
		c.Refresh()
	}
}
