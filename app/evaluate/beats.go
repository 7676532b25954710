package evaluate

import (
	"slices"

	"ecglens/inference/score"
	"ecglens/signal"
)

// Absent stands in a Beat for the label of a side that has no beat there.
const Absent signal.Class = signal.NumClasses

// Beat is one scored beat, with the label that each of several results gave it.
type Beat struct {
	Record    *Record
	Sample    int
	Reference signal.Class
	Labels    []signal.Class
}

func (r *Record) beatOf(pair score.Pair) (beat Beat, label signal.Class) {
	beat, label = Beat{Record: r, Reference: Absent}, Absent
	if pair.Reference != score.None {
		beat.Sample, beat.Reference = r.Reference[pair.Reference].Sample, r.Reference[pair.Reference].Class
	}
	if pair.Found != score.None {
		beat.Sample, label = r.Found[pair.Found].Sample, r.Found[pair.Found].Class
	}
	return beat, label
}

// InCell lists the beats in one cell of the matrix of results[index]. Either class may be Absent.
func InCell(results []*Result, index int, reference, found signal.Class) []Beat {
	return list(results, index, func(beat Beat) bool { return beat.Reference == reference && beat.Labels[index] == found })
}

// Disagreements lists the beats that the results do not all label alike.
func Disagreements(results []*Result) []Beat {
	if len(results) < 2 {
		return nil
	}
	return list(results, 0, func(beat Beat) bool {
		first := Absent
		return slices.ContainsFunc(beat.Labels, func(label signal.Class) bool {
			if first == Absent {
				first = label
			}
			return label != Absent && label != first
		})
	})
}

// list walks the scored beats of results[index], and returns those that keep accepts.
func list(results []*Result, index int, keep func(Beat) bool) []Beat {
	var beats []Beat
	labels := make([]signal.Class, len(results))
	for i := range results[index].Records {
		record := &results[index].Records[i]
		found := foundIn(results, record.Path)
		for _, pair := range record.Pairs {
			beat, label := record.beatOf(pair)
			for model := range labels {
				labels[model] = labelAt(found[model], beat.Sample)
			}
			labels[index], beat.Labels = label, labels
			if keep(beat) {
				beat.Labels = slices.Clone(labels)
				beats = append(beats, beat)
			}
		}
	}
	return beats
}

// foundIn returns each result's beats for one record.
func foundIn(results []*Result, path string) [][]signal.Beat {
	found := make([][]signal.Beat, len(results))
	for i, result := range results {
		if at := slices.IndexFunc(result.Records, func(record Record) bool { return record.Path == path }); at >= 0 {
			found[i] = result.Records[at].Found
		}
	}
	return found
}

func labelAt(beats []signal.Beat, sample int) signal.Class {
	if at := signal.SearchBeats(beats, sample); at < len(beats) && beats[at].Sample == sample && beats[at].Classified() {
		return beats[at].Class
	}
	return Absent
}
