package qrs

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/internal/ecgtest"
)

func mustNew(tb testing.TB, rate float64) *Detector {
	tb.Helper()
	detector, err := New(rate)
	if err != nil {
		tb.Fatal(err)
	}
	return detector
}

func stream(t *testing.T, e ecgtest.ECG, size int) (beats []signal.Beat) {
	t.Helper()
	detector := mustNew(t, e.Rate)
	for block := range slices.Chunk(e.Samples, size) {
		beats = append(beats, detector.Push(block)...)
	}
	return append(beats, detector.Flush()...)
}

func detect(t *testing.T, e ecgtest.ECG) []signal.Beat {
	t.Helper()
	beats, err := Detect(t.Context(), e.Channel(), nil)
	if err != nil {
		t.Fatal(err)
	}
	return beats
}

func gap(int, float32) float32 { return signal.Gap() }

func TestPushSizeChangesNothing(t *testing.T) {
	e := ecgtest.Heart{Seconds: 60, Rate: 360, BPM: 80}.Draw()
	noise := ecgtest.Noise(len(e.Samples), 0.4) // enough to put beats in doubt
	e = e.Change(e.Span(10, 50), func(i int, v float32) float32 { return v + noise[i] }).Change(e.Span(20, 22), gap)
	want := detect(t, e)
	for _, size := range []int{1, 7, 360, 100000} {
		if got := stream(t, e, size); len(got) < 60 || !slices.Equal(got, want) {
			t.Errorf("pushes of %d give %d beats that differ from Detect's %d", size, len(got), len(want))
		}
	}
}

func TestBeatsAreEmittedPromptly(t *testing.T) {
	e := ecgtest.Heart{Seconds: 30, Rate: 250, BPM: 70}.Draw()
	detector, count := mustNew(t, e.Rate), 0
	for i := range e.Samples {
		for _, beat := range detector.Push(e.Samples[i : i+1]) {
			count++
			if delay := float64(i-beat.Sample) / e.Rate; delay > 0.65 && count > 1 {
				t.Errorf("beat %d came %.2f s late", count, delay)
			}
		}
	}
	if count < len(e.Beats)-1 {
		t.Errorf("%d of %d beats came before the end", count, len(e.Beats))
	}
}

func TestPushAllocatesOnlyItsResult(t *testing.T) {
	e := ecgtest.Heart{Seconds: 60, Rate: 360, BPM: 60}.Draw()
	dropouts := e.Change(e.Span(0, 60), func(i int, _ float32) float32 { return []float32{0, signal.Gap()}[i/60%2] })
	for _, samples := range [][]float32{e.Samples, dropouts.Samples} {
		detector := mustNew(t, e.Rate)
		detector.Push(samples)
		if count := testing.AllocsPerRun(20, func() { detector.Push(samples) }); count > 1 {
			t.Errorf("a minute of signal takes %v allocations", count)
		}
		if kept := cap(detector.trace.wave.values) + cap(detector.resampler.input.values) + len(detector.leveller.gaps); kept > 4*blockSize {
			t.Errorf("the detector keeps %d values", kept)
		}
	}
}

func TestOnlyAGapThatCouldHideABeatIsReported(t *testing.T) {
	e := ecgtest.Heart{Seconds: 20, Rate: 500, BPM: 60}.Draw()
	e = e.Change(e.Span(5.8, 5.83), gap).Change(e.Span(9.8, 12.8), gap)
	e.Samples[e.At(2.8)] = float32(math.Inf(1))
	beats := detect(t, e)
	if len(beats) != len(e.Beats)-3 {
		t.Fatalf("got %d beats, want %d", len(beats), len(e.Beats)-3)
	}
	for i, beat := range beats {
		if beat.AfterGap != (i == 10) {
			t.Errorf("beat %d: AfterGap is %v", i, beat.AfterGap)
		}
	}
}

func TestAStreamGoesOnAfterFlush(t *testing.T) {
	e := ecgtest.Heart{Seconds: 10, Rate: 360, BPM: 60}.Draw()
	detector := mustNew(t, e.Rate)
	first := append(detector.Push(e.Samples), detector.Flush()...)
	second := append(detector.Push(e.Samples), detector.Flush()...)
	if len(first) != 10 || len(second) != 10 || !second[0].AfterGap || second[4].Sample != first[4].Sample+len(e.Samples) {
		t.Errorf("got %v, then %v", first, second)
	}
}

func TestChunksJoinWithoutSeamsOnAnyNumberOfCores(t *testing.T) {
	e := ecgtest.Heart{Seconds: 2.6 * chunkSeconds, Rate: 128, BPM: 110}.Draw()
	want := stream(t, e, 1000)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, cores := range []int{1, 3} {
		runtime.GOMAXPROCS(cores)
		var shares []float64
		got, err := Detect(t.Context(), e.Channel(), func(share float64) { shares = append(shares, share) })
		if err != nil || !slices.Equal(got, want) || !e.Score(got).Perfect() {
			t.Errorf("%d cores: %v, %v", cores, e.Score(got), err)
		}
		if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("progress went %v", shares)
		}
	}
}

func TestPositionsKeepToOneOfTwoEqualPeaks(t *testing.T) {
	for name, sign := range map[string]float64{"R and S": -1, "R and R'": 1} {
		const rate, interval = 360, 300
		samples := ecgtest.Noise(60*interval, 0.01)
		for i := range samples {
			wave := func(at int, width float64) float64 { return math.Exp(-math.Pow(float64(i%interval-at)/width, 2) / 2) }
			sway := 0.08 * math.Sin(float64(i/interval)*2)
			samples[i] += float32((1+sway)*wave(100, 4) + sign*(1-sway)*wave(115, 4) + 0.3*wave(200, 16))
		}
		beats := detect(t, ecgtest.ECG{Samples: samples, Rate: rate})
		if len(beats) != 60 {
			t.Fatalf("%s: %d beats", name, len(beats))
		}
		for i := 1; i < len(beats); i++ {
			if rr, _ := signal.RR(beats, i); rr < interval-2 || rr > interval+2 {
				t.Errorf("%s: interval %d is %d samples", name, i, rr)
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	for _, rate := range []float64{0, -360, 20, 1e6, math.NaN(), math.Inf(1)} {
		if _, err := New(rate); err == nil {
			t.Errorf("a rate of %v was accepted", rate)
		}
	}
	huge := ecgtest.Noise(5000, 1e37)
	for _, samples := range [][]float32{nil, {1}, make([]float32, 5000), huge, {signal.Gap()}} {
		if beats := detect(t, ecgtest.ECG{Samples: samples, Rate: 360}); len(beats) > 0 {
			t.Errorf("%d samples of no ECG gave %v", len(samples), beats)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Detect(ctx, signal.NewChannel(huge, 360), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	if _, err := NewTracer(trainedWeights[4:]); err == nil {
		t.Error("truncated weights were accepted")
	}
}

// BenchmarkPush takes an hour of signal in the 40 ms blocks of a live recording.
func BenchmarkPush(b *testing.B) {
	e := ecgtest.Heart{Seconds: 3600, Rate: 250, BPM: 75}.Draw()
	detector := mustNew(b, e.Rate)
	for b.Loop() {
		for block := range slices.Chunk(e.Samples, 10) {
			detector.Push(block)
		}
	}
}
