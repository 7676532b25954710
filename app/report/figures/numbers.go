package figures

import (
	"fmt"
	"math"
	"strconv"
)

// Count writes a number that is not negative, with commas between thousands.
func Count(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Count(n/1000), n%1000)
}

// Counted writes a count with its noun: "1 beat", "2 beats".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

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
