package track

import (
	"math"

	"ecglens/signal/format/internal/limit"
)

// retimeChunk bounds the stored samples that one step of a retimed read holds.
const retimeChunk = 1 << 16

// retime brings the track to another rate as the WFDB library does: a slower
// track repeats its samples, and a faster one is averaged.
func (t *Track) retime(rate float64) error {
	if math.Abs(t.Rate-rate) <= 1e-12*rate {
		return nil
	}
	stored, ratio := *t, t.Rate/rate
	length := math.Ceil(float64(t.Length)/ratio - 1e-6)
	if err := limit.CheckLength(length, rate); err != nil {
		return err
	}
	// The margin keeps rounding from moving a sample that falls exactly on a stored one.
	position := func(sample int) int {
		return int(min(float64(sample)*ratio*(1+1e-15)+1e-9, float64(stored.Length)))
	}
	step := int(max(1, min(retimeChunk/ratio, retimeChunk)))
	t.Rate, t.Length = rate, int(length)
	t.Read = func(dst []float32, start int) error {
		for len(dst) > 0 {
			count, first := min(len(dst), step), position(start)
			samples := make([]float32, position(start+count)-first+1)
			if err := stored.ReadPadded(samples, first); err != nil {
				return err
			}
			for i := range count {
				from := position(start+i) - first
				dst[i] = mean(samples[from:max(from+1, position(start+i+1)-first)])
			}
			dst, start = dst[count:], start+count
		}
		return nil
	}
	return nil
}

func mean(samples []float32) float32 {
	sum := 0.0
	for _, sample := range samples {
		sum += float64(sample)
	}
	return float32(sum / float64(len(samples)))
}
