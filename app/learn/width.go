package learn

import (
	"math"
	"slices"

	"ecglens/signal/dsp"
)

// qrsWidth estimates the seconds of the QRS complex in a window, or gives NaN where its ends are lost.
// From the peak it walks outwards until the trace has become level, near the baseline.
func qrsWidth(window []float32) float64 {
	// In samples at measureRate.
	const core, reach, levelRun, slurReturn = 20, 45, 4, 14
	slopes := make([]float32, len(window)-1)
	for i := range slopes {
		slopes[i] = abs(window[i+1] - window[i])
	}
	around := window[windowPeak-core : windowPeak+core]
	height := slices.Max(around) - slices.Min(around)
	steepest := slices.Max(slopes[windowPeak-core : windowPeak+core])
	// Level is slow beside the complex itself, and no steeper than the noise.
	level := max(0.05*steepest, 2*dsp.Median(slices.Clone(slopes)))
	if !(level < steepest/2) {
		return math.NaN()
	}
	edge := func(step int) float64 {
		run := 0
		for distance := range reach {
			i := windowPeak + step*distance
			// A notch or a rounded top is level too, but far from the baseline. So
			// is the trough of a slurred S wave, which unlike an ST segment soon returns.
			away := abs(window[i])
			slurred := step > 0 && away > 0.12*height && abs(window[i+slurReturn]) < away/2
			if run++; slopes[i] > level || away > 0.4*height || slurred {
				run = 0
			}
			if run == levelRun {
				return float64(distance + 1 - levelRun)
			}
		}
		return math.NaN()
	}
	return (edge(-1) + edge(1) - 1) / measureRate
}

func abs(x float32) float32 { return max(x, -x) }
