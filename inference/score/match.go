// Package score compares beats and rhythms with reference annotations, after ANSI/AAMI EC57.
package score

import (
	"math"
	"slices"

	"ecglens/signal"
)

// Tolerance is the largest distance, in seconds, between a detection and its reference beat.
const Tolerance = 0.150

// None stands in a Pair for the beat that is absent.
const None = -1

// Pair joins a reference beat and a found one by their indices.
// Found is None for a missed beat, and Reference for an extra one.
type Pair struct {
	Reference, Found int
}

// Match pairs found beats one to one with reference beats within Tolerance, in
// time order. Beats inside the skipped spans are left out.
func Match(reference, found []signal.Beat, rate float64, skipped []signal.Span) []Pair {
	window := int(math.Floor(Tolerance*rate + 1e-9))
	distance := func(r, f int) int {
		if r >= len(reference) || f >= len(found) {
			return math.MaxInt
		}
		difference := reference[r].Sample - found[f].Sample
		return max(difference, -difference)
	}
	pairs := make([]Pair, 0, len(reference))
	for r, f := 0, 0; r < len(reference) || f < len(found); {
		here := distance(r, f)
		// A closer partner takes precedence, unless it has a still closer one of its own.
		betterFound := distance(r, f+1) < here && distance(r, f+1) <= distance(r+1, f+1)
		betterReference := distance(r+1, f) < here && distance(r+1, f) <= distance(r+1, f+1)
		var pair Pair
		var sample int
		switch {
		case here <= window && !betterFound && !betterReference:
			pair, sample = Pair{r, f}, reference[r].Sample
			r, f = r+1, f+1
		case r == len(reference) || (f < len(found) && found[f].Sample < reference[r].Sample):
			pair, sample = Pair{None, f}, found[f].Sample
			f++
		default:
			pair, sample = Pair{r, None}, reference[r].Sample
			r++
		}
		if !slices.ContainsFunc(skipped, func(span signal.Span) bool { return span.Contains(sample) }) {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

// SkippedSpans returns the ventricular flutter between "[" and "]" annotations, in which no beat is scored.
func SkippedSpans(annotations []signal.Annotation, length int) []signal.Span {
	var spans []signal.Span
	open := false
	for _, annotation := range annotations {
		switch {
		case annotation.Symbol == "[" && !open:
			spans, open = append(spans, signal.Span{Start: annotation.Sample, End: length}), true
		case annotation.Symbol == "]" && open:
			spans[len(spans)-1].End, open = annotation.Sample+1, false
		}
	}
	return spans
}
