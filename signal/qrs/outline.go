package qrs

import (
	"math"

	"ecglens/signal/dsp"
)

const (
	outlineTicks = 24 // 190 ms
	// albumSize is how many beats, and how many rejected candidates, are remembered.
	albumSize = 32
	// alike is the correlation from which two outlines are the same kind of beat.
	alike = 0.8
)

// outline is a candidate's slope, scaled to unit length. Slope rather than level
// weighs down baseline and motion noise. It is taken around both peaks, so that
// two beats line up even when R is the higher in one and S in the other.
type outline struct {
	slopes [2][outlineTicks]float32
	size   float32 // the length before scaling, around the main peak
}

func (o *outline) draw(t *trace, c *candidate) {
	for direction, p := range c.peaks {
		slope := o.slopes[direction][:]
		start, fraction := p.tick-outlineTicks/2, p.shift
		if fraction < 0 {
			start, fraction = start-1, fraction+1
		}
		wave := t.wave.span(start-1, start+outlineTicks+2)
		for i := range slope {
			slope[i] = ((wave[i+2]-wave[i])*(1-fraction) + (wave[i+3]-wave[i+1])*fraction) / c.swing
		}
		length := float32(math.Sqrt(float64(dsp.Dot(slope, slope)))) + 1e-9
		for i := range slope {
			slope[i] *= 1 / length
		}
		if direction == c.main {
			o.size = length * c.swing
		}
	}
}

func (o *outline) correlation(other *outline) float32 {
	return max(dsp.Dot(o.slopes[up][:], other.slopes[up][:]), dsp.Dot(o.slopes[down][:], other.slopes[down][:]))
}

// album is the outlines of the last albumSize candidates of some kind.
type album struct {
	slopes [2][albumSize * outlineTicks]float32
	sizes  [albumSize]float32
	added  int
	// correlations is the result of the last correlate, by slot.
	correlations, spare [albumSize]float32
}

// add stores an outline in place of the oldest, and returns its slot.
func (a *album) add(o *outline) int {
	slot := a.added % albumSize
	copy(a.slopes[up][slot*outlineTicks:], o.slopes[up][:])
	copy(a.slopes[down][slot*outlineTicks:], o.slopes[down][:])
	a.sizes[slot] = o.size
	a.added++
	return slot
}

func (a *album) count() int { return min(a.added, albumSize) }

// correlate sets correlations.
func (a *album) correlate(o *outline) {
	dsp.MulVec(a.spare[:], a.slopes[up][:], o.slopes[up][:])
	dsp.MulVec(a.correlations[:], a.slopes[down][:], o.slopes[down][:])
	dsp.SortPairs(a.spare[:], a.correlations[:])
}

// likeness is how an outline compares with an album's. It is zero for an empty album.
type likeness struct {
	best, mean, newest float32 // correlations
	// match is a correlation less a penalty for unequal size, 1 for identical outlines:
	// the highest, and the third highest, which chance seldom gives.
	match, thirdMatch float32
	share             float32 // of the album that is alike
	gain              float32 // size against the best correlated, in octaves
}

func (a *album) compare(o *outline) (l likeness) {
	count := a.count()
	if count == 0 {
		return l
	}
	a.correlate(o)
	var second, bestSize float32
	for slot, correlation := range a.correlations[:count] {
		l.mean += correlation
		l.share += flag(correlation > alike)
		if correlation > l.best {
			l.best, bestSize = correlation, a.sizes[slot]
		}
		if correlation <= l.thirdMatch {
			continue
		}
		ratio := o.size / a.sizes[slot]
		switch match := correlation * 2 * ratio / (1 + ratio*ratio); {
		case match > l.match:
			l.match, second, l.thirdMatch = match, l.match, second
		case match > second:
			second, l.thirdMatch = match, second
		case match > l.thirdMatch:
			l.thirdMatch = match
		}
	}
	l.mean /= float32(count)
	l.share /= float32(count)
	l.newest = a.correlations[(a.added-1)%albumSize]
	l.gain = octaves(o.size, bestSize)
	return l
}
