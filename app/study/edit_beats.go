package study

import (
	"errors"
	"fmt"
	"slices"

	"ecglens/app/study/internal/edits"
	"ecglens/signal"
)

// Reasons for refusing an edit.
var (
	ErrOutside = errors.New("that position lies outside the record")
	ErrNoBeat  = errors.New("there is no beat at that position")
	ErrCrowded = errors.New("another beat lies within 150 ms of that position")
	ErrInNoise = errors.New("that stretch is marked as unreadable: reject that event first")
)

// Relabel gives the beats at these samples a class, in one step. Giving a beat
// the class it has confirms it, so that no other model will change it.
func (s *Study) Relabel(samples []int, class signal.Class) {
	class = min(class, signal.Q)
	s.editBeats(fmt.Sprintf("Label %s %s", countBeats(samples), class), samples, func(now *Snapshot, i int, change *beatChange) {
		mark := edits.Beat{Sample: now.Beats[i].Sample, Action: edits.Labelled, Class: class}
		if now.Origins[i] == Placed {
			mark.Action = edits.Placed
		}
		change.added = append(change.added, mark)
		if class != now.Beats[i].Class {
			change.altered = append(change.altered, mark.Sample)
		}
	})
}

// Delete removes the beats at these samples, in one step.
func (s *Study) Delete(samples []int) {
	s.editBeats("Delete "+countBeats(samples), samples, func(now *Snapshot, i int, change *beatChange) {
		sample := now.Beats[i].Sample
		change.altered = append(change.altered, sample)
		if machine, ok := now.MachineBeat(i); ok {
			sample = machine.Sample
		}
		change.added = append(change.added, edits.Beat{Sample: sample, Action: edits.Deleted})
	})
}

// Revert gives the beats at these samples back to the machine, in one step.
func (s *Study) Revert(samples []int) {
	s.editBeats("Revert "+countBeats(samples), samples, func(now *Snapshot, i int, change *beatChange) {
		if machine, ok := now.MachineBeat(i); !ok || machine.Class != now.Beats[i].Class {
			change.altered = append(change.altered, now.Beats[i].Sample)
		}
	})
}

// Insert adds a beat that the machine missed.
func (s *Study) Insert(sample int, class signal.Class) error {
	return s.edit("Insert a beat", sample, func(now *Snapshot, set *edits.Set) error {
		if err := now.checkRoom(sample, none); err != nil {
			return err
		}
		var change beatChange
		change.place(sample, min(class, signal.Q))
		change.apply(set)
		return nil
	})
}

// Move puts the beat at one sample at another, with its class.
func (s *Study) Move(from, to int) error {
	return s.edit("Move a beat", to, func(now *Snapshot, set *edits.Set) error {
		i, ok := now.BeatAt(from)
		if !ok {
			return ErrNoBeat
		}
		if err := now.checkRoom(to, i); err != nil || to == now.Beats[i].Sample {
			return err
		}
		change := beatChange{altered: []int{now.Beats[i].Sample}}
		change.dropEditOf(now, i)
		change.place(to, now.Beats[i].Class)
		if machine, ok := now.MachineBeat(i); ok && distance(machine.Sample, to) > now.samplesIn(deletionSeconds) {
			change.added = append(change.added, edits.Beat{Sample: machine.Sample, Action: edits.Deleted})
		}
		change.apply(set)
		return nil
	})
}

// editBeats drops the earlier edit of each beat at samples, and lets replace say what follows it.
func (s *Study) editBeats(title string, samples []int, replace func(now *Snapshot, i int, change *beatChange)) {
	where := none
	if len(samples) == 1 {
		where = samples[0]
	}
	if !slices.IsSorted(samples) {
		samples = slices.Clone(samples)
		slices.Sort(samples)
	}
	s.mustEdit(title, where, func(now *Snapshot, set *edits.Set) {
		change := beatChange{
			removed: make([]edits.Beat, 0, len(samples)), added: make([]edits.Beat, 0, len(samples)), altered: make([]int, 0, len(samples)),
		}
		for _, i := range now.Indices(samples) {
			change.dropEditOf(now, i)
			replace(now, i, &change)
		}
		change.apply(set)
	})
}

// checkRoom says why no beat can be put at sample, leaving the beat with index except aside.
func (s *Snapshot) checkRoom(sample, except int) error {
	if sample < 0 || sample >= s.Record.Length {
		return ErrOutside
	}
	if noise := spanCursor(s.Unreadable); noise.touches(sample, sample) {
		return ErrInNoise
	}
	reach := s.samplesIn(sameBeatSeconds)
	for i := signal.SearchBeats(s.Beats, sample-reach); i < len(s.Beats) && s.Beats[i].Sample <= sample+reach; i++ {
		if i != except {
			return ErrCrowded
		}
	}
	return nil
}

// beatChange gathers one step's changes to the beat edits.
type beatChange struct {
	removed, added []edits.Beat
	altered        []int // samples where a beat appears, goes or changes class
}

func (c *beatChange) dropEditOf(now *Snapshot, i int) {
	if edit := now.links[i].edit; edit != none {
		c.removed = append(c.removed, now.edits.Beats[edit])
	}
}

func (c *beatChange) place(sample int, class signal.Class) {
	c.added = append(c.added, edits.Beat{Sample: sample, Action: edits.Placed, Class: class})
	c.altered = append(c.altered, sample)
}

func (c *beatChange) apply(set *edits.Set) {
	set.Beats = edits.Replace(set.Beats, edits.Ordered(c.removed), edits.Ordered(c.added))
	slices.Sort(c.altered)
	withdrawAcceptance(set, func(span signal.Span) bool {
		i, _ := slices.BinarySearch(c.altered, span.Start)
		return i < len(c.altered) && c.altered[i] <= span.End
	})
}

func countBeats(samples []int) string {
	if len(samples) == 1 {
		return "a beat"
	}
	return fmt.Sprintf("%d beats", len(samples))
}
