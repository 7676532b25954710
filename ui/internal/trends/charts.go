package trends

import (
	"fmt"

	"gonum.org/v1/plot"

	"ecglens/app/chart"
	"ecglens/app/chart/trend"
	"ecglens/ui/internal/chartview"
)

// chartKind is how one chart is drawn, and what a region of it means.
type chartKind struct {
	build func(*trend.Trends, chart.Style) *plot.Plot
	mark  func(*trend.Trends, *plot.Plot, chart.Style, int) // shows the selection; may be nil
	beats func(*trend.Trends, chart.Region) []int
	title func(chart.Region) string
}

func (v *View) buildCharts() {
	at := func(x float64) string { return v.clock.Format(float64(v.trends.SampleAt(x)), 0) }
	v.rate = v.newChart(chartKind{(*trend.Trends).HeartRate, (*trend.Trends).MarkTime, (*trend.Trends).BeatsDuring,
		func(r chart.Region) string { return fmt.Sprintf("From %s to %s", at(r.MinX), at(r.MaxX)) }})
	v.rate.OnTapped = func(x, _ float64) { v.ws.GoTo(int(x * v.ws.Snapshot().Record.Rate)) }

	v.ectopy = v.newChart(chartKind{(*trend.Trends).Ectopy, (*trend.Trends).MarkTime, (*trend.Trends).EctopicBeats,
		func(r chart.Region) string { return "Ectopic beats around " + at((r.MinX+r.MaxX)/2) }})

	v.histogram = v.newChart(chartKind{(*trend.Trends).Histogram, nil, (*trend.Trends).HistogramBeats,
		func(r chart.Region) string { return "RR " + milliseconds(r.MinX, r.MaxX) }})

	v.poincare = v.newChart(chartKind{(*trend.Trends).Poincare, (*trend.Trends).MarkPair, (*trend.Trends).PoincareBeats,
		func(r chart.Region) string {
			return fmt.Sprintf("RR %s, then %s", milliseconds(r.MinX, r.MaxX), milliseconds(r.MinY, r.MaxY))
		}})
	v.poincare.SelectColumns = false
	v.poincare.OnTapped = func(x, y float64) { v.poincare.OnSelected(v.poincare.Around(x, y)) }
}

func (v *View) newChart(kind chartKind) *chartview.Chart {
	c := chartview.New(func(style chart.Style) *plot.Plot {
		if v.trends == nil {
			return nil
		}
		p := kind.build(v.trends, style)
		if kind.mark != nil {
			kind.mark(v.trends, p, style, v.ws.Cursor())
		}
		return p
	})
	c.SelectColumns = true
	c.OnSelected = func(region chart.Region) {
		if v.trends == nil { // another record has just opened
			return
		}
		// The charts' own snapshot may be a moment behind the study, so beats are named by sample.
		if indices := kind.beats(v.trends, region); len(indices) > 0 {
			v.ws.ShowSamples(kind.title(region), v.trends.Snapshot().Samples(indices...))
		} else {
			v.ws.Say("No beats lie there.")
		}
	}
	c.OnTapped = func(x, y float64) { c.OnSelected(chart.Region{MinX: x, MaxX: x, MinY: y, MaxY: y}) }
	return c
}

func milliseconds(from, to float64) string {
	if from == to {
		return fmt.Sprintf("about %.0f ms", from)
	}
	return fmt.Sprintf("%.0f–%.0f ms", from, to)
}
