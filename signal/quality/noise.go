package quality

import (
	"context"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/qrs"
)

// Times are in seconds.
const (
	// Detections are taken for noise when none is convincing for this long and their mean confidence is low.
	doubtfulSeconds    = 6
	doubtfulConfidence = 0.88
	// An interval is examined if it is longer than alwaysExamined, or than both
	// shortestExamined and examinedRatio times the usual one.
	shortestExamined, alwaysExamined = 1.5, 3
	examinedRatio                    = 1.6
	// A lead that lies quiet for longer has more likely come off than recorded asystole.
	longestPause = 30
	// A beat owns this much signal before and after its peak.
	beforeBeat, afterBeat = 0.25, 0.5
	// A pause is quiet: as shares of the QRS height, it moves less than these within a QRS's duration, and in all.
	quietBurst, quietDrift = 0.5, 1.25
	// Next to noise, a readable piece up to islandSeconds long needs islandBeats convincing beats.
	islandBeats   = 3
	islandSeconds = 15
	// quietRate is the rate at which an interval is examined, in Hz. It leaves out mains hum.
	quietRate = 80
)

// findNoise sets unreadable to the dead stretches and those where noise hides or mimics beats.
func (s *inspection) findNoise(ctx context.Context) error {
	spans := slices.Concat(s.dead, s.babble())
	for _, run := range s.runsWithout(s.convincing, doubtfulSeconds) {
		if run.end > run.first && meanConfidence(s.detections[run.first:run.end]) < doubtfulConfidence {
			spans = append(spans, s.between(run))
		}
	}
	s.dropBeats(signal.MergeSpans(spans, 0))
	for i := 0; i <= len(s.detections); i++ {
		if hidden, err := s.hidesBeats(ctx, i); err != nil {
			return err
		} else if hidden {
			spans = append(spans, s.between(beatRun{i, i}))
		}
	}
	spans = signal.MergeSpans(spans, 0)
	s.unreadable = signal.MergeSpans(append(spans, s.islands(spans)...), 0)
	return nil
}

func meanConfidence(detections []qrs.Detection) float32 {
	var sum float32
	for _, d := range detections {
		sum += d.Confidence
	}
	return sum / float32(max(len(detections), 1))
}

// between returns the span of a run, up to the waves of the beats either side.
func (s *inspection) between(run beatRun) signal.Span {
	span := s.extent(run)
	if run.first > 0 {
		span.Start += s.samples(afterBeat)
	}
	if run.end < len(s.detections) {
		span.End -= s.samples(beforeBeat)
	}
	return span
}

// hidesBeats reports whether interval i is long for some other reason than a pause.
func (s *inspection) hidesBeats(ctx context.Context, i int) (bool, error) {
	length, run := s.interval(i).Len(), beatRun{i, i}
	atEdge := i == 0 || i == len(s.detections)
	switch {
	case len(s.detections) == 0 || length > s.samples(longestPause):
		return true, nil
	case length < s.samples(shortestExamined):
		return false, nil
	case length < s.samples(alwaysExamined):
		if usual := s.usual(run, func(i int) float32 { return float32(s.interval(i).Len()) }); float32(length) < examinedRatio*usual {
			return false, nil
		}
	case atEdge: // with no beat on one side there is no interval to call a pause
		return true, nil
	}
	span := s.between(run)
	wave, err := s.readAt(ctx, span, quietRate)
	if err != nil {
		return false, err
	}
	dsp.FillGaps(wave)
	return !isQuiet(wave, s.usual(run, s.height)), nil
}

func isQuiet(wave []float32, qrsHeight float32) bool {
	const window = quietRate / 10
	for start := 0; start+window <= len(wave); start += window / 2 {
		if swing(wave[start:start+window]) > quietBurst*qrsHeight {
			return false
		}
	}
	return swing(wave) <= quietDrift*qrsHeight
}

// readAt returns a span resampled to rate, in the scratch buffer.
func (s *inspection) readAt(ctx context.Context, span signal.Span, rate float64) ([]float32, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	scale := rate / s.channel.Rate()
	wave := s.scratch(int(float64(span.Len()) * scale))
	return wave, dsp.ReadResampled(wave, s.channel, int(float64(span.Start)*scale), rate)
}

// islands returns the short readable pieces next to noise that show no heart convincingly.
func (s *inspection) islands(unreadable []signal.Span) (islands []signal.Span) {
	readable := signal.SubtractSpans([]signal.Span{{End: s.channel.Length()}}, unreadable)
	for _, piece := range touching(readable, signal.SubtractSpans(unreadable, s.dead)) {
		if piece.Len() > s.samples(islandSeconds) {
			continue
		}
		count := 0
		for i, end := s.search(piece.Start), s.search(piece.End); i < end; i++ {
			if s.convincing(i) {
				count++
			}
		}
		if count < islandBeats {
			islands = append(islands, piece)
		}
	}
	return islands
}
