package trend

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"ecglens/app/chart"
	"ecglens/signal"
)

const (
	// longestShown is where the interval axes end at most, in ms.
	longestShown = 4000
	// strayShare of the intervals may lie far out without stretching the axes.
	strayShare  = 0.002
	histogramMS = 16
	// poincareCells is the resolution at which points that cover each other are dropped.
	poincareCells = 400
)

// intervals holds the RR histogram and the Poincaré plot, in ms.
type intervals struct {
	low, high float64 // of the axes
	limit     float64 // longer intervals are drawn here
	capped    bool    // some are
	width     float64 // of a histogram bin
	counts    [][signal.NumClasses]int
	pairs     [signal.NumClasses]plotter.XYs
}

// interval returns the ms from the beat before to beat i, as the charts show it.
func (t *Trends) interval(i int) (float64, bool) {
	samples, ok := signal.RR(t.snapshot.Beats, i)
	return min(t.seconds(samples)*1000, t.intervals.limit), ok
}

// pair returns the intervals on either side of beat i.
func (t *Trends) pair(i int) (plotter.XY, bool) {
	before, hasBefore := t.interval(i)
	after, hasAfter := t.interval(i + 1)
	return plotter.XY{X: before, Y: after}, hasBefore && hasAfter
}

// binAt nudges ms up, because intervals fall exactly on the bins' edges.
func (v *intervals) binAt(ms float64) int { return int(ms/v.width + 1e-6) }

// intervalLimit lies well beyond nearly all intervals, so that one pause does not squeeze the rest into a corner.
func (t *Trends) intervalLimit() float64 {
	const step, least = 100, 1200 // ms
	var counts [longestShown/step + 1]int
	for i := range t.snapshot.Beats {
		if samples, ok := signal.RR(t.snapshot.Beats, i); ok {
			counts[min(int(t.seconds(samples)*1000/step), len(counts)-1)]++
		}
	}
	top := len(counts) - 1
	for strays := counts[top]; top > 0 && float64(strays) <= strayShare*float64(len(t.snapshot.Beats)); strays += counts[top] {
		top--
	}
	return min(max(step*math.Ceil(1.25*float64(top+1)), least), longestShown)
}

func (t *Trends) binIntervals() {
	v, beats := &t.intervals, t.snapshot.Beats
	// A whole number of samples a bin, or the histogram would show a comb.
	sampleMS := t.seconds(1000)
	v.width = sampleMS * max(1, math.Round(histogramMS/sampleMS))
	v.limit = t.intervalLimit()
	v.counts = make([][signal.NumClasses]int, v.binAt(v.limit)+1)
	shortest, longest := 600.0, 1000.0
	for i, beat := range beats {
		if ms, ok := t.interval(i); ok {
			v.counts[v.binAt(ms)][beat.Class]++
			shortest, longest = min(shortest, ms), max(longest, ms)
		}
	}
	v.low, v.high, v.capped = max(0, 100*math.Floor(shortest/100-0.5)), 100*math.Ceil(longest/100+0.5), longest == v.limit

	cell := func(ms float64) int { return int((ms - v.low) / (v.high - v.low) * poincareCells) }
	seen := make([][signal.NumClasses]bool, poincareCells*poincareCells)
	for i, beat := range beats {
		if pair, ok := t.pair(i); ok {
			if drawn := &seen[cell(pair.X)*poincareCells+cell(pair.Y)][beat.Class]; !*drawn {
				*drawn, v.pairs[beat.Class] = true, append(v.pairs[beat.Class], pair)
			}
		}
	}
}

func (v *intervals) unit() string {
	if v.capped {
		return fmt.Sprintf(" (ms; %.0f includes longer)", v.limit)
	}
	return " (ms)"
}

// Histogram charts the RR intervals by the class of the beat that ends each.
func (t *Trends) Histogram(style chart.Style) *plot.Plot {
	v := &t.intervals
	p := chart.New(style, "RR intervals", "Interval before the beat"+v.unit(), "Beats")
	tallest := stack(p, style, v.counts, func(bin int) (left, right float64) { return float64(bin) * v.width, float64(bin+1) * v.width })
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = v.low, v.high, 0, tallest*headroom
	return p
}

// HistogramBeats returns the beats of the bars that a region of the histogram touches.
func (t *Trends) HistogramBeats(region chart.Region) []int {
	first, last := t.intervals.binAt(region.MinX), t.intervals.binAt(region.MaxX)
	return t.beatsWhere(func(i int) bool {
		ms, ok := t.interval(i)
		return ok && t.intervals.binAt(ms) >= first && t.intervals.binAt(ms) <= last
	})
}

// Poincare charts each beat by the intervals before and after it.
func (t *Trends) Poincare(style chart.Style) *plot.Plot {
	v := &t.intervals
	p := chart.New(style, "Poincaré plot", "Interval before the beat"+v.unit(), "Interval after (ms)")
	p.Add(chart.Curve{XYs: plotter.XYs{{X: v.low, Y: v.low}, {X: v.high, Y: v.high}}, Style: style.Line(style.Grid, 1.5)})
	key := chart.Key{Style: style}
	for _, class := range signal.Classes() {
		if len(v.pairs[class]) > 0 {
			p.Add(chart.Dots{XYs: v.pairs[class], Color: classColor(style, class), Radius: style.TextSize / 8})
			key.Entries = append(key.Entries, chart.KeyEntry{Label: class.String(), Color: classColor(style, class)})
		}
	}
	p.Add(key)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = v.low, v.high, v.low, v.high+(v.high-v.low)*0.06
	return p
}

// PoincareBeats returns the beats in a region of the Poincaré plot.
func (t *Trends) PoincareBeats(region chart.Region) []int {
	return t.beatsWhere(func(i int) bool {
		pair, ok := t.pair(i)
		return ok && region.Contains(pair.X, pair.Y)
	})
}
