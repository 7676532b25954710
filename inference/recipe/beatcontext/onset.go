package beatcontext

import (
	"math"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	// paceGroup is the number of intervals whose median is one value of the pace.
	paceGroup = 8
	// onsetReach is how many groups away the start or end of a tachycardia is looked for.
	onsetReach = 256
	// slowing is the rise in logRR that ends a stretch of fast beats.
	slowing = 0.2
)

// pace is the median logRR of each group of beats, over far more beats than a stretch holds.
type pace struct {
	first  int // number of the first group
	values []float32
}

func (p *pace) measure(beats []signal.Beat, beatRate float64, from, to int) {
	p.first, p.values = max(from/paceGroup-onsetReach-2, 0), p.values[:0]
	end := min((to/paceGroup+onsetReach+3)*paceGroup, len(beats))
	for start := p.first * paceGroup; start < end; start += paceGroup {
		var intervals [paceGroup]float32
		// The last group borrows from the one before, so that it is whole.
		first := max(min(start, len(beats)-paceGroup), 0)
		for i := range intervals {
			if at := min(max(first+i, 1), len(beats)-1); at > 0 {
				intervals[i] = float32(float64(beats[at].Sample-beats[at-1].Sample) / beatRate)
			}
		}
		seconds := min(max(float64(dsp.Median(intervals[:])), shortestRR), longestRR)
		p.values = append(p.values, float32(math.Log(seconds)))
	}
}

// abruptness looks from a beat in one direction (-1 or 1) for the place where the
// heart was slower, and returns how much of that change came at once. A
// paroxysmal tachycardia starts and stops abruptly; sinus tachycardia does not.
func (p *pace) abruptness(beat, direction int) float32 {
	here := beat/paceGroup - p.first
	at := func(steps int) float32 { return p.values[min(max(here+steps*direction, 0), len(p.values)-1)] }
	for steps := 1; steps <= onsetReach; steps++ {
		if at(steps) > at(0)+slowing {
			return clip(min(at(steps), at(steps+1))-at(steps-1), 1)
		}
	}
	return 0
}
