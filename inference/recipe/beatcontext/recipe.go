// Package beatcontext is the recipe of the default model. It describes each
// beat against the same patient's other beats, so that the network learns what
// makes a beat ectopic and not what one person's beats look like.
//
// Two templates serve as the patient's norm. The usual beat is the median of
// close neighbours. The rested beat is the median of those that end the longest
// intervals of the surrounding minutes, which is a conducted sinus beat even
// where ectopic beats are the majority.
//
// Nothing in the tensors depends on the signal's polarity or unit.
package beatcontext

import (
	"errors"
	"sync"

	"ecglens/inference/recipe"
	"ecglens/signal"
)

// Name is the recipe's name in a card.
const Name = "context"

// Lengths in samples at rate.
const (
	rate = 125.0

	before    = 44  // a window starts 352 ms before the centre of its QRS complex
	width     = 112 // and ends 544 ms after it
	waveWidth = 96  // the part that the network sees

	partWidth   = 32          // of the QRS and the atrial part of a window
	qrsStart    = before - 12 // the QRS part starts 96 ms before the centre
	atrialStart = before - 41 // the atrial part spans 328 to 72 ms before it
)

// Counts of beats.
const (
	block        = 16 // beats that share their templates
	usualReach   = 8  // beyond either end of a block
	restedReach  = 88
	templateSize = 15
	peerReach    = 16 // neighbours a side that a beat is compared with
	margin       = 32 // the network's own reach
)

const (
	waveRows   = 3 // the beat, and its differences from the usual and the rested beat
	atrialRows = 4 // the beat's atrial part, that of its peers, the usual one and the rested one
)

func init() {
	recipe.Register(Name, func(options map[string]string) (recipe.Recipe, error) {
		if len(options) > 0 {
			return nil, errors.New("it has no options")
		}
		return contextRecipe{}, nil
	})
}

type contextRecipe struct{}

func (contextRecipe) Layout() recipe.Layout {
	return recipe.Layout{
		Inputs: []recipe.Input{
			{Name: "wave", Shape: []int{waveRows, waveWidth}},
			{Name: "atrial", Shape: []int{atrialRows, partWidth}},
			{Name: "timing", Shape: []int{timingSize}},
			{Name: "likeness", Shape: []int{likenessSize}},
		},
		Batch:  2048,
		Margin: margin,
	}
}

var stretches = sync.Pool{New: func() any { return new(stretch) }}

func (contextRecipe) Bind(channel signal.Channel, beats []signal.Beat) (recipe.Fill, error) {
	return func(dst [][]float32, from, to int) error {
		first, end := reachOf(from, to, len(beats))
		s := stretches.Get().(*stretch)
		defer stretches.Put(s)
		if err := s.load(channel, beats[first:end]); err != nil {
			return err
		}
		s.prepareUsual()
		s.pace.measure(beats, channel.Rate(), from, to)
		var n norm
		for i := from; i < to; i++ {
			at, row := i-first, i-from
			if i == from || at%block == 0 {
				s.measureNorm(&n, at/block)
			}
			if i == from || i%paceGroup == 0 {
				n.onset, n.offset = s.pace.abruptness(i, -1), s.pace.abruptness(i, 1)
			}
			peers := s.findPeers(at, &n)
			s.writeWave(rowOf(dst[0], row, waveRows*waveWidth), at, &n)
			s.writeAtrial(rowOf(dst[1], row, atrialRows*partWidth), at, &n, &peers)
			s.writeTiming(rowOf(dst[2], row, timingSize), at, &n)
			s.writeLikeness(rowOf(dst[3], row, likenessSize), at, &n, &peers)
		}
		return nil
	}, nil
}

// reachOf returns the beats that the templates of beats from..to rest on, in
// whole blocks. Loading them all makes a beat's tensors the same in any batch.
func reachOf(from, to, count int) (first, end int) {
	// At an end of the record, a template's beats all lie to one side.
	const reach, oneSided = restedReach + 3*block, 2*restedReach + 4*block
	first, end = min(from-reach, count-oneSided), max(to+reach, oneSided)
	return max(first, 0) / block * block, min(end, count)
}

func rowOf(matrix []float32, row, size int) []float32 { return matrix[row*size:][:size:size] }

// clip bounds a value, so that an artefact cannot swamp its neighbours in the network. NaN becomes 0.
func clip(value, limit float32) float32 {
	switch {
	case value > limit:
		return limit
	case value >= -limit:
		return value
	case value < -limit:
		return -limit
	}
	return 0
}
