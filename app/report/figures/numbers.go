package figures

import (
	"fmt"
	"math"
)

// Percent writes a fraction so that a rare finding never rounds to nothing.
func Percent(fraction float64) string {
	switch {
	case fraction <= 0:
		return "0 %"
	case fraction < 0.001:
		return "< 0.1 %"
	case fraction >= 1:
		return "100 %"
	}
	return fmt.Sprintf("%.1f %%", min(100*fraction, 99.9))
}

// Span writes a length of time in its two largest units.
func Span(seconds float64) string {
	switch whole := int(math.Round(seconds)); {
	case seconds > 0 && whole < 10:
		return fmt.Sprintf("%.1f s", seconds)
	case whole < 60:
		return fmt.Sprintf("%d s", whole)
	case whole < 3600:
		return fmt.Sprintf("%d min %d s", whole/60, whole%60)
	default:
		return fmt.Sprintf("%d h %d min", whole/3600, whole/60%60)
	}
}
