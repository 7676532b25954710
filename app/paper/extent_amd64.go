package paper

const vectorLength = 4

// extentOf returns the least and greatest of the samples that are no gaps.
func extentOf(samples []float32) extent {
	if len(samples) < vectorLength {
		return plainExtentOf(samples)
	}
	low, high := extremesSSE(samples)
	return extent{low: low, high: high}
}

// extremesSSE needs at least vectorLength samples.
//
//go:noescape
func extremesSSE(samples []float32) (low, high float32)
