package study

import (
	"cmp"
	"math"
	"slices"

	"ecglens/signal"
)

// Direction is the way a search goes through time.
type Direction int

// The directions.
const (
	Backward Direction = -1
	Forward  Direction = 1
)

// NextOfClass returns the index of the first beat of a class beyond sample.
func (s *Snapshot) NextOfClass(sample int, class signal.Class, direction Direction) (int, bool) {
	i := signal.SearchBeats(s.Beats, sample+1)
	if direction == Backward {
		i = signal.SearchBeats(s.Beats, sample) - 1
	}
	for ; i >= 0 && i < len(s.Beats); i += int(direction) {
		if s.Beats[i].Class == class && s.HasLabel(i) {
			return i, true
		}
	}
	return none, false
}

// NextFinding returns the index in Findings of the first that starts beyond sample.
func (s *Snapshot) NextFinding(sample int, direction Direction) (int, bool) {
	startsAt := func(finding Finding, sample int) int { return cmp.Compare(finding.Start, sample) }
	if direction == Backward {
		i, _ := slices.BinarySearchFunc(s.Findings, sample, startsAt)
		return i - 1, i > 0
	}
	i, _ := slices.BinarySearchFunc(s.Findings, sample+1, startsAt)
	return i, i < len(s.Findings)
}

// LeastConfident returns the indices of the beats that only the model has
// labelled, least confident first.
func (s *Snapshot) LeastConfident() []int {
	// The bits of a float that is not negative sort as it does, and plain integers sort quickly.
	keys := make([]uint64, 0, len(s.Beats))
	for i, beat := range s.Beats {
		if s.Origins[i] == ByMachine && beat.Classified() {
			keys = append(keys, uint64(math.Float32bits(beat.Confidence()))<<32|uint64(i))
		}
	}
	slices.Sort(keys)
	indices := make([]int, len(keys))
	for i, key := range keys {
		indices[i] = int(uint32(key))
	}
	return indices
}
