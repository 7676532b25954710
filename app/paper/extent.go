package paper

import "math"

// extent is a range of values or of y. It is empty when low exceeds high.
type extent struct{ low, high float32 }

var emptyExtent = extent{low: math.MaxFloat32, high: -math.MaxFloat32}

func (e extent) empty() bool { return e.low > e.high }

// include widens the extent to a value, unless that is a gap.
func (e *extent) include(value float32) { e.join(extent{low: value, high: value}) }

func (e *extent) join(other extent) {
	if other.low < e.low {
		e.low = other.low
	}
	if other.high > e.high {
		e.high = other.high
	}
}

func union(extents []extent) extent {
	all := emptyExtent
	for _, e := range extents {
		all.join(e)
	}
	return all
}

// plainExtentOf is extentOf without vector instructions.
func plainExtentOf(samples []float32) extent {
	all := emptyExtent
	for _, sample := range samples {
		all.include(sample)
	}
	return all
}
