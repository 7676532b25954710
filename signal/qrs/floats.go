package qrs

import "math"

func abs(v float32) float32 {
	return math.Float32frombits(math.Float32bits(v) &^ (1 << 31))
}

// highest returns the largest of values, which must not be negative or NaN.
func highest(values []float32) float32 {
	var bits uint32 // such floats order as their bits do, and integer max needs no branch
	for _, v := range values {
		bits = max(bits, math.Float32bits(v))
	}
	return math.Float32frombits(bits)
}

func clamp(v, limit float32) float32 {
	if v > limit {
		return limit
	}
	if v < -limit {
		return -limit
	}
	return v
}

// octaves returns log2(a/b), to within 0.09 and limited to ±6. It reads the float's
// bits as a number, which is exact at powers of two and linear between them.
func octaves(a, b float32) float32 {
	if !(a > 0 && b > 0) {
		return 0
	}
	return clamp(float32(int32(math.Float32bits(a/b))-127<<23)/(1<<23), 6)
}

func flag(set bool) float32 {
	if set {
		return 1
	}
	return 0
}
