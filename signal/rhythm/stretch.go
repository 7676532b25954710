package rhythm

import (
	"slices"

	"ecglens/signal"
)

// edgeSeconds is how far an episode reaches beyond its outermost beat to meet the edge of the readable signal.
const edgeSeconds = 2

// stretch is a run of beats in which every distance is an RR interval.
type stretch struct {
	beats  []signal.Beat
	extent signal.Span // the beats, and the readable time just around them
}

// interval returns the samples from beat i-1 to beat i.
func (s stretch) interval(i int) int { return s.beats[i].Sample - s.beats[i-1].Sample }

// between returns the span that just includes beats first and last.
func (s stretch) between(first, last int) signal.Span {
	return signal.Span{Start: s.beats[first].Sample, End: s.beats[last].Sample + 1}
}

// clip merges spans and cuts them to the record.
func (in Input) clip(spans []signal.Span) []signal.Span {
	spans = slices.Clone(spans)
	for i, span := range spans {
		spans[i] = signal.Span{Start: max(span.Start, 0), End: min(span.End, in.Length)}
	}
	return signal.MergeSpans(spans, 0)
}

// excluded returns the time that no statistic covers.
func (in Input) excluded() []signal.Span { return in.clip(slices.Concat(in.Unreadable, in.Flutter)) }

// analysed returns the rest of the record.
func (in Input) analysed() []signal.Span {
	return signal.SubtractSpans([]signal.Span{{End: in.Length}}, in.excluded())
}

// stretches cuts the beats at gaps and excluded time, without copying them.
func (in Input) stretches() []stretch {
	if !(in.Rate > 0) {
		return nil
	}
	var all []stretch
	edge := in.samples(edgeSeconds)
	for _, span := range in.analysed() {
		beats := in.Beats[signal.SearchBeats(in.Beats, span.Start):signal.SearchBeats(in.Beats, span.End)]
		for start := 0; start < len(beats); {
			end := start + 1
			for end < len(beats) && !beats[end].AfterGap {
				end++
			}
			s := stretch{beats: beats[start:end]}
			s.extent = s.between(0, end-start-1)
			if start == 0 && s.extent.Start-span.Start <= edge {
				s.extent.Start = span.Start
			}
			if end == len(beats) && span.End-s.extent.End <= edge {
				s.extent.End = span.End
			}
			all, start = append(all, s), end
		}
	}
	return all
}

func (in Input) samples(seconds float64) int { return int(seconds * in.Rate) }

func (in Input) seconds(samples int) float64 { return float64(samples) / in.Rate }

// perMinute returns the heart rate of count intervals that last samples in all.
func (in Input) perMinute(count, samples int) float64 {
	if samples <= 0 {
		return 0
	}
	return 60 * float64(count) / in.seconds(samples)
}

func totalLength(spans []signal.Span) (samples int) {
	for _, span := range spans {
		samples += span.Len()
	}
	return samples
}

// spansOf returns the time covered by the events of one kind.
func spansOf(events []signal.Event, kind signal.EventKind) []signal.Span {
	var spans []signal.Span
	for _, event := range events {
		if event.Kind == kind {
			spans = append(spans, event.Span)
		}
	}
	return signal.MergeSpans(spans, 0)
}

// spanCursor tests ascending samples against merged spans.
type spanCursor []signal.Span

func (c *spanCursor) contains(sample int) bool {
	for len(*c) > 0 && (*c)[0].End <= sample {
		*c = (*c)[1:]
	}
	return len(*c) > 0 && (*c)[0].Contains(sample)
}
