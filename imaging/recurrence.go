package imaging

import "math"

// Recurrence fills dst, n by n for n points, with 1 where two points differ by
// at most threshold times the largest difference, and 0 elsewhere.
func Recurrence(dst, points []float32, threshold float32) {
	low, high := Range(points)
	limit := math.Float32bits(threshold * (high - low))
	const magnitude, one = 0x7fffffff, 0x3f800000
	for i, a := range points {
		row := dst[i*len(points):][:len(points)]
		for j, b := range points {
			// Comparing the bits compiles without a branch, which noise would keep mispredicting.
			var bits uint32
			if math.Float32bits(a-b)&magnitude <= limit {
				bits = one
			}
			row[j] = math.Float32frombits(bits)
		}
	}
}

// Distances fills dst, n by n for n points, with their differences as a share of the largest.
func Distances(dst, points []float32) {
	for i, a := range points {
		for j, b := range points {
			dst[i*len(points)+j] = max(a-b, b-a)
		}
	}
	Normalise(dst[:len(points)*len(points)])
}
