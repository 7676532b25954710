package qrs

import (
	"math"

	"ecglens/signal"
)

// ShortestGap is the shortest run of missing samples that could hide a beat, in
// seconds. The detector bridges shorter ones and does not report them.
const ShortestGap = 0.06

// largestSample is beyond any voltage in any unit. Larger values would overflow the filters.
const largestSample = 1e18

// Missing reports whether the detector takes a sample as a gap: NaN, infinite or absurdly large.
func Missing(sample float32) bool { return !(abs(sample) < largestSample) }

// leveller makes a stream continuous: it starts at zero, holds its value through
// a gap, and resumes from there without a step.
type leveller struct {
	shortest int // samples in a gap worth reporting
	next     int // the next sample's number
	missing  int // length of the gap that is open
	started  bool
	offset   float32
	last     float32
	gaps     []signal.Span // those not yet passed, oldest first
	passed   bool          // a gap was passed since the last beat
}

func newLeveller(rate float64, origin int) leveller {
	return leveller{shortest: int(math.Ceil(ShortestGap * rate)), next: origin}
}

// level writes the levelled samples to dst.
func (l *leveller) level(dst, samples []float32) {
	for i := 0; i < len(samples); {
		for ; i < len(samples) && Missing(samples[i]); i++ {
			dst[i] = l.last
			l.miss(l.next + i)
		}
		if i == len(samples) {
			break
		}
		if !l.started || l.missing >= l.shortest {
			l.offset = samples[i] - l.last
		}
		l.started, l.missing = true, 0
		for offset := l.offset; i < len(samples) && !Missing(samples[i]); i++ {
			dst[i] = samples[i] - offset
		}
		l.last = dst[i-1]
	}
	l.next += len(samples)
}

func (l *leveller) miss(sample int) {
	l.missing++
	switch {
	case l.missing < l.shortest:
	case l.missing == l.shortest || len(l.gaps) == 0:
		l.gaps = append(l.gaps, signal.Span{Start: sample + 1 - l.missing, End: sample + 1})
	default:
		l.gaps[len(l.gaps)-1].End = sample + 1
	}
}

// pass forgets the gaps that end by sample, and reports whether sample lies in one.
func (l *leveller) pass(sample int) (inGap bool) {
	count := 0
	for count < len(l.gaps) && l.gaps[count].End <= sample {
		count++
	}
	if count > 0 {
		l.gaps = l.gaps[:copy(l.gaps, l.gaps[count:])]
		l.passed = true
	}
	return len(l.gaps) > 0 && l.gaps[0].Contains(sample)
}
