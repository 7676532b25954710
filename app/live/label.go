package live

import (
	"context"
	"slices"

	"ecglens/signal"
)

// label classifies those of beats[settled:end] that have no label.
func (a *analyst) label(end int) error {
	model := a.session.model.Load()
	spans := unlabelled(a.beats, a.settled, end)
	if model == nil || len(spans) == 0 {
		return nil
	}
	start := max(a.beats[spans[0].Start].Sample-a.samples(history), 0)
	channel, err := a.window(start)
	if err != nil {
		return err
	}
	first := signal.SearchBeats(a.beats, start)
	beats := shifted(a.beats[first:], -start)
	for i := range spans {
		spans[i].Start, spans[i].End = spans[i].Start-first, spans[i].End-first
	}
	if err := model.ClassifySpans(context.Background(), channel, beats, spans); err != nil {
		a.session.model.CompareAndSwap(model, nil)
		a.session.warn("beats are no longer labelled, but recording goes on: " + err.Error())
		return nil
	}
	copy(a.beats[first:], shifted(beats, start))
	a.changed = true
	return nil
}

// unlabelled returns the runs of indices in beats[from:to] that have no label.
func unlabelled(beats []signal.Beat, from, to int) (spans []signal.Span) {
	for i := from; i < to; i++ {
		switch last := len(spans) - 1; {
		case beats[i].Classified():
		case last >= 0 && spans[last].End == i:
			spans[last].End++
		default:
			spans = append(spans, signal.Span{Start: i, End: i + 1})
		}
	}
	return spans
}

// shifted returns a copy of beats, moved by some samples.
func shifted(beats []signal.Beat, by int) []signal.Beat {
	beats = slices.Clone(beats)
	for i := range beats {
		beats[i].Sample += by
	}
	return beats
}
