package dsp

// RemoveWander takes the baseline below cutoff Hz out of a short excerpt without
// gaps, in place and with no phase shift. The excerpt is mirrored at both ends,
// so one that begins on an R peak starts no transient.
func RemoveWander(samples []float32, cutoff, rate float64) {
	if len(samples) == 0 {
		return
	}
	margin, last := min(int(rate/cutoff), len(samples)-1), len(samples)-1
	padded := make([]float32, len(samples)+2*margin)
	copy(padded[margin:], samples)
	for i := 1; i <= margin; i++ {
		padded[margin-i], padded[margin+last+i] = samples[i], samples[last-i]
	}
	ZeroPhase(padded, HighPass(cutoff, rate))
	copy(samples, padded[margin:])
}
