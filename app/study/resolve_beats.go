package study

import (
	"ecglens/app/study/internal/edits"
	"ecglens/signal"
)

const (
	// sameBeatSeconds is how far apart two marks of one beat can lie (ANSI/AAMI EC57).
	sameBeatSeconds = 0.150
	// deletionSeconds is tighter, so that deleting a T wave in one lead cannot remove its QRS in another.
	deletionSeconds = 0.100
)

const none = -1

// link ties a reviewed beat to the machine's beat and the edit behind it. Either can be none.
type link struct{ machine, edit int32 }

// resolveBeats applies the beat edits to the machine's beats. A label with no
// machine beat near it stands as a beat: the reviewer has said there is one.
func (s *Snapshot) resolveBeats(machineGaps []signal.Span) {
	marks := s.edits.Beats
	editOf, claimed := s.pairEdits()
	size := len(s.Machine) + len(marks)/16
	s.Beats, s.Origins, s.links = make([]signal.Beat, 0, size), make([]Origin, 0, size), make([]link, 0, size)

	noise := spanCursor(s.Noise)
	nextMark := 0
	// addUnclaimed adds the beats that only the reviewer has, up to a sample.
	addUnclaimed := func(before int, af float32) {
		for ; nextMark < len(marks) && marks[nextMark].Sample < before; nextMark++ {
			if !claimed[nextMark] {
				s.addBeat(signal.Beat{Sample: marks[nextMark].Sample, AF: af}, link{none, int32(nextMark)}, &noise)
			}
		}
	}
	var af float32
	for i, beat := range s.Machine {
		position := beat.Sample
		if edit := editOf[i]; edit != none && marks[edit].Action == edits.Placed {
			position = marks[edit].Sample
		}
		af = beat.AF
		addUnclaimed(position, af)
		s.addBeat(beat, link{int32(i), editOf[i]}, &noise)
	}
	addUnclaimed(s.Record.Length, af)
	s.markGaps(machineGaps)
}

// pairEdits gives each machine beat the nearest edit that has it as its own nearest beat.
func (s *Snapshot) pairEdits() (editOf []int32, claimed []bool) {
	marks, machine := s.edits.Beats, s.Machine
	editOf, claimed = make([]int32, len(machine)), make([]bool, len(marks))
	for i := range editOf {
		editOf[i] = none
	}
	if len(machine) == 0 {
		return editOf, claimed
	}
	labelReach, deletionReach := s.samplesIn(sameBeatSeconds), s.samplesIn(deletionSeconds)
	nearest := 0
	for i, mark := range marks {
		for nearest+1 < len(machine) && machine[nearest+1].Sample-mark.Sample < mark.Sample-machine[nearest].Sample {
			nearest++
		}
		apart := distance(machine[nearest].Sample, mark.Sample)
		if apart > labelReach || (mark.Action == edits.Deleted && apart > deletionReach) {
			continue
		}
		if rival := editOf[nearest]; rival != none {
			if distance(machine[nearest].Sample, marks[rival].Sample) <= apart {
				continue
			}
			claimed[rival] = false
		}
		editOf[nearest], claimed[i] = int32(i), true
	}
	return editOf, claimed
}

func (s *Snapshot) addBeat(beat signal.Beat, source link, noise *spanCursor) {
	origin := ByMachine
	if source.edit != none {
		mark := s.edits.Beats[source.edit]
		switch mark.Action {
		case edits.Deleted:
			return
		case edits.Placed:
			origin, beat.Sample = Placed, mark.Sample
		case edits.Labelled:
			origin = Labelled
		}
		beat.Class = mark.Class
	}
	if noise.touches(beat.Sample, beat.Sample) {
		return
	}
	// Two windows can label one beat at slightly different samples; it is still one beat.
	if last := len(s.Beats) - 1; last >= 0 && (source.machine == none || s.links[last].machine == none) &&
		beat.Sample-s.Beats[last].Sample <= s.samplesIn(deletionSeconds) {
		if source.machine == none {
			return
		}
		s.Beats, s.Origins, s.links = s.Beats[:last], s.Origins[:last], s.links[:last]
	}
	s.Beats, s.Origins, s.links = append(s.Beats, beat), append(s.Origins, origin), append(s.links, source)
}

// markGaps sets AfterGap on each beat that follows an unreadable stretch, flutter, or a
// break that the machine flagged without reporting a stretch.
func (s *Snapshot) markGaps(machineGaps []signal.Span) {
	var breaks []signal.Span
	explained := spanCursor(machineGaps)
	for i := 1; i < len(s.Machine); i++ {
		from, to := s.Machine[i-1].Sample, s.Machine[i].Sample
		if s.Machine[i].AfterGap && !explained.touches(from, to) {
			middle := (from + to) / 2
			breaks = append(breaks, signal.Span{Start: middle, End: middle + 1})
		}
	}
	gaps := spanCursor(union(s.Unreadable, s.Flutter, breaks))
	for i := 1; i < len(s.Beats); i++ {
		s.Beats[i].AfterGap = gaps.touches(s.Beats[i-1].Sample, s.Beats[i].Sample)
	}
}
