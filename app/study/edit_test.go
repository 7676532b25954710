package study

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"ecglens/signal"
)

func TestCountsAndEventsFollowARelabelling(t *testing.T) {
	s := unsaved("NNNNNNNN")
	before, changes := s.Snapshot(), 0
	stop := s.OnChange(func() { changes++ })
	s.Relabel([]int{at(4), at(3)}, signal.V)
	wantLabels(t, s, "NNNvvNNN")
	if s.Snapshot().Summary().Counts[signal.V] != 2 || len(eventsOf(s, signal.Couplet)) != 1 || changes != 1 {
		t.Errorf("summary %+v after %d changes", s.Snapshot().Summary().Totals, changes)
	}
	if machine, _ := s.Snapshot().MachineBeat(3); machine.Class != signal.N || before.Beats[3].Class != signal.N {
		t.Error("the edit changed the machine's label or an earlier snapshot")
	}
	stop()
	s.Revert([]int{at(3)})
	wantLabels(t, s, "NNNNvNNN")
	if changes != 1 {
		t.Error("a stopped listener was called")
	}
}

func TestEditsSurviveAnotherLeadAndModel(t *testing.T) {
	s := unsaved("NNN.NNNN")
	s.Relabel([]int{at(0), at(1)}, signal.S)
	s.Delete([]int{at(2)})
	must(t, s.Insert(at(3), signal.V))
	must(t, s.Move(at(5), at(5)+30))
	wantLabels(t, s, "ssvNnNN")

	s.SetAnalysis(machineResult("F.FFFFFF", 6))
	wantLabels(t, s, "ssvFnFF")
	want := []int{at(0) + 6, at(1), at(3), at(4) + 6, at(5) + 30, at(6) + 6, at(7) + 6}
	if got := s.Snapshot().Samples(0, 1, 2, 3, 4, 5, 6); !slices.Equal(got, want) {
		t.Errorf("beats at %v, want %v", got, want)
	}
}

func TestImpossibleEditsAreRefused(t *testing.T) {
	s := unsaved("NNNNNN")
	s.MarkNoise(signal.Span{Start: at(4) - 20, End: at(4) + 20})
	for want, got := range map[error]error{
		ErrCrowded: s.Insert(at(1)+10, signal.N), ErrOutside: s.Move(at(0), -1),
		ErrNoBeat: s.Move(at(1)+50, at(1)+60), ErrInNoise: s.Insert(at(4), signal.N),
	} {
		if !errors.Is(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
	wantLabels(t, s, "NNNNN")
}

func TestNoiseHidesBeatsAndIsNoPause(t *testing.T) {
	s := unsaved("NNNVVVNNN")
	noise := signal.Span{Start: at(3) - 10, End: at(5) + 10}
	s.MarkNoise(noise)
	wantLabels(t, s, "NNNNNN")
	if events := s.Snapshot().Events; len(events) != 1 || events[0] != (signal.Event{Kind: signal.Unreadable, Span: noise}) {
		t.Fatalf("events %v", events)
	}
	s.RejectEvent(s.Snapshot().Events[0])
	wantLabels(t, s, "NNNVVVNNN")
	if s.Snapshot().Edited() {
		t.Error("rejecting one's own noise mark left an edit")
	}
}

func TestRejectingAnUnreadableStretchRevealsAPause(t *testing.T) {
	s, result := unsaved(""), machineResult("NNN....NNN", 0)
	result.Unreadable, result.Beats[3].AfterGap = []signal.Span{{Start: at(3), End: at(6)}}, true
	s.SetAnalysis(result)
	s.RejectEvent(eventsOf(s, signal.Unreadable)[0])
	if len(eventsOf(s, signal.Pause)) != 1 || len(s.Snapshot().Unreadable) != 0 {
		t.Errorf("events %v", s.Snapshot().Events)
	}
}

func TestVerdicts(t *testing.T) {
	s := unsaved("NNVVNNNNNN")
	couplet := eventsOf(s, signal.Couplet)[0]
	s.RejectEvent(couplet)
	if findings := s.Snapshot().Findings; len(eventsOf(s, signal.Couplet)) != 0 || findings[0].Verdict != Rejected {
		t.Fatalf("after rejecting: %v", findings)
	}
	s.AcceptEvent(couplet)
	s.SetAnalysis(machineResult("NNNNNNNNNN", 2))
	if len(eventsOf(s, signal.Couplet)) != 1 {
		t.Fatal("another model took back an accepted event")
	}
	s.Relabel([]int{at(2)}, signal.S)
	if len(eventsOf(s, signal.Couplet)) != 0 {
		t.Fatal("an accepted event outlived the reviewer's change to its beats")
	}

	s.AddEvent(signal.Event{Kind: signal.AtrialFibrillation, Span: signal.Span{Start: 0, End: 600}})
	s.AddEvent(signal.Event{Kind: signal.AtrialFibrillation, Span: signal.Span{Start: 500, End: 900}})
	if got := s.Snapshot().Summary().AFSeconds; got != 9 {
		t.Errorf("two overlapping episodes make %v s of AF, want 9", got)
	}
}

func TestALiveRecordingsMarkersAreEvents(t *testing.T) {
	notes := []signal.Annotation{{Sample: 70, Symbol: `"`, Text: "Marker 1"}, {Sample: 90, Symbol: `"`, Text: "Other"}}
	s := New(fixtureRecord("", 1), notes, Options{NoSidecar: true})
	if markers := eventsOf(s, signal.Marker); len(markers) != 1 || markers[0].Start != 70 {
		t.Errorf("markers %v", markers)
	}
}

func TestNavigation(t *testing.T) {
	s, result := unsaved(""), machineResult("NVNNVVN", 0)
	result.Beats[2].Probability[signal.N], result.Beats[6].Probability[signal.N] = 0.5, 0.4
	s.SetAnalysis(result)
	s.Relabel([]int{at(6)}, signal.N)
	snapshot := s.Snapshot()
	if i, _ := snapshot.NextOfClass(at(1), signal.V, Forward); i != 4 {
		t.Errorf("next V is beat %d", i)
	}
	if _, ok := snapshot.NextOfClass(at(1), signal.V, Backward); ok {
		t.Error("found a V before the first")
	}
	if i, ok := snapshot.NextFinding(0, Forward); !ok || snapshot.Findings[i].Kind != signal.Couplet {
		t.Errorf("next finding %d of %v", i, snapshot.Findings)
	}
	if order := snapshot.LeastConfident(); order[0] != 2 || len(order) != 6 {
		t.Errorf("least confident %v", order)
	}
}

// randomEdit makes any edit at any place, valid or not.
func randomEdit(t *rapid.T, s *Study) {
	sample := rapid.IntRange(-20, at(12)).Draw(t, "sample")
	span := signal.Span{Start: sample, End: sample + rapid.IntRange(-60, 200).Draw(t, "length")}
	class := rapid.SampledFrom(signal.Classes()).Draw(t, "class")
	rapid.SampledFrom([]func(){
		func() { s.Relabel([]int{span.Start, span.End, at(sample / fixtureRate)}, class) },
		func() { s.Delete([]int{at(sample / fixtureRate)}) },
		func() { _ = s.Insert(sample, class) },
		func() { _ = s.Move(at(sample/fixtureRate), span.End) },
		func() { s.MarkNoise(span) },
		func() { s.ClearNoise(span) },
		func() { s.AddEvent(signal.Event{Kind: signal.AtrialFibrillation, Span: span}) },
		func() { s.SetNote(sample, class.Description()) },
		func() { s.SetSignOff(SignOff{Conclusion: class.Description()}) },
	}).Draw(t, "edit")()
}

func TestUndoAndRedoRetraceAnyHistory(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := unsaved("NNVN.NSNNVVN")
		history := []*Snapshot{s.Snapshot()}
		for range rapid.IntRange(1, 30).Draw(t, "edits") {
			if randomEdit(t, s); s.Snapshot() != history[len(history)-1] {
				history = append(history, s.Snapshot())
			}
			for i, beats := 1, s.Snapshot().Beats; i < len(beats); i++ {
				if beats[i].Sample <= beats[i-1].Sample {
					t.Fatalf("beats out of order: %v", beats)
				}
			}
		}
		check := func(want *Snapshot) {
			if got := s.Snapshot(); !slices.Equal(got.Beats, want.Beats) || !slices.Equal(got.Findings, want.Findings) ||
				!slices.Equal(got.Notes, want.Notes) || got.SignOff != want.SignOff {
				t.Fatalf("got %+v, want %+v", got, want)
			}
		}
		for i := len(history) - 2; i >= 0; i-- {
			s.Undo()
			check(history[i])
		}
		if _, ok := s.Undo(); ok || s.Snapshot().Edited() {
			t.Fatal("something is left after undoing everything")
		}
		for _, want := range history[1:] {
			s.Redo()
			check(want)
		}
	})
}
