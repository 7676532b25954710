// Package quantise chooses how a lead's samples are stored as integers.
package quantise

import (
	"math"

	"ecglens/signal"
)

// Scale maps a value to the integer round(value*Gain) + Baseline.
type Scale struct {
	Gain     float64
	Baseline int
	// Lossless means that the integers give back the lead's own counts.
	Lossless bool
}

// Count returns the integer for a sample, and false for a gap.
func (s Scale) Count(sample float32) (int, bool) {
	if !finite(sample) {
		return 0, false
	}
	return int(math.Round(float64(sample)*s.Gain)) + s.Baseline, true
}

// Extent is what one pass over a lead finds.
type Extent struct {
	Low, High float64
	// Step is the lead's step if every sample is a whole multiple of it, else 0.
	Step    float64
	HasGaps bool
}

// Measure reads a whole channel.
func Measure(channel signal.Channel) (Extent, error) {
	extent := Extent{Low: math.Inf(1), High: math.Inf(-1), Step: channel.Record.Leads[channel.Lead].Step}
	buffer := make([]float32, min(channel.Length(), 1<<16))
	for start := 0; start < channel.Length(); start += len(buffer) {
		samples := buffer[:min(len(buffer), channel.Length()-start)]
		if err := channel.Read(samples, start); err != nil {
			return Extent{}, err
		}
		extent.include(samples)
	}
	if extent.Low > extent.High {
		extent.Low, extent.High = 0, 0
	}
	return extent, nil
}

func (e *Extent) include(samples []float32) {
	for _, sample := range samples {
		if !finite(sample) {
			e.HasGaps = true
			continue
		}
		value := float64(sample)
		e.Low, e.High = min(e.Low, value), max(e.High, value)
		if e.Step > 0 {
			// The tolerance is float32's own rounding.
			if counts := value / e.Step; math.Abs(counts-math.RoundToEven(counts)) > 1e-3+2e-7*math.Abs(counts) {
				e.Step = 0
			}
		}
	}
}

// Fit returns a scale whose integers lie within ±largest: the lead's own if
// that fits, and else the finest with a round gain.
func (e Extent) Fit(largest int) Scale {
	const largestBaseline = 1 << 30
	reach := max(math.Abs(e.Low), math.Abs(e.High))
	finest := min(float64(2*largest-4)/(e.High-e.Low), largestBaseline/reach)
	var scale Scale
	switch {
	case e.Step > 0 && 1/e.Step <= finest:
		scale = Scale{Gain: tidy(1 / e.Step), Lossless: true}
	case reach == 0:
		scale = Scale{Gain: 1000, Lossless: true}
	default:
		scale.Gain = roundDown(min(finest, 1e8/reach)) // float32 holds no more than 8 digits
	}
	if reach*scale.Gain >= float64(largest) {
		scale.Baseline = -int(math.Round((e.Low + e.High) / 2 * scale.Gain))
	}
	return scale
}

// roundDown returns the largest of 1, 2 or 5 times a power of ten that is no more than x.
func roundDown(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range []float64{5, 2} {
		if digit*power <= x {
			return tidy(digit * power)
		}
	}
	return power
}

// tidy removes the last bits of noise that a reciprocal leaves, so 199.99999999999997 is 200.
func tidy(x float64) float64 {
	if rounded := math.Round(x*1e6) / 1e6; math.Abs(rounded-x) < 1e-13*x {
		return rounded
	}
	return x
}

func finite(sample float32) bool { return sample-sample == 0 }
