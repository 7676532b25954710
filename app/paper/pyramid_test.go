package paper

import (
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"testing"

	"ecglens/app/palette"
	"ecglens/signal"
)

func TestASingleSampleSpikeShowsInItsColumnAtEveryZoom(t *testing.T) {
	const length, spike = 1_500_000, 1_234_567
	samples := make([]float32, length)
	samples[spike] = 3
	pyramid := NewPyramid(signal.NewChannel(samples, 360).Record)
	if err := pyramid.Build(t.Context(), nil); err != nil {
		t.Fatal(err)
	}
	for _, zoom := range []float64{0.5, 15.9, 16, 100, 5000, 400_000} {
		s, excerpt := blank(100, 50), &Excerpt{}
		lane := Lane{Area: s.Bounds(), Start: spike - 50.5*zoom, SamplesPerPixel: zoom, Baseline: 40, PixelsPerUnit: 10}
		if err := pyramid.Read(excerpt, 0, lane); err != nil {
			t.Fatal(err)
		}
		s.Excerpt(lane, excerpt, Pen{Color: black, Width: 1})
		near, _ := ink(s, image.Rect(48, 9, 53, 14))
		if all, _ := ink(s, image.Rect(0, 0, 100, 14)); near < 2 || all != near {
			t.Errorf("%g samples a pixel: ink at the spike's top %g, anywhere that high %g", zoom, near, all)
		}
	}
}

// repeating is a source of any length that plays the same samples over and over, and counts them.
type repeating struct {
	samples []float32
	read    int
}

func (r *repeating) ReadLead(dst []float32, _, start int) error {
	r.read += len(dst)
	for offset := start % len(r.samples); len(dst) > 0; offset = 0 {
		dst = dst[copy(dst, r.samples[offset:]):]
	}
	return nil
}

func tenDays() (*signal.Record, *repeating) {
	source := &repeating{samples: make([]float32, 290*100)}
	for i := range source.samples {
		bump := func(at, width float64) float64 { return math.Exp(-math.Pow((float64(i%290)-at)/width, 2)) }
		source.samples[i] = float32(2*bump(100, 5) - bump(112, 5) + 0.4*bump(200, 20) + 0.03*math.Sin(float64(i*i)))
	}
	return &signal.Record{Rate: 360, Length: 10 * 24 * 3600 * 360, Leads: make([]signal.Lead, 2), Source: source}, source
}

func TestTenDaysShowAtOnceWithoutReadingThemAll(t *testing.T) {
	record, source := tenDays()
	pyramid, excerpt := NewPyramid(record), &Excerpt{}
	lane := Lane{Area: image.Rect(0, 0, 1000, 100), Start: 2e8, SamplesPerPixel: 3.6}
	if err := pyramid.Read(excerpt, 0, lane); err != nil {
		t.Fatal(err)
	}
	if low, high, ok := excerpt.Range(); !ok || math.Abs(low+1) > 0.1 || math.Abs(high-2) > 0.1 {
		t.Errorf("the range is %g to %g", low, high)
	}
	lane.Start, lane.SamplesPerPixel = 0, float64(record.Length)/1000
	if err := pyramid.Read(excerpt, 0, lane); err != nil || source.read > 4000 {
		t.Errorf("read %d samples, error %v", source.read, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := pyramid.Build(ctx, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled build gave %v", err)
	}
}

// BenchmarkDraw draws the grid and two leads of a ten-day record at 1920 x 1080.
func BenchmarkDraw(b *testing.B) {
	record, _ := tenDays()
	pyramid := NewPyramid(record)
	if err := pyramid.Build(b.Context(), nil); err != nil {
		b.Fatal(err)
	}
	s, scheme, excerpt := blank(1920, 1080), palette.Light(), &Excerpt{}
	for _, seconds := range []int{2, 19, 120, 340, 350, 3600, 86400, 864000} {
		b.Run(fmt.Sprintf("%ds", seconds), func(b *testing.B) {
			for b.Loop() {
				s.Grid(s.Bounds(), image.Point{}, scheme)
				for lead := range 2 {
					// At 40 mm/mV, so that the traces fill the height.
					lane := Lane{Area: s.Bounds(), SamplesPerPixel: float64(seconds) * 360 / 1920, Baseline: float64(350 + 540*lead), PixelsPerUnit: 160}
					if err := pyramid.Read(excerpt, lead, lane); err != nil {
						b.Fatal(err)
					}
					excerpt.Range()
					s.Excerpt(lane, excerpt, Pen{Color: scheme.Trace, Width: 1.35})
				}
			}
		})
	}
}
