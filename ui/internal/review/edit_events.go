package review

import (
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
)

const stretchAdvice = "First select a stretch: drag with Shift held, or press Shift+Left or Shift+Right."

var addableKinds = []signal.EventKind{
	signal.AtrialFibrillation, signal.VentricularRun, signal.SupraventricularRun, signal.Couplet, signal.Bigeminy,
	signal.Trigeminy, signal.Pause, signal.Bradycardia, signal.Tachycardia, signal.VentricularFlutter, signal.Marker,
}

// toggleNoise marks the stretch as noise, or takes off the mark that holds the stretch or the cursor.
func (v *view) toggleNoise() {
	span := v.stretch
	if span.Len() == 0 {
		span = signal.Span{Start: v.ws.Cursor(), End: v.ws.Cursor() + 1}
	}
	noise := v.ws.Snapshot().Noise
	marked := slices.IndexFunc(noise, func(mark signal.Span) bool { return mark.Overlap(span) == span.Len() })
	if marked >= 0 && v.stretch.Len() == 0 {
		span = noise[marked]
	}
	switch {
	case marked >= 0:
		v.ws.Study().ClearNoise(span)
		v.stretch = signal.Span{}
		v.edited("Noise mark removed.")
	case v.stretch.Len() > 0:
		v.ws.Study().MarkNoise(span)
		v.stretch = signal.Span{}
		v.edited("Marked as noise. Its beats no longer count.")
	default:
		v.ws.Say(stretchAdvice)
	}
}

func (v *view) hasEvent() bool {
	_, ok := v.lists.events.current()
	return ok
}

// judgeEvent accepts or rejects the event at the cursor.
func (v *view) judgeEvent(verdict study.Verdict) {
	i, ok := v.lists.events.current()
	if !ok {
		v.ws.Say("There is no event here. E goes to the next one.")
		return
	}
	event := v.ws.Snapshot().Findings[i].Event
	if verdict == study.Accepted {
		v.ws.Study().AcceptEvent(event)
	} else {
		v.ws.Study().RejectEvent(event)
	}
	v.edited(event.Kind.Title() + " " + string(verdict) + ".")
}

func (v *view) askEvent() {
	span, target := v.stretch, v.ws.Study()
	if span.Len() == 0 {
		v.ws.Say(stretchAdvice)
		return
	}
	var titles []string
	for _, kind := range addableKinds {
		titles = append(titles, kind.Title())
	}
	kind, clock := parts.NewSelect("", titles, nil), v.ws.Clock()
	kind.SetSelectedIndex(0)
	times := parts.NewCaption("From " + clock.Format(float64(span.Start), 1) + " to " + clock.Format(float64(span.End), 1))
	v.ws.ShowDialog(&parts.Dialog{
		Title: "Add an event", Content: container.NewVBox(kind, times), Action: "Add", Focus: kind,
		OnAction: func() error {
			target.AddEvent(signal.Event{Kind: addableKinds[kind.SelectedIndex()], Span: span})
			v.stretch = signal.Span{}
			v.edited(kind.Selected + " added.")
			return nil
		},
	})
}

// askNote writes a note at the selection, or changes the one that is there.
func (v *view) askNote() {
	snapshot, target, note := v.ws.Snapshot(), v.ws.Study(), study.Note{Sample: v.place()}
	for _, existing := range snapshot.Notes {
		if math.Abs(snapshot.Record.Seconds(existing.Sample-v.ws.Cursor())) <= clickReach {
			note = existing
		}
	}
	entry := parts.NewEntry(note.Text)
	v.ws.ShowDialog(&parts.Dialog{
		Title: "Note at " + v.ws.Clock().Format(float64(note.Sample), 1), Action: "Save", Focus: entry, Size: fyne.NewSize(600, 0),
		Content: container.NewVBox(entry, parts.NewCaption("Saving an empty note removes it.")),
		OnAction: func() error {
			target.SetNote(note.Sample, entry.Text)
			v.edited("")
			return nil
		},
	})
}
