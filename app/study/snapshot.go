package study

import (
	"math"
	"sync"

	"ecglens/app/study/internal/edits"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

// Origin says who is responsible for a beat's label.
type Origin uint8

// The origins of a beat.
const (
	ByMachine Origin = iota // found and labelled by the analysis
	Labelled                // labelled or confirmed by the reviewer
	Placed                  // inserted or moved by the reviewer
)

// Note is a reviewer's remark at a Sample, with its Text.
type Note = edits.Note

// SignOff is the Reviewer's name and Conclusion.
type SignOff = edits.SignOff

// Snapshot is a study at one moment. Neither it nor its slices may be changed.
type Snapshot struct {
	Record *signal.Record
	Lead   int    // the analysed lead
	Model  string // the id of the model that labelled the beats; empty for none
	Stage  Stage
	// Analysis is a number that changes whenever Machine does.
	Analysis int
	Limits   rhythm.Limits

	Beats       []signal.Beat       // with the edits applied; none lie in a stretch marked as noise
	Origins     []Origin            // one for each of Beats
	Machine     []signal.Beat       // as the analysis left them
	Reference   []signal.Beat       // from the record's own annotations; nil without any
	Annotations []signal.Annotation // all of those annotations

	Events     []signal.Event // those that count: without the rejected, with the added
	Findings   []Finding      // every event with its verdict, the rejected too, in order of time
	Unreadable []signal.Span  // the machine's and the reviewer's, joined
	Noise      []signal.Span  // the reviewer's alone
	Flutter    []signal.Span
	Notes      []Note
	SignOff    SignOff

	// Undo and Redo describe the step that each would take; empty when there is none.
	Undo, Redo string

	edits   edits.Set
	links   []link // one for each of Beats
	summary func() rhythm.Summary
	hrv     func() rhythm.HRV
}

// publish makes the snapshot of the present state. The caller holds the lock.
func (s *Study) publish() {
	snapshot := &Snapshot{
		Record: s.record, Lead: s.machine.Lead, Model: s.machine.Model, Stage: s.machine.stage,
		Analysis: s.machine.serial, Limits: s.limits,
		Machine: s.machine.Beats, Reference: s.reference, Annotations: s.annotations,
		Notes: s.edits.Notes, SignOff: s.edits.SignOff,
		Undo: lastTitle(s.undo), Redo: lastTitle(s.redo),
		edits: s.edits,
	}
	snapshot.resolveSpans(s.machine.Result)
	snapshot.resolveBeats(union(s.machine.Unreadable, s.machine.Flutter))
	snapshot.resolveEvents(s.markers)
	snapshot.summary = sync.OnceValue(func() rhythm.Summary { return rhythm.Summarise(snapshot.Rhythm(), snapshot.Events) })
	snapshot.hrv = sync.OnceValue(func() rhythm.HRV { return rhythm.VariabilityGiven(snapshot.Rhythm(), snapshot.Events) })
	s.current.Store(snapshot)
}

// Channel returns the analysed lead.
func (s *Snapshot) Channel() signal.Channel { return s.Record.Channel(s.Lead) }

// Rhythm returns the reviewed beats as the rhythm package takes them.
func (s *Snapshot) Rhythm() rhythm.Input {
	return rhythm.Input{
		Beats: s.Beats, Rate: s.Record.Rate, Length: s.Record.Length,
		Unreadable: s.Unreadable, Flutter: s.Flutter, Limits: s.Limits, Start: s.Record.Start,
	}
}

// Summary returns rates, counts and burdens. The first call computes them.
func (s *Snapshot) Summary() rhythm.Summary { return s.summary() }

// HRV returns the heart rate variability. The first call computes it, which is slow on days of beats.
func (s *Snapshot) HRV() rhythm.HRV { return s.hrv() }

// Edited reports whether a reviewer has changed, confirmed or written anything.
func (s *Snapshot) Edited() bool { return !s.edits.Empty() }

// HasLabel reports whether a model or the reviewer has given beat i its class.
func (s *Snapshot) HasLabel(i int) bool { return s.Origins[i] != ByMachine || s.Beats[i].Classified() }

// MachineBeat returns beat i as the analysis had it, and false if the analysis did not find it.
func (s *Snapshot) MachineBeat(i int) (signal.Beat, bool) {
	if machine := s.links[i].machine; machine != none {
		return s.Machine[machine], true
	}
	return signal.Beat{}, false
}

// MachineIndex returns the index in Machine of beat i, and false if the analysis did not find it.
func (s *Snapshot) MachineIndex(i int) (int, bool) {
	return int(s.links[i].machine), s.links[i].machine != none
}

// ReferenceBeat returns the reference beat within 150 ms of beat i, and false if there is none.
func (s *Snapshot) ReferenceBeat(i int) (signal.Beat, bool) {
	if j, ok := nearestWithin(s.Reference, s.Beats[i].Sample, s.samplesIn(sameBeatSeconds)); ok {
		return s.Reference[j], true
	}
	return signal.Beat{}, false
}

// BeatAt returns the index of the beat within 150 ms of sample, and false if there is none.
func (s *Snapshot) BeatAt(sample int) (int, bool) {
	return nearestWithin(s.Beats, sample, s.samplesIn(sameBeatSeconds))
}

// Samples returns the positions of the beats with these indices, as edits take them.
func (s *Snapshot) Samples(indices ...int) []int {
	samples := make([]int, len(indices))
	for i, index := range indices {
		samples[i] = s.Beats[index].Sample
	}
	return samples
}

// Indices returns the index of the beat at each sample, leaving out those that have none.
func (s *Snapshot) Indices(samples []int) []int {
	indices := make([]int, 0, len(samples))
	next := 0
	for _, sample := range samples {
		// Long lists hold near neighbours in order, which a few steps find sooner than a search.
		for limit := min(next+8, len(s.Beats)); next < limit && s.Beats[next].Sample < sample; {
			next++
		}
		index, ok := next, next < len(s.Beats) && s.Beats[next].Sample == sample
		if !ok {
			index, ok = s.BeatAt(sample)
		}
		if ok {
			indices, next = append(indices, index), index+1
		}
	}
	return indices
}

func (s *Snapshot) samplesIn(seconds float64) int { return int(math.Round(seconds * s.Record.Rate)) }

func nearestWithin(beats []signal.Beat, sample, reach int) (int, bool) {
	i := signal.NearestBeat(beats, sample)
	return i, i >= 0 && distance(beats[i].Sample, sample) <= reach
}

func distance(a, b int) int { return max(a-b, b-a) }
