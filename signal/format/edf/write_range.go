package edf

import (
	"math"
	"strconv"

	"ecglens/signal/format/internal/quantise"
)

// valueRange maps a signal's physical values to its digital ones.
type valueRange struct {
	physical [2]string
	digital  [2]int
	low      float64 // physical[0] as a number
	gain     float64
	hasGaps  bool
}

func newRange(physical [2]string, digital [2]int, hasGaps bool) valueRange {
	low, high := number(physical[0]), number(physical[1])
	return valueRange{physical, digital, low, float64(digital[1]-digital[0]) / (high - low), hasGaps}
}

func (r valueRange) count(sample float32) int {
	count := math.Round((float64(sample)-r.low)*r.gain) + float64(r.digital[0])
	if math.IsNaN(count) || math.IsInf(count, 0) {
		return r.digital[0]
	}
	return int(min(max(count, float64(r.digital[0]+1)), float64(r.digital[1])))
}

// chooseRange keeps a lead's own counts where the header can state their scale
// exactly, and otherwise spreads the lead over all 16 bits.
func chooseRange(extent quantise.Extent) valueRange {
	if scale := extent.Fit(math.MaxInt16); scale.Lossless {
		low, lowText := exactLimit(scale, extent.Low, -1)
		high, highText := exactLimit(scale, extent.High, 1)
		if lowText != "" && highText != "" {
			return newRange([2]string{lowText, highText}, [2]int{low, high}, extent.HasGaps)
		}
	}
	margin := max((extent.High-extent.Low)/1e4, math.Abs(extent.High)/1e7, 1e-7)
	physical := [2]string{formatNumber(extent.Low-margin, math.Floor), formatNumber(extent.High+margin, math.Ceil)}
	return newRange(physical, [2]int{math.MinInt16, math.MaxInt16}, extent.HasGaps)
}

// exactLimit returns the first count beyond value, in the given direction, whose value fits a field exactly.
func exactLimit(scale quantise.Scale, value float64, direction int) (int, string) {
	count, _ := scale.Count(float32(value))
	for count += direction; count >= math.MinInt16 && count <= math.MaxInt16; count += direction {
		exact := float64(count-scale.Baseline) / scale.Gain
		if text := formatNumber(exact, math.Round); math.Abs(number(text)-exact)*scale.Gain < 1e-5 {
			return count, text
		}
	}
	return 0, ""
}

// formatNumber writes a number in at most eight characters, dropping digits with round.
func formatNumber(value float64, round func(float64) float64) string {
	for decimals := 6; decimals >= 0; decimals-- {
		scale := math.Pow10(decimals)
		if text := strconv.FormatFloat(round(value*scale)/scale, 'f', -1, 64); len(text) <= 8 {
			return text
		}
	}
	exponent := int(math.Log10(math.Abs(value))) - 2
	return strconv.Itoa(int(round(value/math.Pow10(exponent)))) + "E" + strconv.Itoa(exponent)
}
