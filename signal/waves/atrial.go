package waves

import (
	"math"

	"ecglens/signal/dsp"
)

// The beats' P waves must correlate with one another by minLikeness, and by more in an irregular rhythm.
const (
	minLikeness          = 0.6
	minLikenessIrregular = 0.75
	irregular            = 0.07
)

// repeats reports whether a bump in the median beat is a P wave, which comes
// before beat after beat. Fibrillation and dissociated P waves leave a bump too,
// but one that the single beats do not resemble.
func (e *excerpt) repeats(p Wave, beats []int, rhythm rhythm) bool {
	start, end := max(p.Onset-30*ms, 0), p.End+10*ms
	var shapes [][]float32
	var total []float32
	for _, beat := range beats {
		if offset := beat - anchor; e.recorded(offset+start, offset+end) {
			shape := independent(e.leads).shape(offset+start, offset+end)
			if total == nil {
				total = make([]float32, len(shape))
			}
			dsp.AddScaled(total, 1, shape)
			shapes = append(shapes, shape)
		}
	}
	likeness := make([]float32, len(shapes))
	for i, shape := range shapes {
		// Each beat is compared with the others only, or a few beats would always agree with their own mean.
		dsp.AddScaled(total, -1, shape)
		likeness[i] = dsp.Dot(shape, total) / float32(math.Sqrt(float64(dsp.Dot(total, total)))+1e-9)
		dsp.AddScaled(total, 1, shape)
	}
	if rhythm.irregularity > irregular {
		return dsp.Median(likeness) >= minLikenessIrregular
	}
	return dsp.Median(likeness) >= minLikeness
}

// shape strings together the leads from start to end, each averaged over 20 ms
// steps against noise and freed of its trend, and scales the whole to length 1.
func (v vector) shape(start, end int) (shape []float32) {
	const step = 20 * ms
	for _, lead := range v {
		first := len(shape)
		for i := start; i+step <= end; i += step {
			shape = append(shape, mean(lead[i:i+step]))
		}
		detrend(shape[first:])
	}
	length := float32(math.Sqrt(float64(dsp.Dot(shape, shape))))
	for i := range shape {
		shape[i] /= max(length, math.SmallestNonzeroFloat32)
	}
	return shape
}

// detrend subtracts the least-squares line from two or more samples.
func detrend(samples []float32) {
	subtract(samples, mean(samples))
	middle := float32(len(samples)-1) / 2
	var moment, spread float32
	for i, sample := range samples {
		moment, spread = moment+(float32(i)-middle)*sample, spread+(float32(i)-middle)*(float32(i)-middle)
	}
	for i := range samples {
		samples[i] -= moment / spread * (float32(i) - middle)
	}
}
