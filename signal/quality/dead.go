package quality

import (
	"context"
	"math"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

// Times are in seconds.
const (
	// A shorter interval is not searched for a flat line.
	searchedInterval = 1
	// A line this long without any change is a dead lead or an amplifier at its rail.
	certainlyFlat = 2
	// So is a shorter one that is flatContrast times as long as any around it. A coarse
	// converter holds one value through most of every quiet diastole.
	shortestFlat = 0.5
	flatContrast = 6
	// The jump to or from a flat line can pass for a beat.
	flatMargin = 0.1
	readSize   = 1 << 16
)

// findDead finds gaps and flat lines.
func (s *inspection) findDead(ctx context.Context) error {
	for i := 0; i <= len(s.detections); i++ {
		span := s.interval(i)
		if i > 0 && i < len(s.detections) && !s.detections[i].AfterGap && span.Len() < s.samples(searchedInterval) {
			continue
		}
		gaps, flats, err := s.stillRuns(ctx, span, s.samples(shortestFlat))
		if err != nil {
			return err
		}
		s.dead = append(s.dead, gaps...)
		for _, flat := range flats {
			if dead, err := s.isDead(ctx, flat); err != nil {
				return err
			} else if dead {
				s.dead = append(s.dead, s.widen(flat, flatMargin))
			}
		}
	}
	s.dead = signal.MergeSpans(s.dead, 0)
	s.dropBeats(s.dead)
	return nil
}

// isDead reports whether a flat line is too long for the lead's own resolution to explain.
func (s *inspection) isDead(ctx context.Context, flat signal.Span) (bool, error) {
	if flat.Len() >= s.samples(certainlyFlat) || flat.Len() == s.channel.Length() {
		return true, nil
	}
	_, flats, err := s.stillRuns(ctx, s.widen(flat, certainlyFlat), flat.Len()/flatContrast)
	return len(flats) == 1, err
}

// stillRuns returns the gaps in span that could hide a beat, and the runs of at least shortest equal samples.
func (s *inspection) stillRuns(ctx context.Context, span signal.Span, shortest int) (gaps, flats []signal.Span, err error) {
	const missing = math.MaxFloat32 // stands for every kind of missing sample, since NaN equals nothing
	shortestGap := int(math.Ceil(qrs.ShortestGap * s.channel.Rate()))
	start, value := span.Start, float32(0)
	endRun := func(end int) {
		if run := (signal.Span{Start: start, End: end}); value == missing && run.Len() >= shortestGap {
			gaps = append(gaps, run)
		} else if value != missing && run.Len() >= shortest {
			flats = append(flats, run)
		}
	}
	for from := span.Start; from < span.End; from += readSize {
		block := s.scratch(min(readSize, span.End-from))
		if err := s.read(ctx, block, from); err != nil {
			return nil, nil, err
		}
		for i, sample := range block {
			if qrs.Missing(sample) {
				sample = missing
			}
			if sample != value {
				endRun(from + i)
				start, value = from+i, sample
			}
		}
	}
	endRun(span.End)
	return gaps, flats, nil
}

func (s *inspection) read(ctx context.Context, dst []float32, start int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return s.channel.Read(dst, start)
}
