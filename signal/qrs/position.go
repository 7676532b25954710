package qrs

// A beat's position is its main peak. Where two peaks are nearly equal, the higher would
// change from beat to beat and shake the intervals, so the choice follows the recent beats.
const (
	// The other peak takes over when it averages this many times higher.
	peakHysteresis = 1.12
	// A beat keeps to the usual peak only if that reaches this share of its highest.
	lowestMainPeak = 0.5
	lowestTwin     = 0.65
)

// steadyDirection picks the direction that is higher, on average, in beats like this one.
func (h *history) steadyDirection(c *candidate) int {
	h.beats.correlate(&c.outline)
	heights := [2]float32{c.peaks[up].height, c.peaks[down].height}
	usual := c.main
	for age := h.beats.count() - 1; age >= 0; age-- {
		if slot := (h.beats.added - 1 - age) % albumSize; h.beats.correlations[slot] > alike {
			m := &h.marks[slot]
			heights[up] += m.heights[up]
			heights[down] += m.heights[down]
			usual = m.main
		}
	}
	if heights[1-usual] > peakHysteresis*heights[usual] {
		usual = 1 - usual
	}
	if c.peaks[usual].height < lowestMainPeak*c.peaks[c.main].height {
		return c.main
	}
	return usual
}

// notches chooses between the two summits of notched complexes.
type notches struct {
	lead float32 // running mean of the later summit's height over the earlier's, in octaves
	seen int
	late bool
}

func (n *notches) choose(highest, twin peak) peak {
	if twin.height <= lowestTwin*highest.height {
		return highest
	}
	early, late := highest, twin
	if late.tick < early.tick {
		early, late = late, early
	}
	n.seen++
	n.lead += (octaves(late.height, early.height) - n.lead) / float32(min(n.seen, 16))
	if abs(n.lead) > octaves(peakHysteresis, 1) {
		n.late = n.lead > 0
	}
	if n.late {
		return late
	}
	return early
}
