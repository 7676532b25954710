package analysis

import (
	"context"
	"errors"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"ecglens/inference/inferencetest"
	"ecglens/inference/protocol"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/format"
	"ecglens/signal/rhythm"
	"ecglens/signal/signaltest"
	"ecglens/signal/synth"
)

func defaultOptions(t testing.TB) Options {
	t.Helper()
	return Options{Model: inferencetest.Model(t, "")}
}

func analyse(t *testing.T, samples []float32, rate float64) *Result {
	t.Helper()
	result, err := Run(t.Context(), signal.NewChannel(samples, rate).Record, defaultOptions(t))
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// record119 returns five minutes of a training record with many V beats, at 360 Hz.
func record119(t *testing.T) []float32 { return firstLead(t, "119", 300) }

func firstLead(t testing.TB, name string, seconds int) []float32 {
	t.Helper()
	record, err := format.Open(signaltest.Data(t, "mitdb", name+".hea"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	samples := make([]float32, seconds*360)
	if err := record.Read(samples, 0, 0); err != nil {
		t.Fatal(err)
	}
	return samples
}

// disagreements counts the beats of got, found at rate, that differ from want in presence or label.
func disagreements(want, got []signal.Beat, rate float64, ignored ...signal.Span) (count int) {
	got = slices.Clone(got)
	for i := range got {
		got[i].Sample = int(float64(got[i].Sample) * 360 / rate)
	}
	for _, pair := range score.Match(want, got, 360, ignored) {
		if pair.Found == score.None || pair.Reference == score.None || want[pair.Reference].Class != got[pair.Found].Class {
			count++
		}
	}
	return count
}

func TestLabelsDoNotDependOnPolarityUnitOrRate(t *testing.T) {
	samples := record119(t)
	want := analyse(t, samples, 360).Beats
	for _, c := range []struct {
		gain float32
		rate float64
	}{{-1, 360}, {1e-3, 360}, {1000, 360}, {1, 100}, {1, 125}, {-200, 500}, {1, 2000}} {
		changed := dsp.Resample(samples, 360, c.rate)
		for i := range changed {
			changed[i] *= c.gain
		}
		if count := disagreements(want, analyse(t, changed, c.rate).Beats, c.rate); count > 0 || len(want) < 300 {
			t.Errorf("gain %v at %v Hz: %d of %d beats differ", c.gain, c.rate, count, len(want))
		}
	}
}

func TestDamageDoesOnlyLocalHarmToLabels(t *testing.T) {
	const at = 150 * 360
	want := analyse(t, record119(t), 360).Beats
	for name, damage := range map[string]func([]float32){
		"gap":   func(x []float32) { signal.FillGap(x[at:][:1800]) },
		"flat":  func(x []float32) { clear(x[at:][:1800]) },
		"spike": func(x []float32) { x[at] = 5000 },
		"gain":  func(x []float32) { dsp.AddScaled(x[at:], 4, x[at:]) },
	} {
		samples := record119(t)
		damage(samples)
		near := signal.Span{Start: at - 10*360, End: at + 15*360}
		if count := disagreements(want, analyse(t, samples, 360).Beats, 360, near); count > 0 {
			t.Errorf("%s: %d distant beats changed", name, count)
		}
	}
}

func TestNoiseAndAFlatLineHaveNoBeats(t *testing.T) {
	noise, random := make([]float32, 60*250), rand.New(rand.NewPCG(1, 2))
	for i := range noise {
		noise[i] = float32(random.NormFloat64())
	}
	for _, samples := range [][]float32{noise, make([]float32, len(noise))} {
		if result := analyse(t, samples, 250); len(result.Beats) > 0 || len(result.Unreadable) == 0 {
			t.Errorf("%d beats, unreadable %v", len(result.Beats), result.Unreadable)
		}
	}
}

func TestBeatsArriveBeforeTheirLabelsAndWorkCanBeCancelled(t *testing.T) {
	made, err := synth.Make(synth.Options{Rhythm: "sinus", Seconds: 30, Rate: 250, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var first Result
	options := defaultOptions(t)
	options.Partial = func(partial Result) { first = partial; cancel() }
	if _, err := Run(ctx, made.Record, options); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if len(first.Beats) != len(made.Beats) || first.Beats[0].Classified() {
		t.Errorf("the first partial result has %d of %d beats", len(first.Beats), len(made.Beats))
	}
}

// BenchmarkSixHours is for profiling; `make bench` times the whole program.
func BenchmarkSixHours(b *testing.B) {
	var samples []float32
	for _, name := range protocol.DS1()[6:18] {
		samples = append(samples, firstLead(b, name, 1800)...)
	}
	record, options, prefix := signal.NewChannel(samples, 360).Record, defaultOptions(b), filepath.Join(b.TempDir(), "day")
	for b.Loop() {
		result, err := Run(b.Context(), record, options)
		if err == nil {
			err = result.WriteFiles(prefix, record, rhythm.DefaultLimits())
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
