package live

import (
	"math"
	"slices"

	"ecglens/signal"
)

const (
	// fitSeconds is the latest signal that the trace is fitted to.
	fitSeconds = 4
	// usualSpan is the millivolts from trough to peak as which an uncalibrated signal is drawn.
	usualSpan = 2
	// levelSlack, in millivolts, and spanSlack, a factor, are how far the signal strays before the trace is fitted anew.
	levelSlack, spanSlack = 0.8, 2
)

// fit keeps a trace on the paper whatever its offset and unit, and otherwise leaves it still.
type fit struct {
	level   float64 // the value drawn on the baseline
	perUnit float64 // millivolts of paper for 1 of the lead's unit; 0 until fitted
}

func (f *fit) follow(recent []float32, calibrated, centred bool) {
	length := len(recent)
	recent = slices.DeleteFunc(slices.Clone(recent), signal.IsGap)
	mayLackABeat := 4*len(recent) < 3*length // beside a gap
	if calibrated {
		f.perUnit = 1
	}
	if len(recent) == 0 {
		return
	}
	slices.Sort(recent)
	if span := float64(recent[len(recent)-1] - recent[0]); !calibrated && span > 0 {
		if ratio := f.perUnit * span / usualSpan; ratio == 0 || ratio > spanSlack || (ratio*spanSlack < 1 && !mayLackABeat) {
			f.perUnit = usualSpan / span
		}
	}
	if median := float64(recent[len(recent)/2]); !centred && math.Abs(median-f.level)*f.perUnit > levelSlack {
		f.level = median
	}
}
