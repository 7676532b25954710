package study

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"ecglens/app/analysis"
	"ecglens/app/study/internal/edits"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

// Finding is a signal.Event with the reviewer's Verdict.
type Finding = edits.Finding

// Verdict is the reviewer's word on an event; its value is that word.
type Verdict = edits.Verdict

// The verdicts.
const (
	Unreviewed = edits.Unreviewed
	Accepted   = edits.Accepted
	Rejected   = edits.Rejected
	Added      = edits.Added
)

// resolveSpans applies noise marks and verdicts to the stretches that the machine reported.
func (s *Snapshot) resolveSpans(machine analysis.Result) {
	for _, span := range s.edits.Noise {
		s.Noise = append(s.Noise, signal.Span(span))
	}
	s.Noise = union(s.Noise)
	affirmed, denied := s.judgedSpans(signal.Unreadable)
	s.Unreadable = union(subtract(machine.Unreadable, denied...), affirmed, s.Noise)
	affirmed, denied = s.judgedSpans(signal.VentricularFlutter)
	s.Flutter = subtract(union(subtract(machine.Flutter, denied...), affirmed), s.Noise...)
}

func (s *Snapshot) judgedSpans(kind signal.EventKind) (affirmed, denied []signal.Span) {
	for _, finding := range s.edits.Findings {
		if finding.Kind == kind && finding.Verdict == Rejected {
			denied = append(denied, finding.Span)
		} else if finding.Kind == kind {
			affirmed = append(affirmed, finding.Span)
		}
	}
	return affirmed, denied
}

// resolveEvents finds the events in the reviewed beats and lays the verdicts over them.
// A verdict outlives its event, so another model cannot take back what was accepted.
func (s *Snapshot) resolveEvents(markers []signal.Event) {
	affirmed, denied := s.judgedSpans(signal.AtrialFibrillation)
	// With no output from the model, AF is judged from the intervals, which one set value would switch off.
	if len(affirmed)+len(denied) > 0 && slices.ContainsFunc(s.Beats, func(beat signal.Beat) bool { return beat.AF > 0 }) {
		s.setAF(denied, math.SmallestNonzeroFloat32)
		s.setAF(affirmed, 1)
	}
	for _, event := range append(rhythm.Events(s.Rhythm()), markers...) {
		if !slices.ContainsFunc(s.edits.Findings, func(judged Finding) bool { return sameEvent(judged.Event, event) }) {
			s.Findings = append(s.Findings, Finding{Event: event})
		}
	}
	s.Findings = append(s.Findings, s.edits.Findings...)
	slices.SortStableFunc(s.Findings, func(a, b Finding) int { return cmp.Compare(a.Start, b.Start) })
	s.countEvents()
}

// markersIn returns the presses of the marker key that a live recording stored as notes.
func markersIn(annotations []signal.Annotation, length int) []signal.Event {
	var markers []signal.Event
	for _, note := range annotations {
		if note.Symbol == `"` && strings.HasPrefix(note.Text, "Marker") && note.Sample >= 0 && note.Sample < length {
			markers = append(markers, signal.Event{Kind: signal.Marker, Span: signal.Span{Start: note.Sample, End: note.Sample + 1}})
		}
	}
	return markers
}

// countEvents fills Events so that no time counts twice, and none marked as noise counts as AF.
func (s *Snapshot) countEvents() {
	spans := map[signal.EventKind][]signal.Span{signal.Unreadable: s.Unreadable, signal.VentricularFlutter: s.Flutter}
	var fibrillation []signal.Span
	for _, finding := range s.Findings {
		_, settled := spans[finding.Kind]
		switch {
		case settled || finding.Verdict == Rejected:
		case finding.Kind == signal.AtrialFibrillation:
			fibrillation = append(fibrillation, finding.Span)
		default:
			s.Events = append(s.Events, finding.Event)
		}
	}
	spans[signal.AtrialFibrillation] = subtract(union(fibrillation), s.Noise...)
	for kind, list := range spans {
		for _, span := range list {
			s.Events = append(s.Events, signal.Event{Kind: kind, Span: span})
		}
	}
	slices.SortFunc(s.Events, func(a, b signal.Event) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Kind, b.Kind))
	})
}

// setAF overrules the model's rhythm output, which supraventricular runs depend on.
func (s *Snapshot) setAF(spans []signal.Span, probability float32) {
	for _, span := range spans {
		for i := signal.SearchBeats(s.Beats, span.Start); i < len(s.Beats) && s.Beats[i].Sample < span.End; i++ {
			s.Beats[i].AF = probability
		}
	}
}

// sameEvent reports whether two events are of one kind and share most of their time.
func sameEvent(a, b signal.Event) bool {
	return a.Kind == b.Kind && (a.Span == b.Span || 2*a.Overlap(b.Span) > max(a.Len(), b.Len()))
}
