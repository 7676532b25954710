package protocol

import (
	"math/rand/v2"
	"slices"

	"ecglens/signal"
)

// all stands for a class that is not cut down.
const all = 1 << 30

// splitSeed fixes every random split. The shipped models were trained with it: another would test them on their own training beats.
const splitSeed = 2022

// randomSplit draws beats at random within each class, so every patient is in every part.
type randomSplit struct {
	// keep is the most beats used of each class.
	keep [signal.NumClasses]int
	// test and validation are shares of the beats kept.
	test, validation float64
}

var (
	// Han et al. 2022 split 7:3, and validate on a tenth of the training part.
	hanSplit = randomSplit{keep: [...]int{40000, all, all, all, all}, test: 0.3, validation: 0.07}
	// Chen et al. split 6:2:2. Their threefold F beats are left to the trainer, which repeats training beats alone.
	chenSplit = randomSplit{keep: [...]int{2500, all, 2500, all, 0}, test: 0.2, validation: 0.2}
	// Their comparison of image kinds takes a smaller set.
	chenSmallSplit = randomSplit{keep: [...]int{800, 800, 800, 800, 0}, test: 0.2, validation: 0.2}
)

func (s randomSplit) assign(records []Labelled) [][]Part {
	parts := make([][]Part, len(records))
	var byClass [signal.NumClasses][]*Part
	for i, record := range records {
		parts[i] = make([]Part, len(record.Beats))
		for j, beat := range record.Beats {
			byClass[beat.Class] = append(byClass[beat.Class], &parts[i][j])
		}
	}
	for class, beats := range byClass {
		random := rand.New(rand.NewPCG(splitSeed, uint64(class)))
		random.Shuffle(len(beats), func(i, j int) { beats[i], beats[j] = beats[j], beats[i] })
		beats = beats[:min(len(beats), s.keep[class])]
		for rank, part := range beats {
			switch share := (float64(rank) + 0.5) / float64(len(beats)); {
			case share < s.test:
				*part = Test
			case share < s.test+s.validation:
				*part = Validation
			default:
				*part = Training
			}
		}
	}
	return parts
}

// assignWithoutQ is assignByPatient for Li et al. 2024, who leave out the 15 Q beats.
func assignWithoutQ(records []Labelled) [][]Part {
	parts := assignByPatient(records)
	for i, record := range records {
		for j, beat := range record.Beats {
			if beat.Class == signal.Q {
				parts[i][j] = Unused
			}
		}
	}
	return parts
}

func unpaced() []string { return slices.Concat(DS1(), DS2()) }
