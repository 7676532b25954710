package ecgtest

import (
	"fmt"
	"slices"

	"ecglens/signal"
)

// toleranceSeconds is how far a detection may lie from its beat, after ANSI/AAMI EC57.
const toleranceSeconds = 0.15

// Score counts detections against true beats.
type Score struct{ Hits, Missed, Extra int }

// Score pairs found with the true beats, one to one and in order.
func (e ECG) Score(found []signal.Beat) (s Score) {
	scored := func(sample int) int {
		if slices.ContainsFunc(e.Skipped, func(span signal.Span) bool { return span.Contains(sample) }) {
			return 0
		}
		return 1
	}
	truth, tolerance := e.Beats, e.At(toleranceSeconds)
	for len(truth) > 0 || len(found) > 0 {
		switch {
		case len(found) == 0 || (len(truth) > 0 && truth[0] < found[0].Sample-tolerance):
			s.Missed, truth = s.Missed+scored(truth[0]), truth[1:]
		case len(truth) == 0 || found[0].Sample < truth[0]-tolerance:
			s.Extra, found = s.Extra+scored(found[0].Sample), found[1:]
		default:
			s.Hits, truth, found = s.Hits+scored(truth[0]), truth[1:], found[1:]
		}
	}
	return s
}

// Add pools another score into s.
func (s *Score) Add(other Score) {
	s.Hits, s.Missed, s.Extra = s.Hits+other.Hits, s.Missed+other.Missed, s.Extra+other.Extra
}

// Perfect reports whether there were beats, and no errors.
func (s Score) Perfect() bool { return s.Hits > 0 && s.Missed+s.Extra == 0 }

// Sensitivity is Se in per cent.
func (s Score) Sensitivity() float64 { return 100 * float64(s.Hits) / float64(max(s.Hits+s.Missed, 1)) }

// Predictivity is +P in per cent.
func (s Score) Predictivity() float64 { return 100 * float64(s.Hits) / float64(max(s.Hits+s.Extra, 1)) }

func (s Score) String() string {
	return fmt.Sprintf("Se %.3f, +P %.3f (%d found, %d missed, %d extra)", s.Sensitivity(), s.Predictivity(), s.Hits, s.Missed, s.Extra)
}
