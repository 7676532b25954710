package waves

import (
	"slices"

	"ecglens/signal/dsp"
)

// removeSpikes bridges pacemaker spikes, in place. A spike bends the trace far
// more sharply than any heartbeat can, and would pass for the QRS complex's fastest instant.
func (v vector) removeSpikes() {
	const (
		swingTime = int(16 * ms)
		margin    = 4 * ms
		// A spike's bend exceeds this share of a QRS complex's swing, and this multiple of the noise's bend.
		minSwingShare, minNoiseMultiple = 0.35, 8
		// QRS complexes fill more of the time than lies above this quantile, and spikes less.
		swingQuantile = 0.97
		// The recorder's filters make a spike ring, down to this share of the threshold.
		ringing = 0.25
	)
	if len(v) == 0 || len(v[0]) < Rate {
		return
	}
	length := len(v[0])
	bends, swings := make([]float32, length), make([]float32, 0, length)
	for i := swingTime; i < length-swingTime; i++ {
		if bends[i] = v.offChord(i, i-1, i+1); i%margin == 0 {
			swings = append(swings, v.distance(i-swingTime, i))
		}
	}
	slices.Sort(swings)
	threshold := max(minSwingShare*swings[int(swingQuantile*float64(len(swings)))], minNoiseMultiple*dsp.Median(slices.Clone(bends)))
	for i := swingTime; i < length-swingTime; i++ {
		if bends[i] <= threshold {
			continue
		}
		start, end := i-margin, i+margin
		for start > i-swingTime && bends[start] > ringing*threshold {
			start--
		}
		for end < i+swingTime && max(bends[end-1], bends[end]) > ringing*threshold {
			end++
		}
		v.bridge(start, end)
		i = end
	}
}

// bridge joins two samples by a straight line.
func (v vector) bridge(start, end int) {
	for _, lead := range v {
		for i := start + 1; i < end; i++ {
			lead[i] = lead[start] + (lead[end]-lead[start])*float32(i-start)/float32(end-start)
		}
	}
}
