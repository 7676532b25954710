package quality

import (
	"math"

	"ecglens/signal"
)

// Motion can throw up a convincing wave every few seconds. Over a longer time it still differs from
// a heart: the detector is sure of few of its beats, and their intervals do not repeat.
const (
	// babbleReach is how many detections either side of one are weighed with it.
	babbleReach = 100
	// fewestWeighed keeps the rule off records too short to tell.
	fewestWeighed = 20
	// A detection earns a point for each: this confidence, and an interval within
	// repeatTolerance of one of the two before, which allows for bigeminy.
	sureConfidence  = 0.99
	repeatTolerance = 0.06
	// Noise is where the mean falls below babblePoints, for as long as it stays below recoveredPoints.
	babblePoints, recoveredPoints = 0.55, 0.75
)

// babble returns the stretches whose detections, taken together, are noise.
func (s *inspection) babble() (spans []signal.Span) {
	count := len(s.detections)
	if count < fewestWeighed {
		return nil
	}
	before := make([]int32, count+1) // points of the detections before each
	for i := range count {
		before[i+1] = before[i] + s.points(i)
	}
	mean := func(i int) float64 {
		first, end := max(i-babbleReach, 0), min(i+babbleReach+1, count)
		return float64(before[end]-before[first]) / float64(end-first)
	}
	for first := 0; first < count; first++ {
		end, lowest := first, recoveredPoints
		for ; end < count && mean(end) < recoveredPoints; end++ {
			lowest = min(lowest, mean(end))
		}
		if lowest < babblePoints {
			spans = append(spans, s.between(beatRun{first, end}))
		}
		first = end
	}
	return spans
}

func (s *inspection) points(i int) (points int32) {
	if s.detections[i].Confidence >= sureConfidence {
		points++
	}
	interval := s.interval(i).Len()
	for earlier := max(i-2, 1); earlier < i; earlier++ {
		if math.Abs(float64(s.interval(earlier).Len()-interval)) <= repeatTolerance*float64(interval) {
			return points + 1
		}
	}
	return points
}
