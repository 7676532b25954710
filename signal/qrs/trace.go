package qrs

import "ecglens/signal/dsp"

// All lengths here are ticks of 8 ms.
const (
	// lookBack and lookAhead bound what is read around a candidate.
	lookBack  = 192
	lookAhead = 42
	// A candidate is the envelope's highest point within this distance.
	burstRadius = 5
	// A candidate must reach this share of the envelope's usual peak.
	faintest = 0.08
	// Slopes below this share of the signal's level are float32 rounding.
	rounding = 1e-5
)

// smoothing is the window, about 70 ms at half height, that turns slope into the envelope.
var smoothing = [16]float32{1, 2, 3, 4, 5, 6, 7, 7, 7, 6, 5, 4, 3, 2, 1, 0}

const smoothingCentre = 7

// trace is the last seconds of the lead at workRate, and the search for bursts of slope in it.
type trace struct {
	wave     series
	slope    series // absolute; most sensitive near 18 Hz
	envelope series
	cursor   int // the next tick to search
	// peaks are the envelope's highest values in the last three seconds, and rising its highest since.
	peaks  [3]float32
	rising float32
}

// newTrace returns a trace whose wave starts lookBack ticks before start.
func newTrace(start int) trace {
	first := start - lookBack
	return trace{
		wave:     series{first: first},
		slope:    series{first: first + 2},
		envelope: series{first: first + 2 + smoothingCentre},
		cursor:   start,
	}
}

// extend brings slope and envelope up to date with the wave.
func (t *trace) extend() {
	if from, to := t.slope.end(), t.wave.end()-2; to > from {
		wave, slope := t.wave.span(from-2, to+2), t.slope.grow(to-from)
		for i := range slope {
			w := wave[i : i+5 : i+5]
			slope[i] = abs((w[4] - w[0]) + (w[3] - w[1]))
		}
	}
	if from, to := t.envelope.end(), t.slope.end()-len(smoothing)+smoothingCentre+1; to > from {
		slope, envelope := t.slope.span(from-smoothingCentre, t.slope.end()), t.envelope.grow(to-from)
		for i := range envelope {
			envelope[i] = dsp.Dot(smoothing[:], slope[i:i+len(smoothing)]) * (1.0 / 63)
		}
	}
}

// searchable returns the tick up to which the search can go.
func (t *trace) searchable() int { return t.wave.end() - lookAhead }

// nextBurst moves the cursor past the next burst before tick limit, or to limit if there is none.
func (t *trace) nextBurst(limit int) (tick int, found bool) {
	for t.cursor < limit {
		second := t.cursor % workRate
		if second == 0 {
			t.peaks, t.rising = [3]float32{t.peaks[1], t.peaks[2], t.rising}, 0
		}
		end := min(limit, t.cursor-second+workRate)
		envelope := t.envelope.span(t.cursor-1, end+1)
		for i := 2; i < len(envelope); i++ {
			if v := envelope[i-1]; v > envelope[i-2] && v >= envelope[i] && t.isBurst(t.cursor+i-2, v) {
				t.cursor += i - 1
				return t.cursor - 1, true
			}
		}
		t.cursor = end
	}
	return 0, false
}

func (t *trace) isBurst(tick int, strength float32) bool {
	if strength > t.rising {
		t.rising = strength
	}
	return strength > faintest*min(t.peaks[0], t.peaks[1], t.peaks[2]) &&
		strength > rounding*abs(t.wave.at(tick)) &&
		strength > highest(t.envelope.span(tick-burstRadius, tick)) &&
		strength >= highest(t.envelope.span(tick, tick+burstRadius+1))
}

// trim forgets what the search no longer needs.
func (t *trace) trim() {
	keep := t.cursor - lookBack
	t.wave.dropBefore(keep)
	t.slope.dropBefore(keep)
	t.envelope.dropBefore(keep)
}
