package dsp

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ecglens/signal"
)

func noise(n int, seed uint64) []float32 {
	random := rand.New(rand.NewPCG(seed, 1))
	samples := make([]float32, n)
	for i := range samples {
		samples[i] = float32(random.NormFloat64())
	}
	return samples
}

func sine(hz, rate float64, n int) []float32 {
	samples := make([]float32, n)
	for i := range samples {
		samples[i] = float32(math.Sin(2 * math.Pi * hz * float64(i) / rate))
	}
	return samples
}

func largestDifference(a, b []float32) (largest float64) {
	for i := range a {
		largest = max(largest, math.Abs(float64(a[i]-b[i])))
	}
	return largest
}

func TestKernelsMatchPlainLoops(t *testing.T) {
	for columns := range 42 {
		const rows = 7
		matrix, x := noise(rows*columns, 1), noise(columns, 2)
		got, want := make([]float32, rows), make([]float32, rows)
		MulVec(got, matrix, x)
		for i, weight := range matrix {
			want[i/columns] += weight * x[i%columns]
		}
		if d := largestDifference(got, want); d > 1e-4 {
			t.Errorf("MulVec with %d columns is off by %g", columns, d)
		}
		sum := slices.Clone(x)
		AddScaled(sum, -1, x)
		if d := largestDifference(sum, make([]float32, columns)); d != 0 {
			t.Errorf("AddScaled with %d values is off by %g", columns, d)
		}
	}
}

func TestResampleKeepsAToneInPlace(t *testing.T) {
	for _, rates := range [][2]float64{{360, 125}, {125, 360}, {128, 125}, {2000, 125}, {249.89, 360}} {
		from, to := rates[0], rates[1]
		got := Resample(sine(15, from, int(from*20)), from, to)
		if d := largestDifference(got[50:len(got)-50], sine(15, to, len(got))[50:]); !(d < 0.01) {
			t.Errorf("%v to %v Hz is off by %g", from, to, d)
		}
	}
}

func TestResampleRemovesWhatWouldAlias(t *testing.T) {
	got := Resample(sine(100, 360, 3600), 360, 125)[50:1200]
	if d := largestDifference(got, make([]float32, len(got))); d > 0.01 {
		t.Errorf("a 100 Hz tone survives at %g", d)
	}
}

func TestResampleKeepsGapsLocal(t *testing.T) {
	samples := slices.Repeat([]float32{5}, 1000)
	signal.FillGap(samples[400:600])
	for i, sample := range Resample(samples, 500, 125) {
		if inGap := i >= 100 && i < 150; inGap != signal.IsGap(sample) || math.Abs(float64(sample-5)) > 1e-4 {
			t.Fatalf("sample %d is %v", i, sample)
		}
	}
}

func TestReadResampledIsTheSameInPieces(t *testing.T) {
	samples := noise(60000, 3)
	whole, piece := Resample(samples, 360, 125), make([]float32, 100)
	if err := ReadResampled(piece, signal.NewChannel(samples, 360), 12345, 125); err != nil {
		t.Fatal(err)
	}
	if d := largestDifference(piece, whole[12345:]); d > 1e-5 {
		t.Errorf("a piece differs from the whole by %g", d)
	}
}

func TestFiltersPassAndStop(t *testing.T) {
	for _, c := range []struct {
		name     string
		filter   Biquad
		hz, gain float64
	}{
		{"low-pass at its cut-off", LowPass(40, 500), 40, math.Sqrt2 / 2},
		{"high-pass above", HighPass(0.5, 500), 10, 1},
		{"notch at its centre", Notch(50, 500, 10), 50, 0},
	} {
		samples := sine(c.hz, 500, 10000)
		c.filter.Apply(samples)
		if gain := math.Sqrt(float64(Dot(samples[5000:], samples[5000:])) / 2500); math.Abs(gain-c.gain) > 0.01 {
			t.Errorf("%s: gain %.3f, want %.3f", c.name, gain, c.gain)
		}
	}
}

func TestHighPassIgnoresAnOffsetAfterAGap(t *testing.T) {
	samples := []float32{200, 200, signal.Gap(), -90, -90}
	ZeroPhase(samples, HighPass(0.5, 125))
	if !signal.IsGap(samples[2]) || math.Abs(float64(samples[0])) > 1e-3 || math.Abs(float64(samples[4])) > 1e-3 {
		t.Errorf("got %v", samples)
	}
}

func TestMedianFilterMatchesSorting(t *testing.T) {
	src := noise(200, 4)
	got := make([]float32, len(src))
	MedianFilter(got, src, 11)
	for i := 5; i < 195; i++ {
		if want := Median(slices.Clone(src[i-5 : i+6])); got[i] != want {
			t.Fatalf("sample %d is %v, want %v", i, got[i], want)
		}
	}
}

func TestMedianRowsMatchesSorting(t *testing.T) {
	for n := 1; n < 35; n++ {
		rows, want, got := make([][]float32, n), make([]float32, 19), make([]float32, 19)
		for i := range rows {
			rows[i] = noise(len(want), uint64(i))
		}
		for column := range want {
			var values []float32
			for _, row := range rows {
				values = append(values, row[column])
			}
			want[column] = Median(values)
		}
		MedianRows(got, rows)
		if d := largestDifference(got, want); d > 1e-6 {
			t.Errorf("%d rows: off by %g", n, d)
		}
	}
}

func BenchmarkResampleHour(b *testing.B) {
	channel, dst := signal.NewChannel(noise(360*3600, 1), 360), make([]float32, 125*3600)
	for b.Loop() {
		_ = ReadResampled(dst, channel, 0, 125)
	}
}
