package imaging

import (
	"math"
	"slices"
)

// The fields are those of Wang and Oates 2015, as pyts computes them. Each is n by n for n samples.

// GASF fills dst with the Gramian angular summation field: the cosine of the
// sum of two angles, whose cosines are the samples scaled to run from -1 to 1.
func GASF(dst, samples []float32) {
	cos, sin := angles(samples)
	for i := range samples {
		for j := range samples {
			dst[i*len(samples)+j] = cos[i]*cos[j] - sin[i]*sin[j]
		}
	}
}

// GADF fills dst with the Gramian angular difference field: the sine of the row's angle less the column's.
func GADF(dst, samples []float32) {
	cos, sin := angles(samples)
	for i := range samples {
		for j := range samples {
			dst[i*len(samples)+j] = sin[i]*cos[j] - cos[i]*sin[j]
		}
	}
}

func angles(samples []float32) (cos, sin []float32) {
	cos, sin = slices.Clone(samples), make([]float32, len(samples))
	Normalise(cos)
	for i, share := range cos {
		cos[i], sin[i] = 2*share-1, 2*float32(math.Sqrt(float64(share*(1-share))))
	}
	return cos, sin
}

// MTF fills dst with the Markov transition field: the chance that a sample in
// the row's quantile bin is followed by one in the column's.
func MTF(dst, samples []float32, bins int) {
	states := quantileBins(samples, bins)
	steps, departures := make([]float32, bins*bins), make([]float32, bins)
	for i, next := range states[1:] {
		steps[states[i]*bins+next]++
		departures[states[i]]++
	}
	for i := range steps {
		steps[i] /= max(departures[i/bins], 1)
	}
	for i, from := range states {
		for j, to := range states {
			dst[i*len(states)+j] = steps[from*bins+to]
		}
	}
}

func quantileBins(samples []float32, bins int) []int {
	sorted := slices.Sorted(slices.Values(samples))
	// No sample lies between an interpolated quantile and the sample just below it, so that one serves as the edge.
	edges := make([]float32, bins-1)
	for i := range edges {
		edges[i] = sorted[(i+1)*(len(sorted)-1)/bins]
	}
	states := make([]int, len(samples))
	for i, sample := range samples {
		states[i], _ = slices.BinarySearch(edges, sample)
	}
	return states
}
