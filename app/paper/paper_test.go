package paper

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ecglens/app/palette"
	"ecglens/signal"
)

var (
	white = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	black = color.NRGBA{A: 255}
)

func blank(width, height int) *Surface {
	s := &Surface{}
	s.Resize(width, height, 1)
	s.Fill(s.Bounds(), white)
	return s
}

// ink returns the pixels' worth of black in an area, and the y of its centre.
func ink(s *Surface, area image.Rectangle) (amount, centre float64) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			darkness := 1 - float64(s.Image.RGBAAt(x, y).G)/255
			amount, centre = amount+darkness, centre+darkness*(float64(y)+0.5)
		}
	}
	return amount, centre / amount
}

func TestALineHasItsPensWidthAtAnySlopeAndLiesWhereItShould(t *testing.T) {
	for _, slope := range []float64{0, 0.3, 1, 8} {
		s, samples := blank(40, 400), make([]float32, 41)
		for i := range samples {
			samples[i] = float32(slope * float64(i))
		}
		lane := Lane{Area: s.Bounds(), SamplesPerPixel: 1, Baseline: 380.3, PixelsPerUnit: 1}
		s.Trace(lane, samples, 0, Pen{Color: black, Width: 2})
		amount, centre := ink(s, image.Rect(10, 0, 30, 400))
		if width := amount / (20 * math.Hypot(1, slope)); math.Abs(width-2) > 0.35 || math.Abs(centre-lane.Y(20*slope)) > 0.1 {
			t.Errorf("slope %g: width %.2f, centre %.2f for %.2f", slope, width, centre, lane.Y(20*slope))
		}
	}
}

func TestNoLineCrossesAGap(t *testing.T) {
	s, samples := blank(100, 20), make([]float32, 100)
	signal.FillGap(samples[40:60])
	s.Trace(Lane{Area: s.Bounds(), SamplesPerPixel: 1, Baseline: 10, PixelsPerUnit: 1}, samples, 0, Pen{Color: black, Width: 1})
	inside, _ := ink(s, image.Rect(41, 0, 59, 20))
	after, _ := ink(s, image.Rect(62, 0, 98, 20))
	if inside != 0 || math.Abs(after-36) > 2 {
		t.Errorf("ink in the gap %g, after it %g", inside, after)
	}
}

func TestAnySignalStaysInsideItsLane(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.OneOf(rapid.Float32(), rapid.SampledFrom([]float32{signal.Gap(), float32(math.Inf(1)), float32(math.Inf(-1)), 0}))
		s := blank(40, 30)
		lane := Lane{
			Area: image.Rect(10, 10, 50, 20), Start: rapid.Float64Range(-100, 100).Draw(t, "start"),
			SamplesPerPixel: rapid.Float64Range(0.01, 30).Draw(t, "zoom"), Baseline: 15, PixelsPerUnit: 40,
		}
		s.Trace(lane, rapid.SliceOfN(values, 0, 80).Draw(t, "samples"), 0, Pen{Color: black, Width: 2})
		s.Fill(lane.Area, white)
		if outside, _ := ink(s, s.Bounds()); outside != 0 {
			t.Fatalf("%g pixels of ink outside the lane", outside)
		}
	})
}

func TestVectorExtremesMatchThePlainOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		samples := rapid.SliceOfN(rapid.OneOf(rapid.Float32(), rapid.Just(signal.Gap())), 0, 20).Draw(t, "samples")
		if got, want := extentOf(samples), plainExtentOf(samples); got != want {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestTheGridHasABoldLineEveryFiveMillimetres(t *testing.T) {
	s, scheme := blank(50, 10), palette.Light()
	s.Grid(s.Bounds(), image.Pt(-1_000_000_017, 0), scheme)
	var bold, fine []int
	for x := range 50 {
		switch color.NRGBA(s.Image.RGBAAt(x, 1)) {
		case scheme.MajorGrid:
			bold = append(bold, x)
		case scheme.MinorGrid:
			fine = append(fine, x)
		}
	}
	if !slices.Equal(bold, []int{3, 23, 43}) || !slices.Equal(fine[:5], []int{7, 11, 15, 19, 27}) {
		t.Errorf("bold lines at %v, fine at %v", bold, fine)
	}
}

func TestTextIsAlignedAndKnowsItsLimits(t *testing.T) {
	s, style := blank(200, 40), TextStyle{Color: black, Size: 14, Align: Right}
	s.Text("HHH", 100, 20, style)
	all, centre := ink(s, s.Bounds())
	within, _ := ink(s, image.Rect(100-s.TextWidth("HHH", style), 0, 100, 40))
	if all < 30 || within != all || math.Abs(centre-20) > 1 {
		t.Errorf("ink %g, of which %g in place, centred on %g", all, within, centre)
	}
	if !s.CanWrite("Dérivation") || s.CanWrite("导联") {
		t.Error("the Go font has accents and no Chinese")
	}
}
