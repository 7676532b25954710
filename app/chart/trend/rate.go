package trend

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"ecglens/app/chart"
	"ecglens/app/palette"
	"ecglens/signal"
)

const (
	rateBins = 480
	// rateIntervals matches the summary's lowest and highest rates, so that the band ends at them.
	rateIntervals = 8
)

// rateBin is the heart rate, in beats a minute, in one slice of the record.
type rateBin struct {
	low, high          float64
	intervals, samples int // summed over the beats' windows
	gap                bool
}

func (t *Trends) binRates() {
	beats, record := t.snapshot.Beats, t.snapshot.Record
	t.rates = make([]rateBin, rateBins)
	binOf := func(sample int) *rateBin { return &t.rates[min(sample*rateBins/max(record.Length, 1), rateBins-1)] }
	window, run := min(rateIntervals, max(len(beats)/4, 1)), 0
	for i := range beats {
		if _, ok := signal.RR(beats, i); !ok {
			run = 0
			if i > 0 {
				binOf((beats[i-1].Sample + beats[i].Sample) / 2).gap = true
			}
			continue
		}
		if run++; run < window {
			continue
		}
		samples, bin := beats[i].Sample-beats[i-window].Sample, binOf(beats[i-window+window/2].Sample)
		rate := 60 * float64(window) / t.seconds(max(samples, 1))
		if bin.intervals == 0 {
			bin.low = rate
		}
		bin.low, bin.high = min(bin.low, rate), max(bin.high, rate)
		bin.intervals, bin.samples = bin.intervals+window, bin.samples+samples
	}
}

// HeartRate charts the mean rate and its range over time, with AF and unreadable stretches shaded.
func (t *Trends) HeartRate(style chart.Style) *plot.Plot {
	p := t.timePlot(style, "Heart rate", "Beats a minute")
	mean, band := chart.Curve{Style: style.Line(style.Accent, 1.3)}, chart.Boxes{Color: palette.Fade(style.Accent, 0.25)}
	width, low, high := t.duration()/rateBins, 60.0, 80.0
	for i, bin := range t.rates {
		left := float64(i) * width
		if bin.intervals > 0 {
			mean.XYs = append(mean.XYs, plotter.XY{X: left + width/2, Y: 60 * float64(bin.intervals) / t.seconds(max(bin.samples, 1))})
			band.Regions = append(band.Regions, chart.Region{MinX: left, MaxX: left + width, MinY: bin.low, MaxY: bin.high})
			low, high = min(low, bin.low), max(high, bin.high)
		} else if bin.gap {
			mean.XYs = append(mean.XYs, plotter.XY{X: left, Y: math.NaN()})
		}
	}
	key := chart.Key{Style: style, Entries: []chart.KeyEntry{{Label: "Mean", Color: style.Accent}, {Label: "Range", Color: band.Color}}}
	t.shade(p, &key, signal.AtrialFibrillation, "AF", palette.Fade(scheme(style).Warning, 0.2))
	t.shade(p, &key, signal.VentricularFlutter, "Flutter", palette.Fade(classColor(style, signal.V), 0.3))
	t.shade(p, &key, signal.Unreadable, "Unreadable", palette.Fade(style.Muted, 0.3))
	p.Add(band, mean, key)
	low = 10 * math.Floor(low/10-0.5)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, t.duration(), max(low, 0), low+(high-low)*headroom
	p.Y.Tick.Marker = chart.RoundTicks{Most: 6}
	return p
}

func (t *Trends) shade(p *plot.Plot, key *chart.Key, kind signal.EventKind, label string, ink color.NRGBA) {
	shading := chart.Boxes{Color: ink}
	for _, event := range t.snapshot.Events {
		if event.Kind == kind {
			shading.Regions = append(shading.Regions, chart.Region{
				MinX: t.seconds(event.Start), MaxX: t.seconds(event.End), MinY: math.Inf(-1), MaxY: math.Inf(1),
			})
		}
	}
	if len(shading.Regions) > 0 {
		p.Add(shading)
		key.Entries = append(key.Entries, chart.KeyEntry{Label: label, Color: ink})
	}
}

// BeatsDuring returns the beats in the time that a region of the heart rate chart covers.
func (t *Trends) BeatsDuring(region chart.Region) []int {
	first, last := t.SampleAt(region.MinX), t.SampleAt(region.MaxX)
	return t.beatsWhere(func(i int) bool { return t.snapshot.Beats[i].Sample >= first && t.snapshot.Beats[i].Sample <= last })
}
