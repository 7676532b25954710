package quality

import (
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

func TestOnlyADoubtfulBeatThatSplitsAUsualIntervalIsDropped(t *testing.T) {
	var want []qrs.Detection
	for sample := 0; sample < 3000; sample += 100 {
		want = append(want, qrs.Detection{Sample: sample, Confidence: 1})
	}
	want[5].Confidence = 0.6                                                   // doubtful, but on time
	want[10] = qrs.Detection{Sample: 960, Confidence: 0.6}                     // premature, with its pause
	want = slices.Insert(want, 16, qrs.Detection{Sample: 1540, Confidence: 1}) // interpolated, but sure
	s := inspection{
		channel:    signal.NewChannel(make([]float32, 3000), 100),
		detections: slices.Insert(slices.Clone(want), 22, qrs.Detection{Sample: 2050, Confidence: 0.6}),
	}
	if s.dropIntruders(); !slices.Equal(s.detections, want) {
		t.Errorf("got %v", s.detections)
	}
}
