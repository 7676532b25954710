package learn

import (
	"fmt"
	"math"
	"strings"

	"ecglens/signal"
)

// percent never rounds a doubt away to 100 %.
func percent(share float64) string {
	if share < 1 {
		share = min(share, 0.99)
	}
	return fmt.Sprintf("%.0f %%", 100*share)
}

// probability is percent for a model's estimate, which is never certain.
func probability(p float32) string {
	switch {
	case p > 0.99:
		return "over 99 %"
	case p < 0.01:
		return "under 1 %"
	}
	return percent(float64(p))
}

func describeClass(class signal.Class) string {
	return fmt.Sprintf("%s (%s)", class, strings.ToLower(class.Description()))
}

func describeAnswer(beat signal.Beat) string {
	return describeClass(beat.Class) + ", at " + probability(beat.Confidence())
}

func milliseconds(seconds float64) string {
	if math.IsNaN(seconds) {
		return "unknown"
	}
	return fmt.Sprintf("%.0f ms", 1000*seconds)
}
