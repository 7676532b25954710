package qrs

import "slices"

// Times are in ticks.
const (
	// firstLook is how long a candidate waits for its rivals.
	firstLook = 25
	// secondLook is how long it waits, for the next beat to show, if its log odds are within doubtfulOdds of even.
	secondLook   = 61
	doubtfulOdds = 3.5
	// refractory is the shortest distance between two beats: 340 a minute.
	refractory = 22
)

// acceptedOdds is a little under even, because on held-out patients misses outnumber extra beats.
const acceptedOdds = -0.2

// judge decides, in order, which candidates are beats.
type judge struct {
	networks *networks
	history  history
	pending  []candidate // plausible and undecided, oldest first
	lastPeak int         // the tick of the last beat's position
	// observe, if set, hears of every run of a network. Context is nil for the shape network's.
	observe func(c *candidate, context []float32, odds float32)

	shapeInputs   [shapeInputs]float32
	contextInputs [contextInputs]float32
	work          activations
}

// consider scores the burst at tick by its shape, and queues it if it may be a beat.
func (j *judge) consider(t *trace, tick int) {
	last := len(j.pending)
	j.pending = append(j.pending, candidate{})
	c := &j.pending[last]
	c.locate(t, tick)
	if !(c.swing > 0) {
		j.pending = j.pending[:last]
		return
	}
	describeShape(&j.shapeInputs, t, c)
	copy(c.shape[:], j.networks.shape.run(j.shapeInputs[:], &j.work))
	if j.observe != nil {
		c.inputs = slices.Clone(j.shapeInputs[:])
		j.observe(c, nil, c.odds())
	}
	if !c.plausible() {
		j.pending = j.pending[:last]
		return
	}
	c.outline.draw(t, c)
	j.compare(c)
}

func (j *judge) compare(c *candidate) {
	c.likeness, c.compared = j.history.beats.compare(&c.outline), j.history.beats.added
}

// due returns the tick that the search must have reached for the next decision.
func (j *judge) due() (tick int, waiting bool) {
	if len(j.pending) == 0 {
		return 0, false
	}
	if j.pending[0].deferred {
		return j.pending[0].tick + secondLook + 1, true
	}
	return j.pending[0].tick + firstLook + 1, true
}

// verdict is an accepted candidate.
type verdict struct {
	peak
	odds, match, swing float32
}

// decide accepts, rejects or defers the oldest candidate, which must be due.
func (j *judge) decide() (v verdict, accepted bool) {
	c, h := &j.pending[0], &j.history
	if !j.tooSoon(c) {
		if c.compared != h.beats.added {
			j.compare(c)
		}
		describeContext(&j.contextInputs, h, c, j.pending[1:])
		odds := c.odds() + j.networks.context.run(j.contextInputs[:], &j.work)[0]
		if j.observe != nil {
			j.observe(c, j.contextInputs[:], odds)
		}
		switch {
		case !c.deferred && abs(odds) < doubtfulOdds:
			c.deferred = true
			return v, false
		case odds > acceptedOdds:
			v, accepted = verdict{peak: h.accept(c, odds), odds: odds, match: c.likeness.best, swing: c.swing}, true
			j.lastPeak = v.tick
		default:
			h.reject(c, odds)
		}
	}
	j.pending = slices.Delete(j.pending, 0, 1)
	return v, accepted
}

func (j *judge) tooSoon(c *candidate) bool {
	return j.history.beats.added > 0 &&
		(c.tick-j.history.beat(0).tick < refractory || c.peaks[c.main].tick-j.lastPeak < refractory)
}
