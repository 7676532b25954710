package study

import (
	"slices"

	"ecglens/signal"
)

// union returns the samples of all the lists as ordered spans that do not touch.
func union(lists ...[]signal.Span) []signal.Span {
	return signal.MergeSpans(slices.Concat(lists...), 0)
}

// subtract returns the parts of spans outside every hole.
func subtract(spans []signal.Span, holes ...signal.Span) []signal.Span {
	return signal.SubtractSpans(union(spans), union(holes))
}

// spanCursor answers questions about ordered spans, asked in order of time.
type spanCursor []signal.Span

// touches reports whether a span holds any sample from first to last, both included.
func (c *spanCursor) touches(first, last int) bool {
	for len(*c) > 0 && (*c)[0].End <= first {
		*c = (*c)[1:]
	}
	return len(*c) > 0 && (*c)[0].Start <= last
}
