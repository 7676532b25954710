package device

import (
	"math"
	"time"
)

// All in seconds.
const (
	shortSilence = 0.5 // below it, a pause is the jitter of USB and the scheduler
	longSilence  = 2.0 // from it on, only a backlog of the right size excuses a pause
	catchUpTime  = 0.3 // how long a backlog gets to arrive
	slack        = 0.3 // signal that may be missing without a gap
)

// pace tells a silence that lost samples from one that only delayed them. A wireless link
// delivers in bursts, so time is taken from the sample count, and the clock only measures gaps.
type pace struct {
	rate   float64
	last   time.Time // of the latest arrival
	ahead  float64   // seconds by which the samples have outrun the clock, up to longSilence
	broken bool      // the port was closed since the latest arrival

	// After a silence, samples wait until it is clear whether they make up for it.
	waiting bool
	certain bool // that samples were lost
	resumed time.Time
	silence float64
	backlog float64 // seconds of signal since resumed
}

// arrive notes samples that came after the port had been watched in vain for quiet.
func (p *pace) arrive(now time.Time, quiet time.Duration, samples int) {
	seconds := float64(samples) / p.rate
	if !p.waiting && (p.broken || quiet.Seconds() > shortSilence) {
		p.waiting, p.certain, p.resumed, p.silence, p.backlog = true, p.broken, now, now.Sub(p.last).Seconds(), 0
	}
	if p.waiting {
		p.backlog += seconds
	} else {
		p.ahead = min(max(p.ahead+seconds-now.Sub(p.last).Seconds(), 0), longSilence)
	}
	p.last, p.broken = now, false
}

// settle reports whether the samples so far can be passed on, and the seconds of gap before them.
func (p *pace) settle(now time.Time, force bool) (gap float64, clear bool) {
	if !p.waiting {
		return 0, true
	}
	missing := p.silence + p.last.Sub(p.resumed).Seconds() - p.backlog
	switch {
	case p.certain:
		gap = p.silence
	case p.silence < longSilence && missing-p.ahead < slack:
		p.waiting, p.ahead = false, min(max(p.ahead-missing, 0), longSilence)
		return 0, true
	case now.Sub(p.resumed).Seconds() < catchUpTime && !force:
		return 0, false
	case math.Abs(missing) < slack:
		gap = 0
	case missing > 0:
		gap = missing
	default: // far more than a backlog: the sender does not keep real time
		gap = p.silence
	}
	p.waiting, p.ahead = false, 0
	return gap, true
}
