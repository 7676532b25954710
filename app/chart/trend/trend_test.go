package trend

import (
	"slices"
	"testing"

	"gonum.org/v1/plot"

	"ecglens/app/analysis"
	"ecglens/app/chart"
	"ecglens/app/paper"
	"ecglens/app/study/studytest"
	"ecglens/signal"
)

// trendsOf has three hours at 100 Hz, with beats at these samples, of which the third is V.
func trendsOf(samples ...int) *Trends {
	record := signal.NewChannel(make([]float32, 3*3600*100), 100).Record
	var result analysis.Result
	for i, sample := range samples {
		if result.Beats = append(result.Beats, signal.Beat{Sample: sample}); i == 2 {
			result.Beats[i].Class = signal.V
		}
	}
	return New(studytest.Open(record, result).Snapshot(), paper.Clock{Record: record})
}

func TestARegionLeadsToItsBeats(t *testing.T) {
	// The intervals are 1000, 500, 1500, 1000 and 9000 ms, in the second hour.
	trends := trendsOf(400000, 400100, 400150, 400300, 400400, 401300)
	for name, c := range map[string]struct{ got, want []int }{
		"short then long": {trends.PoincareBeats(chart.Region{MinX: 400, MaxX: 600, MinY: 1400, MaxY: 1600}), []int{2}},
		"one bar":         {trends.HistogramBeats(chart.Region{MinX: 1005, MaxX: 1005}), []int{1, 4}},
		"beyond the axis": {trends.HistogramBeats(chart.Region{MinX: 3900, MaxX: 4100}), []int{5}},
		"the second hour": {trends.EctopicBeats(chart.Region{MinX: 7000, MaxX: 7000}), []int{2}},
		"the third hour":  {trends.EctopicBeats(chart.Region{MinX: 7300, MaxX: 10800}), nil},
		"two seconds":     {trends.BeatsDuring(chart.Region{MinX: 4001, MaxX: 4003}), []int{1, 2, 3}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("%s: beats %v, want %v", name, c.got, c.want)
		}
	}
}

func TestChartsOfFewBeatsHaveSoundAxes(t *testing.T) {
	for _, trends := range []*Trends{trendsOf(), trendsOf(5), trendsOf(5, 105, 155)} {
		for _, build := range []func(chart.Style) *plot.Plot{trends.HeartRate, trends.Ectopy, trends.Histogram, trends.Poincare} {
			if axes := chart.Render(build(chart.Dark()), 300, 200, 1).Bounds(); !(axes.MinX < axes.MaxX && axes.MinY < axes.MaxY) {
				t.Errorf("axes %+v", axes)
			}
		}
	}
}
