package beatcontext

import (
	"math"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/synth"
)

func synthetic(tb testing.TB, rhythm string, seconds float64) ([]float32, []signal.Beat) {
	tb.Helper()
	made, err := synth.Make(synth.Options{Rhythm: rhythm, Seconds: seconds, Rate: 360, Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	samples := make([]float32, made.Record.Length)
	if err := made.Record.Read(samples, 0, 0); err != nil {
		tb.Fatal(err)
	}
	return samples, made.Beats
}

func tensors(tb testing.TB, samples []float32, beats []signal.Beat) [][]float32 {
	tb.Helper()
	buffers := contextRecipe{}.Layout().Buffers(nil, len(beats))
	fill, err := contextRecipe{}.Bind(signal.NewChannel(samples, 360), beats)
	if err == nil {
		err = fill(buffers, 0, len(beats))
	}
	if err != nil {
		tb.Fatal(err)
	}
	return buffers
}

func TestPolarityUnitAndOffsetChangeNothing(t *testing.T) {
	samples, beats := synthetic(t, "pvc", 60)
	want := slices.Concat(tensors(t, samples, beats)...)
	for _, gain := range []float32{-1, 1e-3, 41596} {
		changed := make([]float32, len(samples))
		for i, sample := range samples {
			changed[i] = (sample + 3) * gain
		}
		for i, got := range slices.Concat(tensors(t, changed, beats)...) {
			if !(math.Abs(float64(got-want[i])) < 0.02) {
				t.Fatalf("gain %v: value %d is %v, want %v", gain, i, got, want[i])
			}
		}
	}
}

func TestTheTemplatesInBigeminyAreTheNormalBeat(t *testing.T) {
	samples, beats := synthetic(t, "bigeminy", 60)
	likeness := tensors(t, samples, beats)[3]
	for i, beat := range beats {
		usual, rested := likeness[i*likenessSize], likeness[i*likenessSize+1]
		if normal := beat.Class == signal.N; (usual > 0.95) != normal || (rested > 0.95) != normal {
			t.Errorf("%s beat %d correlates %.2f with the usual and %.2f with the rested beat", beat.Class, i, usual, rested)
		}
	}
}

func TestOnlyASuddenTachycardiaIsAbrupt(t *testing.T) {
	abruptness := func(rampBeats float64) float32 {
		beats := make([]signal.Beat, 1500)
		for i := 1; i < len(beats); i++ {
			beats[i].Sample = beats[i-1].Sample + int(800-400*min(max(float64(i-100)/rampBeats, 0), 1))
		}
		var p pace
		p.measure(beats, 1000, 1400, 1401)
		return p.abruptness(1400, -1)
	}
	if sudden, gradual := abruptness(1), abruptness(200); sudden < 0.6 || gradual > 0.1 {
		t.Errorf("a sudden doubling scores %.2f and a gradual one %.2f", sudden, gradual)
	}
}

func BenchmarkFill(b *testing.B) {
	samples, beats := synthetic(b, "pvc", 3600)
	for b.Loop() {
		tensors(b, samples, beats)
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(beats)), "µs/beat")
}
