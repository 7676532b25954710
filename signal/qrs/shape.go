package qrs

// The shape network's inputs, in order. Lengths are in ticks.
const (
	earlyPoints    = 24 // the wave from 740 ms before the main peak, coarsely
	finePoints     = 40 // every tick for 160 ms either side of it
	latePoints     = 4  // on to 250 ms after it, coarsely
	envelopePoints = 26 // the envelope's highs from 1.4 s before the burst to 260 ms after
	coarseStep     = 3
	envelopeStep   = 8
	envelopeAhead  = 33
)

// describeShape writes the shape network's inputs. The wave is measured from the
// baseline in units of the candidate's own swing, with its main peak upwards.
func describeShape(inputs *[shapeInputs]float32, t *trace, c *candidate) {
	main := c.peaks[c.main]
	scale := 2 / c.swing
	if c.main == down {
		scale = -scale
	}
	start := main.tick - finePoints/2
	rest := appendCoarse(inputs[:0], t.wave.span(start-earlyPoints*coarseStep, start), c.baseline, scale)
	for _, v := range t.wave.span(start, start+finePoints) {
		rest = append(rest, clamp((v-c.baseline)*scale, 6))
	}
	start += finePoints
	rest = appendCoarse(rest, t.wave.span(start, start+latePoints*coarseStep), c.baseline, scale)

	envelope := t.envelope.span(c.tick+envelopeAhead-envelopePoints*envelopeStep, c.tick+envelopeAhead)
	for ; len(envelope) > 0; envelope = envelope[envelopeStep:] {
		high := highest(envelope[:envelopeStep])
		rest = append(rest, 4*high/(high+c.strength)-1)
	}
	_ = append(rest, octaves(c.strength, c.swing), float32(main.tick-c.tick)/4)
}

func appendCoarse(inputs, wave []float32, baseline, scale float32) []float32 {
	for ; len(wave) >= coarseStep; wave = wave[coarseStep:] {
		mean := (wave[0] + wave[1] + wave[2]) * (1.0 / coarseStep)
		v := (mean - baseline) * scale
		inputs = append(inputs, v/(1+abs(v)/4)) // a far larger neighbour must not swamp the rest
	}
	return inputs
}
