package synth_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/synth"
)

func mustMake(t testing.TB, options synth.Options) *synth.Result {
	t.Helper()
	result, err := synth.Make(options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func read(t testing.TB, result *synth.Result, lead int, span signal.Span) []float32 {
	t.Helper()
	samples := make([]float32, span.Len())
	if err := result.Record.Read(samples, lead, span.Start); err != nil {
		t.Fatal(err)
	}
	return samples
}

func ExampleMake() {
	result, _ := synth.Make(synth.Options{Rhythm: "bigeminy", Seconds: 5})
	for _, beat := range result.Beats {
		fmt.Print(beat.Class)
	}
	// Output: NVNVNV
}

func TestTheSeedDecidesTheRecord(t *testing.T) {
	whole := signal.Span{End: 3600}
	samples := func(seed uint64) []float32 {
		return read(t, mustMake(t, synth.Options{Rhythm: "af", Seed: seed, Noise: 0.1}), 0, whole)
	}
	if first := samples(1); !slices.Equal(first, samples(1)) || slices.Equal(first, samples(2)) {
		t.Error("one seed must give one record, and another seed another")
	}
}

func TestAnyRangeReadsTheSameSamples(t *testing.T) {
	for _, name := range synth.Names() {
		result := mustMake(t, synth.Options{Rhythm: name, Seconds: 14, Noise: 0.05})
		var pieces []float32
		for start := 0; start < result.Record.Length; start += 63 {
			pieces = append(pieces, read(t, result, 1, signal.Span{Start: start, End: start + 63})...)
		}
		if !slices.Equal(pieces, read(t, result, 1, signal.Span{End: result.Record.Length})) {
			t.Errorf("%s reads differently in pieces", name)
		}
	}
}

func TestEverySamplingRateHasTheSameHeart(t *testing.T) {
	fine := mustMake(t, synth.Options{Rhythm: "pvc", Rate: 2000})
	for _, rate := range []float64{100, 125, 257.5} {
		coarse := mustMake(t, synth.Options{Rhythm: "pvc", Rate: rate})
		if len(coarse.Beats) != len(fine.Beats) {
			t.Fatalf("%d beats at %g Hz, %d at 2000 Hz", len(coarse.Beats), rate, len(fine.Beats))
		}
		for i, beat := range coarse.Beats {
			if math.Abs(float64(beat.Sample)/rate-float64(fine.Beats[i].Sample)/2000) > 1/rate {
				t.Fatalf("beat %d moved at %g Hz", i, rate)
			}
		}
	}
}

// corners returns the options at each combination of the ends of a rhythm's ranges.
func corners(rhythm synth.Rhythm) (all []synth.Options) {
	for _, heartRate := range []float64{rhythm.HeartRate.Min, rhythm.HeartRate.Max} {
		for _, prematurity := range []float64{rhythm.Prematurity.Min, rhythm.Prematurity.Max} {
			for _, width := range []float64{rhythm.QRSWidth.Min, rhythm.QRSWidth.Max} {
				all = append(all, synth.Options{Rhythm: rhythm.Name, Rate: 1000, HeartRate: heartRate, Prematurity: prematurity, QRSWidth: width})
			}
		}
	}
	return all
}

func TestWavesStayInOrderAtEverySetting(t *testing.T) {
	for _, rhythm := range synth.Rhythms() {
		for _, options := range corners(rhythm) {
			result := mustMake(t, options)
			if len(result.Featured) == 0 {
				t.Errorf("%+v features no beat", options)
			}
			if !slices.IsSortedFunc(result.Annotations, func(a, b signal.Annotation) int { return a.Sample - b.Sample }) {
				t.Errorf("%+v: the annotations are out of order", options)
			}
			for i, m := range result.Marks[:len(result.Marks)-1] {
				ordered := m.P.End <= m.QRS.Start && m.QRS.Contains(result.Beats[i].Sample) &&
					m.QRS.End < m.T.Start && m.T.Len() > 0 && m.T.End <= result.Marks[i+1].QRS.Start+1
				if !ordered {
					t.Fatalf("%+v: beat %d has marks %+v before %+v", options, i, m, result.Marks[i+1])
				}
			}
		}
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, options := range map[string]synth.Options{
		"there are sinus, ":             {Rhythm: "waltz"},
		"from 101 to 180 a minute":      {Rhythm: "tachycardia", HeartRate: 60},
		"from 110 to 200 ms, not 40":    {Rhythm: "pvc", QRSWidth: 0.04},
		"no prematurity":                {Prematurity: 0.3},
		"length":                        {Seconds: -1},
		"sampling rate":                 {Rate: math.NaN()},
		"noise of rhythm sinus must be": {Noise: math.Inf(1)},
	} {
		if _, err := synth.Make(options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", options, err, want)
		}
	}
}

func BenchmarkMinute(b *testing.B) {
	for b.Loop() {
		result := mustMake(b, synth.Options{Rhythm: "pvc", Seconds: 60, Noise: 0.05})
		read(b, result, 0, signal.Span{End: result.Record.Length})
	}
}
