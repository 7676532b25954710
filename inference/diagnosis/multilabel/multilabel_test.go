package multilabel

import (
	"math"
	"slices"
	"testing"
)

// Worked out on paper. The answers are {A}, {A, B}, {} and {}; nobody bears C.
func TestMeasuresOfASmallCase(t *testing.T) {
	got := Measure([]Case{
		{[]bool{true, false, false}, []float64{0.9, 0.1, 0}},
		{[]bool{false, true, false}, []float64{0.5, 0.8, 0}},
		{[]bool{true, true, false}, []float64{0.4, 0.1, 0}},
		{[]bool{false, false, false}, []float64{0.2, 0.05, 0}},
	}, []float64{0.5, 0.5, 0.5})
	for name, pair := range map[string][2]float64{
		"Hamming loss": {got.HammingLoss, 3.0 / 12},
		"Jaccard":      {got.Jaccard, (1 + 0.5 + 0 + 1) / 4},
		"accuracy":     {got.Accuracy, 0.5},
		"precision":    {got.Precision, (0.5 + 1) / 2},
		"recall":       {got.Recall, 0.5},
		"F1":           {got.F1, (0.5 + 2.0/3) / 2},
		"AUC":          {got.AUC, (3.0/4 + 3.5/4) / 2}, // B has one tie
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-12 {
			t.Errorf("%s is %g, want %g", name, pair[0], pair[1])
		}
	}
	if want := (Matrix{{2, 0}, {1, 1}}); got.Labels[1].Matrix != want {
		t.Errorf("B's matrix is %v, want %v", got.Labels[1].Matrix, want)
	}
	if want := []Point{{0, 0}, {0, 0.5}, {0.5, 1}, {1, 1}}; !slices.Equal(got.Labels[1].ROC, want) {
		t.Errorf("B's curve is %v, want %v", got.Labels[1].ROC, want)
	}
	if got.Labels[2].ROC != nil {
		t.Errorf("C has the curve %v", got.Labels[2].ROC)
	}
}
