package trend

import (
	"math"
	"slices"

	"gonum.org/v1/plot"

	"ecglens/app/chart"
	"ecglens/signal"
)

// ectopy counts ectopic beats by the hour, or by shorter periods in a short record.
type ectopy struct {
	period string
	width  float64 // seconds
	lead   float64 // seconds by which the first period starts before the record
	counts [][signal.NumClasses]int
}

func isEctopic(beat signal.Beat) bool {
	return beat.Class == signal.S || beat.Class == signal.V || beat.Class == signal.F
}

func (e *ectopy) binAt(seconds float64) int {
	return min(int((seconds+e.lead)/e.width), len(e.counts)-1)
}

func (t *Trends) binEctopy() {
	e := &t.ectopy
	switch duration := t.duration(); {
	case duration > 2*3600:
		e.period, e.width = "an hour", 3600
	case duration > 240:
		e.period, e.width = "a minute", 60
	default:
		e.period, e.width = "in 10 s", 10
	}
	e.lead = math.Mod(t.clock.Offset(), e.width)
	e.counts = make([][signal.NumClasses]int, int(math.Ceil((t.duration()+e.lead)/e.width)))
	excluded := signal.MergeSpans(slices.Concat(t.snapshot.Unreadable, t.snapshot.Flutter), 0)
	for _, beat := range t.snapshot.Beats {
		for len(excluded) > 0 && excluded[0].End <= beat.Sample {
			excluded = excluded[1:]
		}
		if isEctopic(beat) && (len(excluded) == 0 || !excluded[0].Contains(beat.Sample)) {
			e.counts[e.binAt(t.seconds(beat.Sample))][beat.Class]++
		}
	}
}

// Ectopy charts the S, V and F beats of each hour, or of each minute in a record of up to two hours.
func (t *Trends) Ectopy(style chart.Style) *plot.Plot {
	e := t.ectopy
	p := t.timePlot(style, "Ectopic beats", "Beats "+e.period)
	tallest := stack(p, style, e.counts, func(bin int) (left, right float64) {
		start, end := max(float64(bin)*e.width-e.lead, 0), min(float64(bin+1)*e.width-e.lead, t.duration())
		return start + (end-start)*0.08, end - (end-start)*0.08
	})
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, t.duration(), 0, tallest*headroom
	return p
}

// EctopicBeats returns the beats of the bars that a region of the ectopy chart touches.
func (t *Trends) EctopicBeats(region chart.Region) []int {
	first, last := t.ectopy.binAt(region.MinX), t.ectopy.binAt(region.MaxX)
	return t.beatsWhere(func(i int) bool {
		beat := t.snapshot.Beats[i]
		bin := t.ectopy.binAt(t.seconds(beat.Sample))
		return isEctopic(beat) && bin >= first && bin <= last
	})
}
