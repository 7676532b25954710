package zebra

import (
	"math"
	"slices"
	"testing"
)

func TestFindsAMinimumAwayFromTheOrigin(t *testing.T) {
	target := []float64{0.6, -0.4, 0.2}
	bowl := func(point []float64) (sum float64) {
		for d, x := range point {
			sum += (x - target[d]) * (x - target[d])
		}
		return sum
	}
	herd := NewHerd(20, len(target))
	found := slices.Clone(herd.Minimise(bowl, 100, 7))
	if distance := math.Sqrt(bowl(found)); distance > 0.05 {
		t.Errorf("found %v, %.3f from the minimum", found, distance)
	}
	if again := herd.Minimise(bowl, 100, 7); !slices.Equal(found, again) {
		t.Errorf("one seed gave %v and then %v", found, again)
	}
}

func TestStaysInsideTheCube(t *testing.T) {
	found := NewHerd(10, 1).Minimise(func(point []float64) float64 { return -point[0] }, 200, 1)
	if found[0] > 1 || found[0] < 0.95 {
		t.Errorf("the slope's lowest point inside the cube is 1, found %g", found[0])
	}
}
