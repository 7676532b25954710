package dsp

import (
	"math"

	"ecglens/signal"
)

// Biquad is a second-order recursive filter with its state. It starts, and
// restarts after each gap, as if the next sample had always been there, so an
// electrode offset causes no transient.
type Biquad struct {
	b0, b1, b2, a1, a2 float64
	z1, z2             float64
	running            bool
}

// LowPass designs a Butterworth low-pass; cutoff and rate are in Hz.
func LowPass(cutoff, rate float64) Biquad {
	cos, alpha := pole(cutoff, rate, math.Sqrt2/2)
	return normalised((1-cos)/2, 1-cos, cos, alpha)
}

// HighPass designs a Butterworth high-pass; cutoff and rate are in Hz.
func HighPass(cutoff, rate float64) Biquad {
	cos, alpha := pole(cutoff, rate, math.Sqrt2/2)
	return normalised((1+cos)/2, -1-cos, cos, alpha)
}

// Notch designs a filter that removes centre Hz, over a width of centre/quality Hz.
func Notch(centre, rate, quality float64) Biquad {
	cos, alpha := pole(centre, rate, quality)
	return normalised(1, -2*cos, cos, alpha)
}

func pole(frequency, rate, quality float64) (cos, alpha float64) {
	// Past the Nyquist rate the design would be unstable.
	sin, cos := math.Sincos(2 * math.Pi * min(frequency/rate, 0.499))
	return cos, sin / (2 * quality)
}

func normalised(outer, middle, cos, alpha float64) Biquad {
	a0 := 1 + alpha
	return Biquad{b0: outer / a0, b1: middle / a0, b2: outer / a0, a1: -2 * cos / a0, a2: (1 - alpha) / a0}
}

// Reset forgets past samples.
func (f *Biquad) Reset() { f.running = false }

// Next filters one sample. A gap stays a gap.
func (f *Biquad) Next(sample float32) float32 {
	if !finite(sample) {
		f.running = false
		return signal.Gap()
	}
	x := float64(sample)
	if !f.running {
		steady := x * (f.b0 + f.b1 + f.b2) / (1 + f.a1 + f.a2)
		f.z1, f.z2, f.running = steady-f.b0*x, f.b2*x-f.a2*steady, true
	}
	y := f.b0*x + f.z1
	f.z1, f.z2 = f.b1*x+f.z2-f.a1*y, f.b2*x-f.a2*y
	return float32(y)
}

// Apply filters samples in place, continuing from the last call.
func (f *Biquad) Apply(samples []float32) { f.run(samples, 0, 1) }

// run filters every sample in place, from index i on in steps of 1 or -1.
func (f *Biquad) run(samples []float32, i, step int) {
	for uint(i) < uint(len(samples)) {
		samples[i] = f.Next(samples[i])
		if i += step; !f.running {
			continue
		}
		// Between gaps the state stays in registers, which halves the time.
		z1, z2 := f.z1, f.z2
		for ; uint(i) < uint(len(samples)) && finite(samples[i]); i += step {
			x := float64(samples[i])
			y := f.b0*x + z1
			z1, z2 = f.b1*x+z2-f.a1*y, f.b2*x-f.a2*y
			samples[i] = float32(y)
		}
		f.z1, f.z2 = z1, z2
	}
}

// ZeroPhase filters samples in place, forwards and then backwards, which shifts
// no wave and squares the response.
func ZeroPhase(samples []float32, filter Biquad) {
	filter.Reset()
	filter.run(samples, 0, 1)
	filter.Reset()
	filter.run(samples, len(samples)-1, -1)
}
