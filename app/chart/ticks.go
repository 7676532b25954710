package chart

import (
	"cmp"
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// RoundTicks labels an axis at multiples of 1, 2 or 5 times a power of ten.
type RoundTicks struct {
	Most    int     // the most intervals between labels; 0 for 7
	Minimum float64 // the smallest step, such as 1 for counts
}

// Ticks implements plot.Ticker.
func (t RoundTicks) Ticks(low, high float64) []plot.Tick {
	least := max((high-low)/float64(cmp.Or(t.Most, 7)), t.Minimum)
	if !(least > 0) || math.IsInf(least, 0) {
		return nil
	}
	power := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * power
	for _, multiple := range []float64{5, 2, 1} {
		if multiple*power >= least {
			step = multiple * power
		}
	}
	decimals := max(0, -int(math.Floor(math.Log10(step)+1e-9)))
	return TicksEvery(step, 0, low, high, func(value float64) string { return strconv.FormatFloat(value, 'f', decimals, 64) })
}

// TicksEvery returns the ticks from low to high that lie whole steps from origin.
func TicksEvery(step, origin, low, high float64, label func(float64) string) []plot.Tick {
	const slack, most = 1e-9, 1000
	var ticks []plot.Tick
	first := math.Ceil((low-origin)/step - slack)
	for i := range most {
		value := origin + (first+float64(i))*step
		if !(value <= high+slack*step) {
			break
		}
		ticks = append(ticks, plot.Tick{Value: min(max(value, low), high), Label: label(value)})
	}
	return ticks
}
