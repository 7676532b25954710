package rhythm

import "ecglens/signal"

const (
	// A vote is from -1 to 1, so an episode amid other rhythm needs over twice its cost in beats.
	modelSwitchCost        = 3
	irregularitySwitchCost = 8
	fewestAFBeats          = 5
	// chanceMatch is the share by which an interval differs from the most similar of the
	// three before it, where that is as likely in fibrillation as outside it.
	chanceMatch = 0.045
)

// fibrillation returns the episodes of atrial fibrillation: from Beat.AF if any beat
// has it, else from the intervals' irregularity. Evidence carries across
// unreadable time, but an episode does not cover it.
func fibrillation(stretches []stretch) []signal.Span {
	count := 0
	for _, s := range stretches {
		count += len(s.beats)
	}
	vote, cost := appendIrregularity, float32(irregularitySwitchCost)
	if hasAFOutput(stretches) {
		vote, cost = appendModelVotes, modelSwitchCost
	}
	votes := make([]float32, 0, count)
	for _, s := range stretches {
		votes = vote(votes, s)
	}

	var spans []signal.Span
	offset := 0 // the index in votes of stretches[0]'s first beat
	for _, r := range episodes(votes, cost) {
		if r.last+1-r.first < fewestAFBeats || sum(votes[r.first:r.last+1]) < cost/2 {
			continue
		}
		for r.first <= r.last {
			for r.first >= offset+len(stretches[0].beats) {
				offset, stretches = offset+len(stretches[0].beats), stretches[1:]
			}
			last := min(r.last, offset+len(stretches[0].beats)-1)
			spans = append(spans, stretches[0].around(r.first-offset, last-offset))
			r.first = last + 1
		}
	}
	return spans
}

// around returns the time nearer to the beats first to last than to any other.
func (s stretch) around(first, last int) signal.Span {
	span := s.extent
	if first > 0 {
		span.Start = s.beats[first].Sample - s.interval(first)/2
	}
	if last+1 < len(s.beats) {
		span.End = s.beats[last+1].Sample - s.interval(last+1)/2
	}
	return span
}

func hasAFOutput(stretches []stretch) bool {
	for _, s := range stretches {
		for i := range s.beats {
			if s.beats[i].AF > 0 {
				return true
			}
		}
	}
	return false
}

// appendModelVotes lets a beat that the model has not seen, such as an inserted one, abstain.
func appendModelVotes(votes []float32, s stretch) []float32 {
	for i := range s.beats {
		var vote float32
		if beat := &s.beats[i]; beat.AF > 0 || beat.Classified() {
			vote = 2*beat.AF - 1
		}
		votes = append(votes, vote)
	}
	return votes
}

// appendIrregularity votes for intervals that resemble none of the last three.
// Sinus rhythm repeats the last, and bigeminy and trigeminy an earlier one.
// Intervals next to a ventricular or paced beat say nothing about the atria.
func appendIrregularity(votes []float32, s stretch) []float32 {
	var recent [3]int
	seen := 0
	votes = append(votes, 0)
	for i := 1; i < len(s.beats); i++ {
		if s.beats[i].Class > signal.S || s.beats[i-1].Class > signal.S {
			votes = append(votes, -0.05) // enough that a long wait for evidence ends an episode
			continue
		}
		interval := max(s.interval(i), 1)
		nearest := interval
		for _, earlier := range recent {
			nearest = min(nearest, max(interval-earlier, earlier-interval))
		}
		var vote float32
		if seen >= 2 {
			vote = min(float32(nearest)/float32(interval)/chanceMatch-1, 1)
		}
		recent[seen%len(recent)], seen = interval, seen+1
		votes = append(votes, vote)
	}
	return votes
}

func sum(values []float32) (total float32) {
	for _, value := range values {
		total += value
	}
	return total
}
