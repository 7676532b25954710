package synth

import "math"

// stream names an independent sequence of random values.
type stream uint64

const (
	build stream = iota
	hiss
	drift
	fibres
	effort
	contact
	atrialPhase
	atrialSize
)

// lattice returns the i-th value of a stream, uniform with mean 0 and variance 1.
// It hashes its arguments (SplitMix64), so samples can be read in any order.
func (r *renderer) lattice(s stream, lead int, i int64) float64 {
	x := (r.Seed+1)*0xd1342543de82ef95 + (uint64(s)<<56+uint64(lead)<<52+uint64(i))*0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return (float64((x^x>>31)>>11)/(1<<52) - 1) * math.Sqrt(3)
}

// noise returns smooth noise with a variance near 1 that takes a new value at each whole position.
func (r *renderer) noise(s stream, lead int, position float64) float64 {
	const restoreVariance = 1.16
	whole, part := math.Modf(position)
	return restoreVariance * mix(r.lattice(s, lead, int64(whole)), r.lattice(s, lead, int64(whole)+1), part*part*(3-2*part))
}

// tremor is muscle noise of about 1 mV RMS that swells and fades.
func (r *renderer) tremor(lead int, t float64) float64 {
	return (0.8*r.noise(fibres, lead, 170*t) + 0.5*r.noise(fibres, lead+leads, 55*t)) * (1 + 0.3*r.noise(effort, 0, 3*t))
}

// disturb adds to the heart's signal a quiet amplifier's noise, Options.Noise and the rhythm's artefact.
func (r *renderer) disturb(value float64, lead int, t float64) float64 {
	slow := r.noise(drift, lead, 0.5*t)
	value += 0.006*r.noise(hiss, lead, 140*t) + 0.015*slow
	if r.Noise > 0 {
		value += r.Noise * (0.7*r.tremor(lead, t) + 0.6*slow + 0.4*r.noise(contact, lead, 7*t))
	}
	if strength := r.artefact.strength(t); strength > 0 {
		if r.artefact.hides {
			value *= 1 - strength
		}
		value += strength * r.artefact.wave(r, lead, t)
	}
	return value
}
