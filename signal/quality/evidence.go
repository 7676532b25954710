package quality

import (
	"slices"
	"sort"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	// A convincing beat is one the detector is sure of and has seen the like of.
	convincingConfidence = 0.97
	convincingLikeness   = 0.85
	// neighbours is how many beats either side show what is usual.
	neighbours = 8
)

func (s *inspection) convincing(i int) bool {
	return s.detections[i].Confidence >= convincingConfidence && s.detections[i].Likeness >= convincingLikeness
}

// beatRun is the detections from first up to end. It may be empty.
type beatRun struct{ first, end int }

// extent returns the span from the beat before a run to the beat after it.
func (s *inspection) extent(run beatRun) signal.Span {
	return signal.Span{Start: s.interval(run.first).Start, End: s.interval(run.end).End}
}

// runsWithout returns what lies between sound beats that are at least seconds apart, or everything if none is sound.
func (s *inspection) runsWithout(sound func(i int) bool, seconds float64) (runs []beatRun) {
	first, shortest := 0, min(s.samples(seconds), s.channel.Length())
	for end := 0; end <= len(s.detections); end++ {
		if end < len(s.detections) && !sound(end) {
			continue
		}
		if run := (beatRun{first, end}); s.extent(run).Len() >= shortest {
			runs = append(runs, run)
		}
		first = end + 1
	}
	return runs
}

// search returns the index of the first detection at or after sample.
func (s *inspection) search(sample int) int {
	return sort.Search(len(s.detections), func(i int) bool { return s.detections[i].Sample >= sample })
}

// usual returns the median of a measure over the beats either side of a run, or 0 if there are none.
func (s *inspection) usual(run beatRun, measure func(i int) float32) float32 {
	var room [2 * neighbours]float32
	values := room[:0]
	for i := max(run.first-neighbours, 0); i < run.first; i++ {
		values = append(values, measure(i))
	}
	for i := run.end; i < min(run.end+neighbours, len(s.detections)); i++ {
		values = append(values, measure(i))
	}
	return dsp.Median(values)
}

func (s *inspection) height(i int) float32 { return s.detections[i].Height }

// swing returns the distance from the lowest value to the highest.
func swing(values []float32) float32 { return slices.Max(values) - slices.Min(values) }
