package rhythm

import "ecglens/signal"

const (
	// rateSwitchCost keeps an episode going through three intervals on the other side of its limit.
	rateSwitchCost = 2
	// In a record too short for Limits.SustainedSeconds, a rate must hold over this share of it.
	shortRecordShare = 0.55
	fewestIntervals  = 3
)

func (f *findings) addPauses(in Input, s stretch) {
	limit := in.Limits.PauseSeconds * in.Rate
	for i := 1; i < len(s.beats); i++ {
		if float64(s.interval(i)) > limit {
			f.add(signal.Pause, signal.Span{Start: s.beats[i-1].Sample, End: s.beats[i].Sample})
		}
	}
}

func (f *findings) addRates(in Input, s stretch) {
	if len(s.beats) <= fewestIntervals {
		return
	}
	votes := make([]float32, len(s.beats)-1)
	f.add(signal.Bradycardia, sustained(in, s, votes, in.Limits.BradycardiaBPM, 1)...)
	f.add(signal.Tachycardia, sustained(in, s, votes, in.Limits.TachycardiaBPM, -1)...)
}

// sustained finds episodes slower (side 1) or faster (side -1) than limit beats a minute.
func sustained(in Input, s stretch, votes []float32, limit, side float64) []signal.Span {
	limitInterval := 60 * in.Rate / limit
	for i := range votes {
		// Two intervals are taken together, so that a premature beat and its pause cancel.
		first := min(i, len(s.beats)-3)
		votes[i] = -1
		if side*(float64(s.beats[first+2].Sample-s.beats[first].Sample)-2*limitInterval) > 0 {
			votes[i] = 1
		}
	}
	shortest := in.samples(in.Limits.SustainedSeconds)
	if in.Length < shortest+in.samples(2*edgeSeconds) {
		shortest = min(shortest, int(shortRecordShare*float64(in.Length)))
	}
	var spans []signal.Span
	for _, r := range episodes(votes, rateSwitchCost) {
		span, count := s.between(r.first, r.last+1), r.last+1-r.first
		if count >= fewestIntervals && span.Len() >= shortest && side*(limit-in.perMinute(count, span.Len()-1)) > 0 {
			spans = append(spans, span)
		}
	}
	return spans
}
