// Package trend charts a study over time and by interval, for the window and
// the report alike, and finds the beats behind any region of a chart.
package trend

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"

	"ecglens/app/chart"
	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/signal"
)

// headroom is the share by which a vertical axis exceeds its data, to hold the key.
const headroom = 1.2

// Trends is a snapshot's beats, reduced so that drawing a week costs no more than drawing an hour.
type Trends struct {
	snapshot  *study.Snapshot
	clock     paper.Clock
	rates     []rateBin
	ectopy    ectopy
	intervals intervals
}

// New reduces a snapshot. Times are those of the clock.
func New(snapshot *study.Snapshot, clock paper.Clock) *Trends {
	t := &Trends{snapshot: snapshot, clock: clock}
	t.binRates()
	t.binEctopy()
	t.binIntervals()
	return t
}

// Snapshot returns the snapshot that beat indices refer to.
func (t *Trends) Snapshot() *study.Snapshot { return t.snapshot }

// SampleAt converts a time chart's x to a sample.
func (t *Trends) SampleAt(x float64) int {
	return min(max(int(math.Round(x*t.snapshot.Record.Rate)), 0), t.snapshot.Record.Length-1)
}

func (t *Trends) seconds(samples int) float64 { return t.snapshot.Record.Seconds(samples) }
func (t *Trends) duration() float64           { return t.seconds(max(t.snapshot.Record.Length, 1)) }

// beatsWhere returns the indices of the beats that match.
func (t *Trends) beatsWhere(match func(i int) bool) []int {
	var indices []int
	for i := range t.snapshot.Beats {
		if match(i) {
			indices = append(indices, i)
		}
	}
	return indices
}

// timePlot returns a plot whose x is seconds since the record's start.
func (t *Trends) timePlot(style chart.Style, title, yTitle string) *plot.Plot {
	xTitle := "Time since start"
	if t.clock.IsWall() {
		xTitle = "Time of day"
	}
	p := chart.New(style, title, xTitle, yTitle)
	p.X.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
		return chart.TicksEvery(paper.TimeStep(max((high-low)/7, 1)), -t.clock.Offset(), low, high, func(seconds float64) string {
			return t.clock.Format(seconds*t.snapshot.Record.Rate, 0)
		})
	})
	return p
}

func scheme(style chart.Style) palette.Scheme {
	if style.IsDark() {
		return palette.Dark()
	}
	return palette.Light()
}

func classColor(style chart.Style, class signal.Class) color.NRGBA { return scheme(style).Class(class) }

// stack draws bars of counts a class on top of each other, and returns the tallest's height.
func stack(p *plot.Plot, style chart.Style, counts [][signal.NumClasses]int, edges func(bin int) (left, right float64)) float64 {
	key, heights, tallest := chart.Key{Style: style}, make([]float64, len(counts)), 1.0
	for _, class := range signal.Classes() {
		bars := chart.Boxes{Color: classColor(style, class)}
		for bin := range counts {
			if count := float64(counts[bin][class]); count > 0 {
				left, right := edges(bin)
				bars.Regions = append(bars.Regions, chart.Region{MinX: left, MaxX: right, MinY: heights[bin], MaxY: heights[bin] + count})
				heights[bin] += count
				tallest = max(tallest, heights[bin])
			}
		}
		if len(bars.Regions) > 0 {
			p.Add(bars)
			key.Entries = append(key.Entries, chart.KeyEntry{Label: class.String(), Color: bars.Color})
		}
	}
	p.Add(key)
	p.Y.Tick.Marker = chart.RoundTicks{Most: 5, Minimum: 1}
	return tallest
}
