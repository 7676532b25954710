package signal

import (
	"cmp"
	"slices"
)

// MergeSpans returns the samples that any of spans includes, as ordered spans that
// are not empty. Spans at most slack samples apart become one.
func MergeSpans(spans []Span, slack int) []Span {
	sorted := slices.SortedFunc(slices.Values(spans), func(a, b Span) int { return cmp.Compare(a.Start, b.Start) })
	var merged []Span
	for _, span := range sorted {
		last := len(merged) - 1
		switch {
		case span.Len() <= 0:
		case last >= 0 && span.Start <= merged[last].End+slack:
			merged[last].End = max(merged[last].End, span.End)
		default:
			merged = append(merged, span)
		}
	}
	return merged
}

// SubtractSpans returns the parts of spans that lie in none of holes. Both must be merged.
func SubtractSpans(spans, holes []Span) []Span {
	var rest []Span
	for _, span := range spans {
		for len(holes) > 0 && holes[0].End <= span.Start {
			holes = holes[1:]
		}
		for _, hole := range holes {
			if hole.Start >= span.End {
				break
			}
			if hole.Start > span.Start {
				rest = append(rest, Span{Start: span.Start, End: hole.Start})
			}
			span.Start = hole.End
		}
		if span.Len() > 0 {
			rest = append(rest, span)
		}
	}
	return rest
}
