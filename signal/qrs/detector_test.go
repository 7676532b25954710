package qrs

import (
	"context"
	"math"
	"testing"

	"ecglens/signal"
)

func TestFindsPulses(t *testing.T) {
	samples := make([]float32, 3600)
	for i := range samples {
		offset := float64(i%360-180) / 4
		samples[i] = float32(math.Exp(-offset * offset / 2))
	}
	beats, err := Detect(context.Background(), signal.NewChannel(samples, 360), nil)
	if err != nil || len(beats) != 10 || beats[3].Sample != 1260 {
		t.Fatal(beats, err)
	}
}
