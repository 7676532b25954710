package qrs

// The lengths of a Look's inputs.
const (
	ShapeInputs   = shapeInputs
	ContextInputs = contextInputs
)

// Look is one run of one of the detector's networks.
type Look struct {
	Sample   int     // the middle of the candidate's burst
	Strength float32 // its slope, in the signal's unit
	Odds     float32 // the log odds of a beat that the run gave
	// Shape is the shape network's inputs. Context is the context network's, and nil for a run
	// of the shape network. Both are valid only during the call.
	Shape, Context []float32
}

// Tracer runs the detector with other weights and shows what its networks see, so
// that training learns from the very inputs that detection computes.
type Tracer struct{ networks *networks }

// NewTracer reads weights in the format of weights.bin.
func NewTracer(weights []byte) (Tracer, error) {
	networks, err := parseNetworks(weights)
	return Tracer{networks}, err
}

// Trace detects the beats in samples, and calls visit, if not nil, with each look.
func (t Tracer) Trace(samples []float32, rate float64, visit func(Look)) ([]Detection, error) {
	if err := CheckRate(rate); err != nil {
		return nil, err
	}
	d := startAt(t.networks, rate, 0)
	if visit != nil {
		d.judge.observe = func(c *candidate, context []float32, odds float32) {
			visit(Look{Sample: d.sampleAt(peak{tick: c.tick}), Strength: c.strength, Odds: odds, Shape: c.inputs, Context: context})
		}
	}
	d.feed(samples)
	d.finish()
	return d.found, nil
}
