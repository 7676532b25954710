package paper

import (
	"math"
	"slices"
)

// rangeParts is the number of parts whose extremes decide an excerpt's range.
const rangeParts = 8

// Excerpt is the visible part of a lead: its samples, or their extremes in each pixel column.
// Reuse one to draw without allocating.
type Excerpt struct {
	samples []float32
	first   int // the number of the first sample
	columns []extent
	left    int // the x of the first column
}

// Range returns the values between which the signal usually swings, and false
// if it is all gap. One artefact does not move them.
func (e *Excerpt) Range() (low, high float64, ok bool) {
	lows, highs := make([]float32, 0, rangeParts), make([]float32, 0, rangeParts)
	for i := range rangeParts {
		part := extentOf(e.samples[i*len(e.samples)/rangeParts : (i+1)*len(e.samples)/rangeParts])
		part.join(union(e.columns[i*len(e.columns)/rangeParts : (i+1)*len(e.columns)/rangeParts]))
		if !part.empty() && !math.IsInf(float64(part.high-part.low), 0) {
			lows, highs = append(lows, part.low), append(highs, part.high)
		}
	}
	if len(lows) == 0 {
		return 0, 0, false
	}
	slices.Sort(lows)
	slices.Sort(highs)
	outliers := len(lows) / 4
	return float64(lows[outliers]), float64(highs[len(highs)-1-outliers]), true
}
