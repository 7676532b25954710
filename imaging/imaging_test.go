package imaging

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"ecglens/signal"
)

func TestDWTPositionLocatesAWave(t *testing.T) {
	beat := make([]float32, 280)
	for i := range beat {
		beat[i] = float32(math.Exp(-math.Pow(float64(i-150)/12, 2)))
	}
	for _, name := range WaveletNames() {
		for levels := 1; levels <= 3; levels++ {
			transform := NewDWT(wavelets[name], levels)
			approximation := transform.Decompose(beat)[levels]
			found := transform.Position(levels, float64(slices.Index(approximation, slices.Max(approximation))))
			if spacing := float64(int(1) << levels); math.Abs(found-150) > spacing {
				t.Errorf("%s, %d levels: the wave at sample 150 is placed at %.1f", name, levels, found)
			}
		}
	}
}

// cutBeat is the synthetic beat with its P and T waves cut through by a neighbour's worth of nonsense.
func cutBeat(tb testing.TB) (whole, cut []float32, known signal.Span) {
	whole, known = reference(tb, "beat")[:270], signal.Span{Start: 40, End: 200}
	cut = slices.Repeat([]float32{9}, len(whole))
	copy(cut[known.Start:], whole[known.Start:known.End])
	return whole, cut, known
}

func TestExtendPredictsTheRestOfTheWaves(t *testing.T) {
	whole, got, known := cutBeat(t)
	NewExtender(360).Extend(got, 100, known)
	if !slices.Equal(got[known.Start:known.End], whole[known.Start:known.End]) {
		t.Fatal("the recorded samples changed")
	}
	// Repeating the last known sample would be off by the T wave's height, 0.35.
	for i := range whole {
		if math.Abs(float64(got[i]-whole[i])) > 0.1 {
			t.Fatalf("sample %d is predicted as %.3f, and is %.3f", i, got[i], whole[i])
		}
	}
	for _, step := range []float32{got[known.Start] - got[known.Start-1], got[known.End] - got[known.End-1]} {
		if math.Abs(float64(step)) > 0.02 {
			t.Errorf("a joint has a step of %.3f", step)
		}
	}
}

func TestExtendIsRepeatable(t *testing.T) {
	_, first, known := cutBeat(t)
	second, extender := slices.Clone(first), NewExtender(360)
	extender.Extend(first, 100, known)
	extender.Extend(make([]float32, 270), 109, signal.Span{Start: 109, End: 110})
	extender.Extend(second, 100, known)
	if !slices.Equal(first, second) {
		t.Error("the same beat was extended in two ways")
	}
}

func TestPaintRepeatsCells(t *testing.T) {
	got := make([]float32, 3*4*4)
	Rainbow.Paint(got, []float32{0, 1, 0.5, float32(math.NaN())}, 2, 4)
	for i, value := range got {
		level := [2][2]int{{0, 255}, {128, 0}}[i%16/8][i%4/2]
		if want := Rainbow[level][i/16]; value != want {
			t.Fatalf("value %d is %g, want %g", i, value, want)
		}
	}
}

func ExampleRecurrence() {
	plot := make([]float32, 3*3)
	Recurrence(plot, []float32{0, 1, 0.1}, 0.2)
	fmt.Println(plot[:3], plot[3:6], plot[6:])
	// Output: [1 0 1] [0 1 0] [1 0 1]
}

func ExampleInterpolate() {
	stretched := make([]float32, 5)
	Interpolate(stretched, []float32{0, 4, 2})
	fmt.Println(stretched)
	// Output: [0 2 4 3 2]
}

func ExampleShrink() {
	mean := make([]float32, 1)
	Shrink(mean, []float32{1, 2, 3, 6}, 1, 2)
	fmt.Println(mean)
	// Output: [3]
}

func BenchmarkExtend(b *testing.B) {
	_, beat, known := cutBeat(b)
	extender := NewExtender(360)
	for b.Loop() {
		extender.Extend(beat, 100, known)
	}
}
