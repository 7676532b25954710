package device

import "time"

// All in seconds.
const (
	meterWarmUp   = 0.3 // what waited in buffers arrives at once, and is not counted
	meterShortest = 1.5
	arrivalJitter = 0.4
)

// clockError covers the 1.5 % by which an ADS1292R's own clock may be off, with a margin.
const clockError = 0.03

// rateMeter measures the sampling rate of an unbroken stream against the clock.
type rateMeter struct {
	first, from, to time.Time
	samples         int // that came after from
}

func (m *rateMeter) add(now time.Time, samples int) {
	if m.first.IsZero() {
		m.first = now
	}
	// A burst comes in several reads, and counting starts after the last of one.
	warming := m.from.Sub(m.first).Seconds() < meterWarmUp || (m.samples == 0 && now.Sub(m.from) < time.Millisecond)
	if warming {
		m.from = now
	} else {
		m.samples += samples
	}
	m.to = now
}

// rate returns samples a second, or 0 while it is too soon, and the share by which chance may put it off.
func (m *rateMeter) rate() (rate, tolerance float64) {
	seconds := m.to.Sub(m.from).Seconds()
	if seconds < meterShortest {
		return 0, 0
	}
	return float64(m.samples) / seconds, clockError + arrivalJitter/seconds
}
