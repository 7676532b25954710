package qrs

import (
	"fmt"
	"math"

	"ecglens/signal"
)

// The sampling rates the detector accepts, in Hz. Below 100 Hz a QRS complex
// loses detail, and below LowestRate it can fall between two samples.
const (
	LowestRate  = 50
	HighestRate = 50000
)

const (
	// blockSize is the most samples filtered at once. It bounds the detector's memory.
	blockSize = 4096
	// refractory is the shortest distance between two beats, in ticks: 340 a minute.
	refractory = 22
	horizon    = 28
)

// Detector finds the beats in a stream of samples. Its memory does not grow, and
// its results do not depend on how the stream is cut up. It is not safe for concurrent use.
type Detector struct {
	rate      float64
	origin    int // the first sample's number
	leveller  leveller
	resampler resampler
	trace     trace
	pending   []candidate
	last      candidate
	level     float32
	found     []signal.Beat
}

// CheckRate returns an error unless the detector can work at rate samples a second.
func CheckRate(rate float64) error {
	if rate >= LowestRate && rate <= HighestRate {
		return nil
	}
	return fmt.Errorf("beats cannot be detected at %g samples a second: the rate must be from %d to %d Hz",
		rate, LowestRate, HighestRate)
}

// New returns a detector for a stream of rate samples a second.
func New(rate float64) (*Detector, error) {
	if err := CheckRate(rate); err != nil {
		return nil, err
	}
	return startAt(rate, 0), nil
}

// startAt returns a detector whose first sample has the number origin.
func startAt(rate float64, origin int) *Detector {
	start := int(float64(origin) * workRate / rate)
	return &Detector{
		rate:      rate,
		origin:    origin,
		leveller:  newLeveller(rate, origin),
		resampler: newResampler(rate, origin, start-lookBack),
		trace:     newTrace(start),
		last:      candidate{tick: start - lookBack},
	}
}

// Push takes the next samples, in any unit, with NaN for a gap. It returns the beats
// they settle, numbered from the stream's first sample, in a slice the caller may keep.
func (d *Detector) Push(samples []float32) []signal.Beat {
	d.feed(samples)
	return d.take()
}

// Flush ends the stream and returns the beats that were still undecided.
// Samples pushed afterwards start a new stream, numbered on from this one.
func (d *Detector) Flush() []signal.Beat {
	d.finish()
	beats := d.take()
	*d = *startAt(d.rate, d.leveller.next)
	d.leveller.passed = true
	return beats
}

func (d *Detector) take() []signal.Beat {
	beats := d.found
	d.found = nil
	return beats
}

func (d *Detector) feed(samples []float32) {
	for len(samples) > 0 {
		block := samples[:min(len(samples), blockSize)]
		samples = samples[len(block):]
		d.leveller.level(d.resampler.input.grow(len(block)), block)
		d.advance()
	}
}

// finish holds the last value until every candidate is decided.
func (d *Detector) finish() {
	tail := d.resampler.input.grow(int(1.5 * d.rate))
	for i := range tail {
		tail[i] = d.leveller.last
	}
	d.advance()
}

func (d *Detector) advance() {
	d.resampler.drain(&d.trace.wave)
	d.trace.extend()
	for limit := d.trace.searchable(); d.trace.cursor < limit; {
		if tick, found := d.trace.nextBurst(limit); found {
			var c candidate
			c.locate(&d.trace, tick)
			d.pending = append(d.pending, c)
		}
		for len(d.pending) > 0 && d.pending[0].tick+horizon < d.trace.cursor {
			d.decide()
			d.pending = d.pending[:copy(d.pending, d.pending[1:])]
		}
	}
	d.trace.trim()
}

// decide accepts the oldest candidate if it stands out from its neighbours and the recent beats.
func (d *Detector) decide() {
	c := d.pending[0]
	since := c.tick - d.last.tick
	for _, later := range d.pending[1:] {
		if later.tick <= c.tick+horizon && later.strength > c.strength {
			return
		}
	}
	if since < refractory || (since < 50 && c.strength < 0.6*d.last.strength) ||
		c.strength < d.level*0.35*min(1, 190/float32(since)) {
		return
	}
	if d.level == 0 {
		d.level = c.strength
	}
	d.last, d.level = c, d.level+(min(c.strength, 2*d.level)-d.level)/6
	p := c.peaks[c.main]
	sample := int(math.Round((float64(p.tick) + float64(p.shift)) * d.resampler.step))
	if sample >= d.origin && sample < d.leveller.next && !d.leveller.pass(sample) {
		d.found = append(d.found, signal.Beat{Sample: sample, AfterGap: d.leveller.passed})
		d.leveller.passed = false
	}
}
