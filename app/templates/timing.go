package templates

import (
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// Intervals in the running medians that a beat's timing is measured against.
const nearIntervals, farIntervals = 11, 301

// Weights of the logarithms of interval ratios, on the scale of those of the shape.
const earlyWeight, lateWeight, changeWeight = 1.4, 0.56, 0.8

// describeTiming fills in how early each beat comes, and what surrounds it.
func describeTiming(described features, beats []signal.Beat) {
	if len(beats) < 2 {
		return
	}
	before := make([]float32, len(beats))
	for i := range beats {
		before[i] = signal.Gap()
		if interval, ok := signal.RR(beats, i); ok && interval > 0 {
			before[i] = float32(interval)
		}
	}
	dsp.FillGaps(before)
	if before[0] == 0 { // no two beats are neighbours
		return
	}
	near, far := make([]float32, len(beats)), make([]float32, len(beats))
	dsp.MedianFilter(near, before, nearIntervals)
	dsp.MedianFilter(far, before, farIntervals)
	for i := range beats {
		earlier, after := before[max(i-1, 0)], before[min(i+1, len(beats)-1)]
		timing := described.of(i)[timingAt:verdictAt]
		timing[0] = prematurity(before[i], near[i])
		timing[1] = prematurity(before[i], far[i])
		// Only shortening counts here: the beat after a pause is an ordinary one.
		timing[2] = changeWeight * min(logRatio(before[i], earlier), 0)
		timing[3] = changeWeight * max(logRatio(after, before[i]), 0)
		timing[4] = changeWeight * logRatio(near[i], far[i])
	}
}

func prematurity(interval, usual float32) float32 {
	if interval > usual {
		return lateWeight * logRatio(interval, usual)
	}
	return earlyWeight * logRatio(interval, usual)
}
