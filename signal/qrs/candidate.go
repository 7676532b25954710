package qrs

import "slices"

const (
	// peakRadius is how far a candidate's peaks may lie from its burst, in ticks.
	peakRadius = 9
	// hopelessOdds are the log odds, by shape alone, below which context is not consulted.
	hopelessOdds = -6.5
)

// peak is a candidate's furthest excursion in one direction.
type peak struct {
	tick   int
	shift  float32 // where the true summit lies, in ticks from tick
	height float32 // distance from the baseline; 0 if the wave has no summit on this side
}

// The two directions, as indices of candidate.peaks.
const (
	up = iota
	down
)

// candidate is a burst of slope that may be a QRS complex.
type candidate struct {
	tick     int
	strength float32 // the envelope there
	baseline float32
	swing    float32 // peak to peak
	peaks    [2]peak
	twins    [2]peak // the second highest summits, as in a notched complex
	main     int     // the direction of the higher peak

	// shape is the shape network's output. Its first value is the log odds of a beat.
	shape    [shapeOutputs]float32
	outline  outline
	likeness likeness // to the beats accepted so far
	compared int      // how many those were
	deferred bool     // the first look left it in doubt
	// inputs is what the shape network saw, kept only while tracing.
	inputs []float32
}

func (c *candidate) odds() float32 { return c.shape[0] }

// plausible reports whether the shape alone leaves any chance of a beat.
func (c *candidate) plausible() bool { return c.odds() > hopelessOdds }

// locate describes the burst at tick.
func (c *candidate) locate(t *trace, tick int) {
	c.tick, c.strength, c.baseline = tick, t.envelope.at(tick), baselineAt(t, tick)
	wave := t.wave.span(tick-peakRadius-1, tick+peakRadius+2)
	low, high := wave[0], wave[0]
	for _, v := range wave {
		if v < low {
			low = v
		} else if v > high {
			high = v
		}
	}
	c.swing = high - low
	c.peaks[up], c.twins[up] = summits(wave, tick, c.baseline, 1)
	c.peaks[down], c.twins[down] = summits(wave, tick, c.baseline, -1)
	c.main = up
	rise, fall := c.peaks[up].height, c.peaks[down].height
	if fall > rise || (fall == rise && wave[0] > wave[len(wave)-1]) { // the tie-break turns over with the signal
		c.main = down
	}
}

// baselineAt is the median of the wave from 210 ms before tick to 130 ms after.
// It leans to the earlier side because an ST segment may be far from level.
func baselineAt(t *trace, tick int) float32 {
	var levels [7]float32
	for i, offset := range [...]int{-26, -20, -15, -11, -8, 10, 16} {
		levels[i] = t.wave.at(tick + offset)
	}
	slices.Sort(levels[:])
	return levels[len(levels)/2]
}

// summits finds the two highest turning points of sign*wave, which is centred on tick.
func summits(wave []float32, tick int, baseline, sign float32) (best, second peak) {
	best.tick = tick
	for i := 1; i < len(wave)-1; i++ {
		rise, fall := sign*(wave[i]-wave[i-1]), sign*(wave[i]-wave[i+1])
		if rise <= 0 || fall < 0 {
			continue
		}
		shift := (rise - fall) / (2 * (rise + fall)) // the vertex of a parabola through the three
		p := peak{tick: tick + i - len(wave)/2, shift: shift, height: sign*(wave[i]-baseline) + (rise-fall)*shift/4}
		if p.height > best.height {
			best, second = p, best
		} else if p.height > second.height {
			second = p
		}
	}
	return best, second
}
