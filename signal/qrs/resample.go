package qrs

import (
	"math"

	"ecglens/signal/dsp"
)

const (
	// workRate is the rate of everything behind the resampler, in Hz. One of its samples is a tick.
	workRate = 125
	// The low-pass filter keeps 0 to 26 Hz and takes 40 dB off 50 Hz and above, mains hum included.
	cutoffHz      = 37.5
	filterSeconds = 0.096
	kaiserBeta    = 3.4
	// phaseRate is how finely the filter's position is tabulated, in Hz.
	phaseRate = 8000
)

// resampler low-passes a stream and samples it at workRate. Tick k lies at
// exactly k/workRate seconds of the record, wherever the stream starts.
type resampler struct {
	step    float64 // input samples a tick
	reach   int     // taps before the sample that a tick falls on
	width   int     // taps a phase
	phases  int
	kernels []float32 // phases+1 rows of width taps
	input   series
	tick    int // the next to compute
}

func newResampler(rate float64, origin, firstTick int) resampler {
	half := filterSeconds / 2 * rate
	r := resampler{step: rate / workRate, reach: int(half), phases: int(math.Ceil(phaseRate / rate)), tick: firstTick}
	r.width = (2*r.reach + 2 + 7) &^ 7 // whole vectors
	r.kernels = make([]float32, (r.phases+1)*r.width)
	cutoff := min(cutoffHz, 0.42*rate) / rate
	for phase := 0; phase <= r.phases; phase++ {
		centre := float64(r.reach) + float64(phase)/float64(r.phases)
		fillKernel(r.kernels[phase*r.width:][:r.width], centre, half, cutoff)
	}
	// The stream is preceded by zeros, which is where its first sample lies once levelled.
	r.input.first = int(math.Floor(float64(firstTick)*r.step)) - r.reach
	r.input.grow(origin - r.input.first)
	return r
}

// fillKernel writes a Kaiser-windowed sinc of unit gain. The cutoff is in cycles a sample.
func fillKernel(kernel []float32, centre, half, cutoff float64) {
	tap := func(i int) float64 {
		offset := float64(i) - centre
		if math.Abs(offset) >= half {
			return 0
		}
		window := besselI0(kaiserBeta*math.Sqrt(1-offset*offset/(half*half))) - 1
		if angle := 2 * math.Pi * cutoff * offset; angle != 0 {
			return window * math.Sin(angle) / angle
		}
		return window
	}
	sum := 0.0
	for i := range kernel {
		sum += tap(i)
	}
	for i := range kernel {
		kernel[i] = float32(tap(i) / sum)
	}
}

func besselI0(x float64) float64 {
	sum, term := 1.0, 1.0
	for k := 1.0; term > 1e-9; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}

// drain appends to wave every tick that the input so far decides.
func (r *resampler) drain(wave *series) {
	input, first, values := r.input.values, r.input.first, wave.values
	for {
		position := float64(r.tick) * r.step
		whole := math.Floor(position)
		start := int(whole) - r.reach - first
		if start+r.width > len(input) {
			r.input.dropBefore(start + first)
			wave.values = values
			return
		}
		phase := int((position-whole)*float64(r.phases) + 0.5)
		values = append(values, dsp.Dot(r.kernels[phase*r.width:][:r.width], input[start:start+r.width]))
		r.tick++
	}
}
