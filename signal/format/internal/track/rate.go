package track

import (
	"math"
	"regexp"
)

var rateName = regexp.MustCompile(`(?i)^(ecg[ _]?)?(f_?s|sr|s_?freq|s_?rate|fsample|sampl(e|ing)?[ _]?(rate|freq|frequency))([ _]?(hz|ecg|[(\[]hz[)\]]))?$`)

// IsRateName reports whether a variable or property of this name holds a sampling rate in hertz.
func IsRateName(name string) bool { return rateName.MatchString(name) }

var usualRates = []float64{100, 125, 128, 130, 200, 250, 256, 300, 360, 400, 500, 512, 1000, 1024, 2000, 2048, 4000, 8000}

// RoundRate returns the roundest rate that a measurement cannot tell from the
// measured one: a usual rate, a whole number, or the fewest decimals. Tolerance is a fraction.
func RoundRate(rate, tolerance float64) float64 {
	best := math.Inf(1)
	for _, usual := range usualRates {
		if math.Abs(usual-rate) < math.Abs(best-rate) {
			best = usual
		}
	}
	for scale := 1.0; scale <= 1e7; scale *= 10 {
		if best > 0 && math.Abs(best-rate) <= tolerance*rate {
			return best
		}
		best = math.Round(rate*scale) / scale
	}
	return rate
}

// RateOf returns the rate of a sampling interval that was rounded to a multiple
// of resolution, both in seconds: 0.002778 s is 360 Hz.
func RateOf(interval, resolution float64) float64 {
	// An interval of two digits, such as 0.003, was chosen and not rounded.
	digits := interval / math.Pow(10, math.Floor(math.Log10(interval))-1)
	if math.Abs(digits-math.Round(digits)) < 1e-9 {
		resolution = 0
	}
	return RoundRate(1/interval, max(resolution/2/interval, 1e-9))
}
