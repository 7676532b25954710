package chart

import (
	"image/color"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/plot/plotter"
)

func TestADotIsDrawnWhereTheMappingSays(t *testing.T) {
	red := color.NRGBA{R: 255, A: 255}
	for _, scale := range []float64{1, 1.3, 2} {
		p := New(Dark(), "Title", "x", "y")
		p.Add(Dots{XYs: plotter.XYs{{X: 30, Y: 7}, {X: math.NaN(), Y: 1}}, Color: red, Radius: 3})
		p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 100, 0, 10
		rendering := Render(p, 501, 333, scale)
		if size := rendering.Image.Bounds().Size(); size.X != 501 || size.Y != 333 {
			t.Fatalf("scale %v: size %v", scale, size)
		}
		pixelX, pixelY := rendering.ToPixel(30, 7)
		if got := color.NRGBAModel.Convert(rendering.Image.At(int(pixelX), int(pixelY))); got != red {
			t.Errorf("scale %v: the dot's pixel is %v", scale, got)
		}
		if x, y, inside := rendering.ToData(pixelX, pixelY); !inside || math.Hypot(x-30, y-7) > 1e-9 {
			t.Errorf("scale %v: back to %v, %v, %v", scale, x, y, inside)
		}
	}
}

func TestAnEmptyOrTinyChartIsBackground(t *testing.T) {
	p := New(Light(), "Title", "x", "y")
	p.Add(Curve{XYs: plotter.XYs{{X: 1, Y: math.NaN()}}}, Dots{Radius: 1})
	for _, side := range []int{0, 5, 200} {
		if got := color.NRGBAModel.Convert(Render(p, side, side, 1).Image.At(0, 0)); got != Light().Background {
			t.Errorf("side %d: corner is %v", side, got)
		}
	}
}

func TestRoundTicks(t *testing.T) {
	var labels []string
	for _, tick := range (RoundTicks{}).Ticks(-0.25, 0.6) {
		labels = append(labels, tick.Label)
	}
	if want := []string{"-0.2", "0.0", "0.2", "0.4", "0.6"}; !slices.Equal(labels, want) {
		t.Errorf("labels %v, want %v", labels, want)
	}
}
