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

// blockSize is the most samples filtered at once. It bounds the detector's memory.
const blockSize = 4096

// Detector finds the beats in a stream of samples. Its memory does not grow, and
// its results do not depend on how the stream is cut up. It is not safe for concurrent use.
type Detector struct {
	rate      float64
	origin    int // the first sample's number
	leveller  leveller
	resampler resampler
	trace     trace
	judge     judge
	found     []Detection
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
	networks, err := trained()
	if err != nil {
		return nil, err
	}
	return startAt(networks, rate, 0), nil
}

// startAt returns a detector whose first sample has the number origin.
func startAt(networks *networks, rate float64, origin int) *Detector {
	start := int(float64(origin) * workRate / rate)
	return &Detector{
		rate:      rate,
		origin:    origin,
		leveller:  newLeveller(rate, origin),
		resampler: newResampler(rate, origin, start-lookBack),
		trace:     newTrace(start),
		judge:     judge{networks: networks},
	}
}

// Push takes the next samples, in any unit, with NaN for a gap. It returns the beats
// they settle, numbered from the stream's first sample, in a slice the caller may keep.
// A clear beat is settled 0.6 s after its peak, and a doubtful one after 0.9 s.
func (d *Detector) Push(samples []float32) []signal.Beat {
	d.feed(samples)
	return d.take()
}

// Flush ends the stream and returns the beats that were still undecided.
// Samples pushed afterwards start a new stream, numbered on from this one.
func (d *Detector) Flush() []signal.Beat {
	d.finish()
	beats := d.take()
	*d = *startAt(d.judge.networks, d.rate, d.leveller.next)
	d.leveller.passed = true
	return beats
}

func (d *Detector) take() []signal.Beat {
	beats := Beats(d.found)
	d.found = d.found[:0]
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

// advance searches as far as the samples allow, stopping wherever a decision falls due,
// so that each decision sees the same whatever the size of the pushes.
func (d *Detector) advance() {
	d.resampler.drain(&d.trace.wave)
	d.trace.extend()
	for {
		limit := d.trace.searchable()
		if due, waiting := d.judge.due(); waiting && due <= d.trace.cursor {
			if verdict, accepted := d.judge.decide(); accepted {
				d.emit(verdict)
			}
			continue
		} else if waiting {
			limit = min(limit, due)
		}
		if d.trace.cursor >= limit {
			break
		}
		if tick, found := d.trace.nextBurst(limit); found {
			d.judge.consider(&d.trace, tick)
		}
	}
	d.trace.trim()
	d.leveller.pass(d.sampleAt(peak{tick: d.trace.cursor - lookBack})) // or gaps would pile up while there is no beat
}

func (d *Detector) sampleAt(p peak) int {
	return int(math.Round((float64(p.tick) + float64(p.shift)) * d.resampler.step))
}

func (d *Detector) emit(v verdict) {
	sample := d.sampleAt(v.peak)
	if sample < d.origin || sample >= d.leveller.next || d.leveller.pass(sample) {
		return
	}
	d.found = append(d.found, Detection{
		Sample:     sample,
		Confidence: float32(1 / (1 + math.Exp(-float64(v.odds)))),
		Likeness:   v.match,
		Height:     v.swing,
		AfterGap:   d.leveller.passed,
	})
	d.leveller.passed = false
}
