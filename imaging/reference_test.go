package imaging

import (
	"encoding/binary"
	"math"
	"os"
	"slices"
	"testing"
)

// reference reads a vector written by: python -m ecgtrain.crosscheck.imaging
func reference(tb testing.TB, name string) []float32 {
	tb.Helper()
	data, err := os.ReadFile("testdata/" + name + ".f32")
	if err != nil {
		tb.Fatal(err)
	}
	values := make([]float32, len(data)/4)
	if _, err := binary.Decode(data, binary.LittleEndian, values); err != nil {
		tb.Fatal(err)
	}
	return values
}

func requireReference(t *testing.T, name string, got []float32, tolerance float64) {
	t.Helper()
	want := reference(t, name)
	if len(got) != len(want) {
		t.Fatalf("%s has %d values, want %d", name, len(got), len(want))
	}
	for i := range want {
		if !(math.Abs(float64(got[i]-want[i])) <= tolerance) {
			t.Fatalf("%s[%d] = %g, want %g", name, i, got[i], want[i])
		}
	}
}

func newTestCWT(tb testing.TB, name string, hertz ...float64) *CWT {
	tb.Helper()
	wavelet, err := NamedContinuousWavelet(name)
	if err != nil {
		tb.Fatal(err)
	}
	scales := make([]float64, len(hertz))
	for i, frequency := range hertz {
		scales[i] = wavelet.Centre * 360 / frequency
	}
	return NewCWT(wavelet, scales)
}

func TestDWTMatchesPyWavelets(t *testing.T) {
	for _, name := range WaveletNames() {
		wavelet, err := NamedWavelet(name)
		if err != nil {
			t.Fatal(err)
		}
		transform, beat := NewDWT(wavelet, 4), reference(t, "beat")
		transform.Decompose(beat[20:]) // leaves the work space dirty
		requireReference(t, "dwt-"+name, slices.Concat(transform.Decompose(beat[:280])...), 1e-5)
	}
}

func TestCWTMatchesPyWavelets(t *testing.T) {
	for _, name := range ContinuousWaveletNames() {
		got := make([]float32, 6*100)
		newTestCWT(t, name, 1, 2, 7, 30, 61, 100).Transform(got, reference(t, "beat"), 3)
		requireReference(t, "cwt-"+name, got, 1e-4)
	}
}

func TestSTFTMatchesSciPy(t *testing.T) {
	got := make([]float32, 40*20)
	NewSTFT(48, 360, 40).Magnitudes(got, reference(t, "beat"), 15)
	requireReference(t, "stft", got, 1e-6)
}

func TestFieldsMatchPyts(t *testing.T) {
	var few []float32
	for tenth := range slices.Chunk(reference(t, "beat"), 10) {
		few = append(few, tenth[0])
	}
	for name, transform := range map[string]func(dst, samples []float32){
		"recurrence": func(dst, samples []float32) { Recurrence(dst, samples, 0.2) },
		"distances":  Distances,
		"gasf":       GASF,
		"gadf":       GADF,
		"mtf":        func(dst, samples []float32) { MTF(dst, samples, 8) },
	} {
		got := make([]float32, len(few)*len(few))
		transform(got, few)
		requireReference(t, name, got, 1e-5)
	}
}

func TestRainbowCodeMatchesNumPy(t *testing.T) {
	got := make([]float32, RainbowBands*270)
	NewRainbowCode(270).Bands(got, reference(t, "beat")[:270])
	requireReference(t, "rainbow", got, 1e-5)
}

func TestRainbowColoursMatchMatplotlib(t *testing.T) {
	var got []float32
	for _, colour := range Rainbow {
		got = append(got, colour[:]...)
	}
	requireReference(t, "colours", got, 1e-6)
}

func BenchmarkCWT(b *testing.B) {
	hertz := make([]float64, 100)
	for i := range hertz {
		hertz[i] = float64(i + 1)
	}
	transform, beat, dst := newTestCWT(b, "mexh", hertz...), reference(b, "beat"), make([]float32, 100*100)
	for b.Loop() {
		transform.Transform(dst, beat, 3)
	}
}
