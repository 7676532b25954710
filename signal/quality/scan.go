package quality

import (
	"context"
	"slices"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

// Result is a lead's beats, with the stretches that have none for a reason.
type Result struct {
	// Beats lie outside Unreadable and Flutter, and the first after either has AfterGap.
	Beats []signal.Beat
	// Unreadable and Flutter are ordered, and no two of their spans overlap.
	Unreadable []signal.Span
	Flutter    []signal.Span // suspected ventricular flutter or fibrillation
}

// Scan detects a channel's beats and judges where they cannot be read.
// Progress, if not nil, hears the share done.
func Scan(ctx context.Context, channel signal.Channel, progress func(float64)) (Result, error) {
	s, err := inspect(ctx, channel, progress)
	if err != nil {
		return Result{}, err
	}
	return Result{Beats: qrs.Beats(s.detections), Unreadable: s.unreadable, Flutter: s.flutter}, nil
}

// inspection is the judgement of one channel. It reads the signal a second time
// only where the detections give cause.
type inspection struct {
	channel    signal.Channel
	detections []qrs.Detection
	// dead is the part of unreadable that is missing or flat.
	dead, unreadable, flutter []signal.Span
	buffer                    []float32
}

func inspect(ctx context.Context, channel signal.Channel, progress func(float64)) (*inspection, error) {
	detections, err := qrs.Survey(ctx, channel, progress)
	if err != nil {
		return nil, err
	}
	s := &inspection{channel: channel, detections: detections}
	for _, step := range []func(context.Context) error{s.findDead, s.findFlutter, s.findNoise} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	s.dropBeats(s.unreadable)
	s.separateFlutter()
	s.dropIntruders()
	return s, nil
}

func (s *inspection) samples(seconds float64) int { return int(seconds * s.channel.Rate()) }

// interval returns the span from beat i-1 to beat i, with the record's ends standing in for beats beyond them.
func (s *inspection) interval(i int) signal.Span {
	span := signal.Span{End: s.channel.Length()}
	if i > 0 {
		span.Start = s.detections[i-1].Sample
	}
	if i < len(s.detections) {
		span.End = s.detections[i].Sample
	}
	return span
}

// widen returns span with a margin in seconds either side, within the record.
func (s *inspection) widen(span signal.Span, margin float64) signal.Span {
	return signal.Span{Start: max(span.Start-s.samples(margin), 0), End: min(span.End+s.samples(margin), s.channel.Length())}
}

// scratch returns a buffer that is valid until the next call.
func (s *inspection) scratch(length int) []float32 {
	s.buffer = slices.Grow(s.buffer[:0], length)[:length]
	return s.buffer
}

// dropBeats removes the detections inside merged spans, and marks the next one after each.
func (s *inspection) dropBeats(spans []signal.Span) {
	kept, afterGap := s.detections[:0], false
	for _, d := range s.detections {
		for len(spans) > 0 && spans[0].End <= d.Sample {
			spans, afterGap = spans[1:], true
		}
		if len(spans) == 0 || !spans[0].Contains(d.Sample) {
			d.AfterGap, afterGap = d.AfterGap || afterGap, false
			kept = append(kept, d)
		}
	}
	s.detections = kept
}

func totalLength(spans []signal.Span) (samples int) {
	for _, span := range spans {
		samples += span.Len()
	}
	return samples
}

// touching returns the spans that overlap or adjoin one of others. Both must be merged.
func touching(spans, others []signal.Span) (found []signal.Span) {
	for _, span := range spans {
		for len(others) > 0 && others[0].End < span.Start {
			others = others[1:]
		}
		if len(others) > 0 && others[0].Start <= span.End {
			found = append(found, span)
		}
	}
	return found
}
