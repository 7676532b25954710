package quality

import (
	"math"
	"slices"

	"ecglens/signal/qrs"
)

// The detector must decide within a second, often before the next beat shows. With the
// whole record at hand, a doubtful beat can be seen to split an interval that was whole.
const (
	// A beat is sure from this confidence, and can be an intruder below it.
	intruderConfidence = 0.9
	// Precedents are sought among this many beats either side, to within this share of the interval.
	intruderReach, intruderTolerance = 30, 0.08
	// The whole interval needs this many more precedents than the rarer of its two parts.
	intruderMargin = 3
	// Where beats usually repeat this exactly there is no noise, and a doubtful beat is an odd but real one.
	cleanLikeness = 0.98
)

// dropIntruders removes doubtful detections without which the rhythm is one the patient has, and with which it is not.
func (s *inspection) dropIntruders() {
	var intruders []int
	for i := 1; i+1 < len(s.detections); i++ {
		if s.intrudes(i) {
			intruders = append(intruders, s.detections[i].Sample)
			i++ // the next beat now ends a whole interval
		}
	}
	s.detections = slices.DeleteFunc(s.detections, func(d qrs.Detection) bool {
		_, found := slices.BinarySearch(intruders, d.Sample)
		return found
	})
}

func (s *inspection) intrudes(i int) bool {
	before, d, after := s.detections[i-1], s.detections[i], s.detections[i+1]
	if d.Confidence >= min(intruderConfidence, before.Confidence, after.Confidence) || d.AfterGap || after.AfterGap {
		return false
	}
	if s.usual(beatRun{i, i + 1}, func(j int) float32 { return s.detections[j].Likeness }) >= cleanLikeness {
		return false
	}
	whole := s.precedents(i, after.Sample-before.Sample)
	return whole >= intruderMargin+min(s.precedents(i, d.Sample-before.Sample), s.precedents(i, after.Sample-d.Sample))
}

// precedents counts the intervals of about that length between sure beats near beat i.
func (s *inspection) precedents(i, length int) (count int) {
	for j := max(i-intruderReach, 1); j < min(i+intruderReach, len(s.detections)); j++ {
		sure := min(s.detections[j-1].Confidence, s.detections[j].Confidence) >= intruderConfidence
		if sure && math.Abs(float64(s.interval(j).Len()-length)) <= intruderTolerance*float64(length) {
			count++
		}
	}
	return count
}
