package quality

import (
	"context"
	"slices"

	"ecglens/signal"
)

// Grade sums up a few seconds of signal.
type Grade uint8

// The grades, from worst to best.
const (
	NoSignal   Grade = iota // mostly missing, flat or at a rail, as when a lead is off
	Unreadable              // moving, but with no beats to be found in most of it
	Noisy                   // beats are found, but their shapes or some of them are in doubt
	Good
)

// String names the grade in plain words.
func (g Grade) String() string {
	return [...]string{"No signal", "Unreadable", "Noisy", "Good"}[min(g, Good)]
}

const (
	goodScore = 0.75
	// A beat's clarity grows from 0 at this likeness to 1 for an exact repeat.
	murkyLikeness = 0.8
)

// Assessment is the quality of a short signal.
type Assessment struct {
	// Score is from 0 to 1: the readable share of the time, times the clarity of the beats in it.
	Score float64
	Grade Grade
	// Flutter is set if ventricular flutter or fibrillation is suspected. That time counts as not readable.
	Flutter bool
}

// Assess grades a few seconds of signal in well under a millisecond. Give it 5 s
// or more, so that even a slow heart beats twice. An unusable rate gives NoSignal.
func Assess(samples []float32, rate float64) Assessment {
	s, err := inspect(context.Background(), signal.NewChannel(samples, rate), nil)
	if err != nil || len(samples) == 0 {
		return Assessment{}
	}
	a := Assessment{Score: s.readableShare() * s.clarity(), Grade: Noisy, Flutter: len(s.flutter) > 0}
	switch {
	case 2*totalLength(s.dead) > len(samples):
		a.Grade = NoSignal
	case s.readableShare() < 0.5:
		a.Grade = Unreadable
	case a.Score >= goodScore:
		a.Grade = Good
	}
	return a
}

func (s *inspection) readableShare() float64 {
	return 1 - float64(totalLength(s.unreadable)+totalLength(s.flutter))/float64(max(s.channel.Length(), 1))
}

// clarity is how sure and how repeatable the beats are, from 0 to 1. The least like
// third are left out: an ectopic beat is new without being unclear.
func (s *inspection) clarity() float64 {
	if len(s.detections) < 2 {
		return 0
	}
	likenesses := make([]float32, 0, len(s.detections))
	for _, d := range s.detections[1:] { // the first has nothing to be like
		likenesses = append(likenesses, max(0, (d.Likeness-murkyLikeness)/(1-murkyLikeness)))
	}
	slices.Sort(likenesses)
	var sum float32
	likenesses = likenesses[(len(likenesses)+1)/3:]
	for _, likeness := range likenesses {
		sum += likeness
	}
	return float64(min(1, sum/float32(len(likenesses))) * (2*meanConfidence(s.detections) - 1))
}
