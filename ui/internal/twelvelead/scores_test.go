package twelvelead

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/app/diagnose"
	"ecglens/inference"
	"ecglens/inference/diagnosis/multilabel"
	"ecglens/ui/internal/workspace/workspacetest"
)

func TestMatrixCellLeadsToItsRecords(t *testing.T) {
	evaluation := &diagnose.Evaluation{
		Card:  inference.Card{Classes: []string{"AF", "PVC"}, Thresholds: []float64{0.5, 0.5}},
		Paths: []string{"a", "b", "c"},
		Cases: []multilabel.Case{
			{Truth: []bool{true, false}, Probability: []float64{0.9, 0.1}},
			{Truth: []bool{false, true}, Probability: []float64{0.2, 0.3}},
			{Truth: []bool{false, false}, Probability: []float64{0.6, 0.1}},
		},
	}
	evaluation.Measures = multilabel.Measure(evaluation.Cases, evaluation.Card.Thresholds)
	scores, opened := NewScores(), ""
	scores.OnOpen = func(path string) { opened = path }
	window := workspacetest.New(t).Window
	window.SetContent(scores)
	scores.Set(evaluation)
	window.Canvas().Capture()

	corner := scores.matrices.area(scores.matrices.Surface(), matrixCell{label: 0, row: 0, column: 1}).Min
	scores.matrices.Tapped(&fyne.PointEvent{Position: scores.matrices.PositionOf(float64(corner.X+2), float64(corner.Y+2))})
	if !slices.Equal(scores.paths, []string{"c"}) {
		t.Errorf("AF was wrongly found in %v", scores.paths)
	}
	scores.matrices.TypedKey(&fyne.KeyEvent{Name: fyne.KeyRight})
	scores.matrices.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	scores.records.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	scores.records.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if opened != "b" || scores.listTitle.Text != "PVC missed: 1" {
		t.Errorf("opened %q under %q", opened, scores.listTitle.Text)
	}
}
