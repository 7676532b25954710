package assets

import (
	"slices"
	"testing"
)

// The expected values are those of scipy.datasets.electrocardiogram.
func TestTheDemoIsSciPysRecording(t *testing.T) {
	record, first := Demo(), make([]float32, 3)
	if err := record.Read(first, 0, 0); err != nil {
		t.Fatal(err)
	}
	if record.Seconds(record.Length) != 300 || !slices.Equal(first, []float32{-0.245, -0.215, -0.185}) {
		t.Errorf("%g s, starting %v", record.Seconds(record.Length), first)
	}
}
