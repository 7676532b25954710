package matrix

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/signal"
)

func shown(t *testing.T) (*Matrix, *[]Cell) {
	test.NewTempApp(t)
	m, chosen := New(), new([]Cell)
	m.Detection, m.OnChosen = true, func(cell Cell) { *chosen = append(*chosen, cell) }
	m.Confusion.Counts[signal.N][signal.N], m.Confusion.Counts[signal.N][signal.S] = 49999, 1
	m.Confusion.Counts[signal.V][signal.F], m.Confusion.Missed[signal.V], m.Confusion.Extra[signal.S] = 3, 1, 7
	window := test.NewTempWindow(t, m)
	window.Resize(fyne.NewSize(600, 300))
	window.Canvas().Capture()
	return m, chosen
}

func TestAClickChoosesACellWithBeats(t *testing.T) {
	m, chosen := shown(t)
	want := []Cell{{signal.V, signal.F}, {signal.V, None}, {None, signal.S}}
	for _, cell := range append([]Cell{{signal.F, signal.V}, {None, None}}, want...) {
		test.TapAt(m, m.Centre(cell))
	}
	test.TapAt(m, fyne.NewPos(1, 1))
	if !slices.Equal(*chosen, want) {
		t.Errorf("chose %v, want %v", *chosen, want)
	}
}

func TestKeysReachEveryCellAndStopAtTheEdge(t *testing.T) {
	m, chosen := shown(t)
	keys := append([]fyne.KeyName{fyne.KeyUp, fyne.KeyLeft, fyne.KeyReturn, fyne.KeyRight}, slices.Repeat([]fyne.KeyName{fyne.KeyDown}, 9)...)
	for _, key := range append(keys, fyne.KeyReturn) {
		m.TypedKey(&fyne.KeyEvent{Name: key})
	}
	if want := []Cell{{signal.N, signal.N}, {None, signal.S}}; !slices.Equal(*chosen, want) {
		t.Errorf("chose %v, want %v", *chosen, want)
	}
}

func TestCountsAndRowShares(t *testing.T) {
	m, _ := shown(t)
	for cell, want := range map[Cell][2]string{
		{signal.N, signal.N}: {"49,999", "99.9%"},
		{signal.N, signal.S}: {"1", "<0.1%"},
		{signal.V, signal.F}: {"3", "75.0%"},
		{None, signal.S}:     {"7", "7"},
	} {
		for i, shares := range []bool{false, true} {
			m.Shares = shares
			if text, _ := m.content(cell); text != want[i] {
				t.Errorf("%v reads %q, want %q", cell, text, want[i])
			}
		}
	}
}
