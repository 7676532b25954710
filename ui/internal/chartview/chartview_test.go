package chartview

import (
	"math"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"gonum.org/v1/plot"

	"ecglens/app/chart"
)

func TestDraggingAndKeysSelectARegion(t *testing.T) {
	test.NewTempApp(t)
	view := New(func(style chart.Style) *plot.Plot {
		p := chart.New(style, "", "x", "y")
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 100, 0, 10
		return p
	})
	var got chart.Region
	view.OnSelected = func(region chart.Region) { got = region }
	window := test.NewTempWindow(t, view)
	window.Resize(fyne.NewSize(400, 300))
	window.Canvas().Capture()

	from, to := view.PositionOf(60, 2), view.PositionOf(20, 15)
	view.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
	view.DragEnd()
	if math.Abs(got.MinX-20)+math.Abs(got.MaxX-60)+math.Abs(got.MinY-2) > 0.01 || got.MaxY != 10 {
		t.Fatalf("dragged %+v, want x 20 to 60 and y 2 to the axis's end", got)
	}
	view.TypedKey(&fyne.KeyEvent{Name: fyne.KeyRight})
	view.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	if got.MinX < 21 || math.Abs(got.MaxX-got.MinX-40) > 0.01 {
		t.Errorf("the right arrow gave %+v", got)
	}
}
