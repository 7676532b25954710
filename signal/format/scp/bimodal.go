package scp

import (
	"errors"
	"slices"
)

const lossyWarning = "the file uses lossy bimodal compression: outside the QRS complexes, samples are interpolated"

var errBimodal = errors.New("its SCP-ECG bimodal compression is of a form that ECG Lens does not read: " +
	"export it again without that, or as DICOM or HL7 aECG")

// thinning is bimodal compression: outside the protected zones, one value stands for several samples.
type thinning struct {
	interval  int      // microseconds between the restored samples
	factor    int      // samples a value; 1 where nothing is thinned
	protected [][2]int // first and last sample of each zone, in order
}

// thinning reads the zones of section 4. Section 6 states the thinned interval, and section 5 the full one.
func (s sections) thinning(rhythm waveforms) (thinning, error) {
	const largestFactor, subtractionEntrySize = 16, 14
	if rhythm.bimodal == 0 {
		return thinning{interval: rhythm.interval, factor: 1}, nil
	}
	t := thinning{interval: s.waveforms(sectionReference, 0).interval}
	if rhythm.bimodal != 1 || t.interval == 0 || rhythm.interval%t.interval != 0 || rhythm.interval > largestFactor*t.interval {
		return t, errBimodal
	}
	t.factor = rhythm.interval / t.interval
	c := s.cursor(sectionBeats)
	c.Take(4) // the reference beat's length and fiducial point
	beats := c.Uint16()
	c.Take(beats * subtractionEntrySize)
	for ; beats > 0 && !c.Short; beats-- {
		t.protected = append(t.protected, [2]int{c.Uint32(), c.Uint32()})
	}
	if c.Short {
		return t, errBimodal
	}
	slices.SortFunc(t.protected, func(a, b [2]int) int { return a[0] - b[0] })
	return t, nil
}

// restore returns a lead's samples from its stored values. Each thinned value
// is put at the middle of the samples it stands for, and straight lines join them.
func (t thinning) restore(values []float32, span leadSpan) ([]float32, error) {
	if t.factor == 1 || len(values) == 0 {
		return values, nil
	}
	var samples []float32
	zones, covered := t.protected, 0
	lastPlace, lastValue := -1.0, values[0]
	for ; len(values) > 0 && span.first+covered <= span.last; values = values[1:] {
		sample := span.first + covered
		for len(zones) > 0 && zones[0][1] < sample {
			zones = zones[1:]
		}
		width := min(t.factor, span.last-sample+1)
		if len(zones) > 0 {
			width = max(1, min(width, zones[0][0]-sample))
		}
		place := float64(covered) + float64(width-1)/2
		for at := float64(len(samples)); at <= place; at++ {
			samples = append(samples, lastValue+(values[0]-lastValue)*float32((at-lastPlace)/(place-lastPlace)))
		}
		lastPlace, lastValue, covered = place, values[0], covered+width
	}
	// Only the padding to a whole word may be left; more means that the writer placed its values otherwise.
	const paddingBits = 16
	if len(values) > paddingBits {
		return nil, errBimodal
	}
	return append(samples, slices.Repeat([]float32{lastValue}, covered-len(samples))...), nil
}
