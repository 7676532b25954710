package trends

import (
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/app/study/studytest"
	"ecglens/signal"
	"ecglens/ui/internal/workspace/workspacetest"
)

func openBigeminy(t *testing.T) (*workspacetest.Bench, *View) {
	b := workspacetest.New(t)
	view := Install(b.Workspace)
	record, truth := studytest.Synthetic(t, "bigeminy", 60)
	b.OpenAnalysed(record, nil, truth)
	b.ShowView(Name)
	b.Settle()
	b.Window.Canvas().Capture()
	return b, view
}

func TestDraggingInThePoincarePlotListsThoseBeats(t *testing.T) {
	b, view := openBigeminy(t)
	// Early beats that a pause follows lie above and to the left of the usual interval.
	usual := 60000 / b.Snapshot().Summary().MeanBPM
	from, to := view.poincare.PositionOf(0.9*usual, 1.1*usual), view.poincare.PositionOf(0, 3000)
	view.poincare.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
	view.poincare.DragEnd()
	var want []int
	for i, beat := range b.Snapshot().Beats {
		if beat.Class == signal.V && i+1 < len(b.Snapshot().Beats) {
			want = append(want, beat.Sample)
		}
	}
	if b.List() == nil || !slices.Equal(b.List().Samples, want) {
		t.Errorf("listed %+v, want %v", b.List(), want)
	}
}

func TestTheFiguresFollowAnEdit(t *testing.T) {
	b, view := openBigeminy(t)
	b.Study().Relabel(b.Snapshot().Samples(0, 1, 2), signal.F)
	b.Settle()
	if !slices.ContainsFunc(view.figures.rows, func(row figureRow) bool {
		return strings.Contains(row.Label, "Fusion") && strings.HasPrefix(row.Value, "3 (")
	}) {
		t.Errorf("figures %+v", view.figures.rows)
	}
}
