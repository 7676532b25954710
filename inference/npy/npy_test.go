package npy

import (
	"bytes"
	"io"
	"path/filepath"
	"slices"
	"testing"
)

func TestRoundTrip(t *testing.T) {
	path, want := filepath.Join(t.TempDir(), "a.npy"), []float32{1, 2, 3, 4, 5, -6.5}
	if err := WriteFile(path, want, 2, 3); err != nil {
		t.Fatal(err)
	}
	got, shape, err := ReadFile[float32](path)
	if err != nil || !slices.Equal(got, want) || !slices.Equal(shape, []int{2, 3}) {
		t.Errorf("got %v %v, %v", got, shape, err)
	}
	if _, _, err := ReadFile[int64](path); err == nil {
		t.Error("floats were read as integers")
	}
}

func TestValuesAreAligned(t *testing.T) {
	var out bytes.Buffer
	if err := Write(&out, []uint8{7}, 1); err != nil || out.Len()%64 != 1 {
		t.Errorf("wrote %d bytes, %v", out.Len(), err)
	}
}

func TestShapeMustFit(t *testing.T) {
	if Write(io.Discard, []uint8{1, 2, 3}, 2, 2) == nil {
		t.Error("three values filled a 2 x 2 array")
	}
}
