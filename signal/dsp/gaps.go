package dsp

import (
	"math"

	"ecglens/signal"
)

// HasGaps reports whether any sample is a gap or infinite.
func HasGaps(samples []float32) bool {
	// One vectorised pass settles the usual case, since any NaN spreads to the sum.
	if finite(Dot(samples, samples)) {
		return false
	}
	for _, sample := range samples {
		if !finite(sample) {
			return true
		}
	}
	return false
}

// FillGaps gives each gap the value of the nearest recorded sample, in place,
// so that filters can run over it. With nothing recorded it writes zeros.
func FillGaps(samples []float32) {
	if !HasGaps(samples) {
		return
	}
	for start := 0; start < len(samples); start++ {
		if finite(samples[start]) {
			continue
		}
		end := start
		for end < len(samples) && !finite(samples[end]) {
			end++
		}
		fillGap(samples, signal.Span{Start: start, End: end})
		start = end
	}
}

func fillGap(samples []float32, gap signal.Span) {
	var before, after float32
	switch {
	case gap.Start > 0 && gap.End < len(samples):
		before, after = samples[gap.Start-1], samples[gap.End]
	case gap.Start > 0:
		before, after = samples[gap.Start-1], samples[gap.Start-1]
	case gap.End < len(samples):
		before, after = samples[gap.End], samples[gap.End]
	}
	middle := gap.Start + gap.Len()/2
	for i := gap.Start; i < middle; i++ {
		samples[i] = before
	}
	for i := middle; i < gap.End; i++ {
		samples[i] = after
	}
}

func finite(x float32) bool {
	const exponent = 0x7f800000
	return math.Float32bits(x)&exponent != exponent
}
