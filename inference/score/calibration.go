package score

import (
	"math"

	"ecglens/signal"
)

// Calibration sorts labelled beats into 15 equal bins of confidence, to compare it with how often they were right.
type Calibration [15]struct {
	Beats, Right int
	Confidence   float64 // summed
}

// Calibrate bins the found beats among pairs. An extra beat counts as wrong.
func Calibrate(pairs []Pair, reference, found []signal.Beat) Calibration {
	var c Calibration
	for _, pair := range pairs {
		if pair.Found == None {
			continue
		}
		beat := found[pair.Found]
		bin := &c[min(max(int(beat.Confidence()*float32(len(c))), 0), len(c)-1)]
		bin.Beats++
		bin.Confidence += float64(beat.Confidence())
		if pair.Reference != None && reference[pair.Reference].Class == beat.Class {
			bin.Right++
		}
	}
	return c
}

// Add pools another record's bins with these.
func (c *Calibration) Add(other Calibration) {
	for i, bin := range other {
		c[i].Beats, c[i].Right, c[i].Confidence = c[i].Beats+bin.Beats, c[i].Right+bin.Right, c[i].Confidence+bin.Confidence
	}
}

// ExpectedError is the mean distance between a bin's confidence and its accuracy, weighted by beats.
func (c Calibration) ExpectedError() float64 {
	var distance, beats float64
	for _, bin := range c {
		distance, beats = distance+math.Abs(bin.Confidence-float64(bin.Right)), beats+float64(bin.Beats)
	}
	return distance / beats
}
