package rhythm

import (
	"cmp"
	"slices"

	"ecglens/signal"
)

// findings collects events.
type findings []signal.Event

func (f *findings) add(kind signal.EventKind, spans ...signal.Span) {
	for _, span := range spans {
		*f = append(*f, signal.Event{Kind: kind, Span: span})
	}
}

// Events returns every finding, ordered by start. Events of different kinds may overlap.
func Events(in Input) []signal.Event {
	in.Limits = in.Limits.orDefaults()
	stretches, unreadable := in.stretches(), in.clip(in.Unreadable)
	af := fibrillation(stretches)

	var found findings
	found.add(signal.Unreadable, unreadable...)
	found.add(signal.VentricularFlutter, signal.SubtractSpans(in.clip(in.Flutter), unreadable)...)
	found.add(signal.AtrialFibrillation, af...)
	inAF := spanCursor(af)
	for _, s := range stretches {
		found.addRuns(s, &inAF)
		found.addPattern(s, signal.Bigeminy, 2)
		found.addPattern(s, signal.Trigeminy, 3)
		found.addPauses(in, s)
		found.addRates(in, s)
	}
	slices.SortFunc(found, func(a, b signal.Event) int {
		if a.Start != b.Start {
			return cmp.Compare(a.Start, b.Start)
		}
		return cmp.Compare(a.Kind, b.Kind)
	})
	return found
}
