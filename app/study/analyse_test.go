package study

import (
	"context"
	"errors"
	"math"
	"testing"

	"ecglens/app/analysis"
	"ecglens/signal"
)

func TestAFailedAnalysisBringsBackTheLastOne(t *testing.T) {
	const rate, beats = 250, 20
	samples := make([]float32, beats*rate)
	for i := range samples {
		fromPeak := float64(i%rate-rate/2) / rate
		samples[i] = float32(math.Exp(-fromPeak*fromPeak/0.0002) + 0.2*math.Exp(-(fromPeak-0.25)*(fromPeak-0.25)/0.004))
	}
	s := New(signal.NewChannel(samples, rate).Record, nil, Options{NoSidecar: true})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := s.Analyse(cancelled, analysis.Options{}); !errors.Is(err, context.Canceled) || s.Snapshot().Stage != Interrupted {
		t.Fatalf("error %v at stage %v", err, s.Snapshot().Stage)
	}
	must(t, s.Analyse(t.Context(), analysis.Options{}))
	err := s.Analyse(t.Context(), analysis.Options{Lead: "absent"})
	if got := s.Snapshot(); err == nil || got.Stage != Analysed || len(got.Beats) != beats || got.HasLabel(0) {
		t.Errorf("error %v, stage %v, %d beats", err, got.Stage, len(got.Beats))
	}
}
