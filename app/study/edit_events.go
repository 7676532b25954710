package study

import (
	"slices"
	"strings"

	"ecglens/app/study/internal/edits"
	"ecglens/signal"
)

// MarkNoise makes a stretch unreadable: its beats leave the list and the statistics.
func (s *Study) MarkNoise(span signal.Span) {
	if span = s.clip(span); span.Len() == 0 {
		return
	}
	s.mustEdit("Mark noise", span.Start, func(now *Snapshot, set *edits.Set) {
		setNoise(set, union(now.Noise, []signal.Span{span}))
		withdrawAcceptance(set, func(event signal.Span) bool { return event.Overlap(span) > 0 })
	})
}

// ClearNoise takes the reviewer's noise marks off a stretch, which brings its beats back.
func (s *Study) ClearNoise(span signal.Span) {
	if span = s.clip(span); span.Len() == 0 {
		return
	}
	s.mustEdit("Clear noise", span.Start, func(now *Snapshot, set *edits.Set) { setNoise(set, subtract(now.Noise, span)) })
}

// AcceptEvent confirms an event, or restores a rejected one.
func (s *Study) AcceptEvent(event signal.Event) { s.judge("Accept", event, Accepted) }

// RejectEvent takes an event out of the statistics and the report. One that the reviewer added is removed.
func (s *Study) RejectEvent(event signal.Event) { s.judge("Reject", event, Rejected) }

// AddEvent records an event that the machine did not find.
func (s *Study) AddEvent(event signal.Event) {
	if event.Kind == signal.Unreadable {
		s.MarkNoise(event.Span)
		return
	}
	s.judge("Add", event, Added)
}

func (s *Study) judge(verb string, event signal.Event, verdict Verdict) {
	event.Span = s.clip(event.Span)
	s.mustEdit(verb+" "+strings.ToLower(event.Kind.Title()), event.Start, func(now *Snapshot, set *edits.Set) {
		var earlier []Finding
		for _, finding := range set.Findings {
			if sameEvent(finding.Event, event) {
				earlier = append(earlier, finding)
			}
		}
		judged := []Finding{{Event: event, Verdict: verdict}}
		wasAdded := slices.ContainsFunc(earlier, func(f Finding) bool { return f.Verdict == Added })
		ownNoise := event.Kind == signal.Unreadable && slices.Contains(now.Noise, event.Span)
		switch {
		case verdict == Accepted && (wasAdded || ownNoise):
			return // the reviewer's own needs no confirming
		case verdict == Rejected && (wasAdded || ownNoise):
			judged = nil
		}
		if verdict == Rejected && event.Kind == signal.Unreadable {
			setNoise(set, subtract(now.Noise, event.Span))
		}
		set.Findings = edits.Replace(set.Findings, earlier, judged)
	})
}

// SetNote writes the note at a sample. An empty text removes it.
func (s *Study) SetNote(sample int, text string) {
	note := []Note{{Sample: max(0, min(sample, s.record.Length-1)), Text: cleanText(text)}}
	if note[0].Text == "" {
		s.mustEdit("Remove a note", sample, func(_ *Snapshot, set *edits.Set) { set.Notes = edits.Replace(set.Notes, note, nil) })
		return
	}
	s.mustEdit("Write a note", sample, func(_ *Snapshot, set *edits.Set) { set.Notes = edits.Replace(set.Notes, nil, note) })
}

// SetSignOff stores the reviewer's name and conclusion.
func (s *Study) SetSignOff(signOff SignOff) {
	s.mustEdit("Write the conclusion", none, func(_ *Snapshot, set *edits.Set) {
		set.SignOff = SignOff{Reviewer: cleanText(signOff.Reviewer), Conclusion: cleanText(signOff.Conclusion)}
	})
}

// cleanText returns text as a sidecar will give it back.
func cleanText(text string) string { return strings.ToValidUTF8(strings.TrimSpace(text), "\uFFFD") }

// clip orders a span's ends and keeps them inside the record.
func (s *Study) clip(span signal.Span) signal.Span {
	inside := func(sample int) int { return max(0, min(sample, s.record.Length)) }
	return signal.Span{Start: inside(min(span.Start, span.End)), End: inside(max(span.Start, span.End))}
}

func setNoise(set *edits.Set, spans []signal.Span) {
	set.Noise = make([]edits.Noise, len(spans))
	for i, span := range spans {
		set.Noise[i] = edits.Noise(span)
	}
}

// withdrawAcceptance lets accepted events follow their beats again once the
// reviewer has altered those. Rhythms that no single beat decides stay accepted.
func withdrawAcceptance(set *edits.Set, altered func(signal.Span) bool) {
	set.Findings = slices.DeleteFunc(slices.Clone(set.Findings), func(finding Finding) bool {
		switch finding.Kind {
		case signal.AtrialFibrillation, signal.VentricularFlutter, signal.Unreadable:
			return false
		}
		return finding.Verdict == Accepted && altered(finding.Span)
	})
}
