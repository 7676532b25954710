package review

import (
	"slices"

	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/workspace"
)

// subset is one of the ready-made choices of beats.
type subset int

const (
	inOrder subset = iota
	leastConfidentFirst
	unlikeReference
	reviewed
)

var subsetTitles = []string{"All, in order of time", "Least confident first", "Unlike the reference", "Changed or confirmed by you"}

// beatFilter says which beats the list shows.
type beatFilter struct {
	chosen  *workspace.BeatList // replaces subset
	subset  subset
	byClass bool
	class   signal.Class
}

// samples returns the positions that pass. Unlike indices, they stay right while the next result is being made.
func (f beatFilter) samples(snapshot *study.Snapshot) []int {
	if f.chosen != nil {
		return f.ofClass(snapshot, slices.Clone(f.chosen.Samples))
	}
	if f.subset == leastConfidentFirst {
		return f.ofClass(snapshot, snapshot.Samples(snapshot.LeastConfident()...))
	}
	var samples []int
	for i, beat := range snapshot.Beats {
		if f.passes(snapshot, i) && f.inSubset(snapshot, i) {
			samples = append(samples, beat.Sample)
		}
	}
	if f.subset == unlikeReference && !f.byClass {
		for _, beat := range snapshot.Reference {
			if _, found := snapshot.BeatAt(beat.Sample); !found {
				samples = append(samples, beat.Sample)
			}
		}
		slices.Sort(samples)
	}
	return samples
}

func (f beatFilter) passes(snapshot *study.Snapshot, i int) bool {
	return !f.byClass || (snapshot.Beats[i].Class == f.class && snapshot.HasLabel(i))
}

func (f beatFilter) inSubset(snapshot *study.Snapshot, i int) bool {
	switch f.subset {
	case unlikeReference:
		reference, found := snapshot.ReferenceBeat(i)
		return len(snapshot.Reference) > 0 && (!found || (snapshot.HasLabel(i) && reference.Class != snapshot.Beats[i].Class))
	case reviewed:
		return snapshot.Origins[i] != study.ByMachine
	}
	return true
}

func (f beatFilter) ofClass(snapshot *study.Snapshot, samples []int) []int {
	if !f.byClass {
		return samples
	}
	return slices.DeleteFunc(samples, func(sample int) bool {
		i, found := snapshot.BeatAt(sample)
		return !found || !f.passes(snapshot, i)
	})
}

// countClasses counts the beats that have a label.
func countClasses(snapshot *study.Snapshot) (counts [signal.NumClasses]int) {
	for i := range snapshot.Beats {
		if snapshot.HasLabel(i) {
			counts[snapshot.Beats[i].Class]++
		}
	}
	return counts
}
