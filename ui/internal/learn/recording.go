package learn

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/learn"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// recordingStrip shows the open recording around the selected beat, with the means to select another.
type recordingStrip struct {
	*fyne.Container
	ws    *workspace.Workspace
	title *parts.Text
	paper *stripView
}

func newRecordingStrip(ws *workspace.Workspace) *recordingStrip {
	r := &recordingStrip{ws: ws, title: shrinking(parts.NewText("")), paper: newStripView()}
	r.paper.onBeat = ws.Select
	r.paper.paper.Least.Height = 90
	tools := container.NewHBox(
		parts.NewTool("Previous", fynetheme.NavigateBackIcon(), func() { selectNeighbour(ws, -1) }),
		parts.NewTool("Next", fynetheme.NavigateNextIcon(), func() { selectNeighbour(ws, 1) }),
		parts.NewTool("Next ectopic", fynetheme.MediaSkipNextIcon(), func() { selectNextEctopic(ws) }),
		parts.NewTool("Show in Review", fynetheme.SearchIcon(), func() { ws.GoTo(ws.Cursor()) }))
	r.Container = parts.Column(r.paper.Container, parts.Row(r.title, r.title, tools), r.paper.Container)
	return r
}

// update needs an open study.
func (r *recordingStrip) update() {
	snapshot := r.ws.Snapshot()
	specimen, ok := selectedBeat(r.ws)
	if ok {
		r.title.SetText(beatTitle(r.ws, specimen) + ". Click another beat to select it.")
	} else {
		r.title.SetText(snapshot.Record.Name + ". Click a beat to select it.")
	}
	r.paper.show(learn.Strip{Specimen: specimen}, labelRow{"", func(i int) (signal.Class, bool) { return snapshot.Beats[i].Class, snapshot.HasLabel(i) }})
}

// selectedBeat returns the window's selection. Without one it reports false, and the index is -1.
func selectedBeat(ws *workspace.Workspace) (learn.Specimen, bool) {
	snapshot := ws.Snapshot()
	if snapshot == nil {
		return learn.Specimen{Index: -1}, false
	}
	index, ok := ws.Selected()
	if !ok {
		index = -1
	}
	return learn.Specimen{Channel: snapshot.Channel(), Beats: snapshot.Beats, Index: index}, ok
}

func beatTitle(ws *workspace.Workspace, s learn.Specimen) string {
	kind := "Beat"
	if ws.Snapshot().HasLabel(s.Index) {
		kind = s.Beat().Class.String() + " beat"
	}
	return fmt.Sprintf("%s of %s at %s", kind, s.Channel.Record.Name, ws.Clock().Format(float64(s.Beat().Sample), 1))
}

// selection identifies what was computed for a selected beat, to tell when it is stale.
type selection struct {
	snapshot *study.Snapshot
	cursor   int
}

func currentSelection(ws *workspace.Workspace) selection {
	return selection{ws.Snapshot(), ws.Cursor()}
}

func selectNeighbour(ws *workspace.Workspace, direction int) {
	if snapshot := ws.Snapshot(); snapshot != nil {
		ws.Select(signal.NearestBeat(snapshot.Beats, ws.Cursor()) + direction)
	}
}

// selectNextEctopic goes on from the start when it reaches the end.
func selectNextEctopic(ws *workspace.Workspace) {
	if !ws.HasStudy() {
		return
	}
	beats := ws.Snapshot().Beats
	first := signal.SearchBeats(beats, ws.Cursor()+1)
	for offset := range beats {
		if i := (first + offset) % len(beats); beats[i].Class != signal.N {
			ws.Select(i)
			return
		}
	}
	ws.Say("Every beat of this recording is labelled N.")
}

// newNeedsRecording is what a page shows until a recording is open.
func newNeedsRecording(v *view, purpose string) fyne.CanvasObject {
	demo := parts.NewButton("Open the demo", fynetheme.MediaPlayIcon(), v.openDemo)
	return parts.NewEmpty("Open a recording",
		purpose+" Use the demo, a file of your own, or \"Open as recording\" in the Atlas or the Synthesiser.", demo)
}

func newNeedsModel() fyne.CanvasObject {
	return parts.NewEmpty("No model is loaded", "This page looks inside the model. If it cannot be loaded, the notice above says why.")
}
