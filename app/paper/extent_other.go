//go:build !amd64

package paper

// extentOf returns the least and greatest of the samples that are no gaps.
func extentOf(samples []float32) extent { return plainExtentOf(samples) }
