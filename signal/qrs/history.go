package qrs

import "math"

// recentBeats is how many beats give the usual interval and strength.
const recentBeats = 9

// mark is what is remembered of a decided candidate besides its outline.
type mark struct {
	tick            int
	strength, swing float32
	odds            float32 // after context
	match           float32
	heights         [2]float32
	main            int
}

// history is what the detector has decided so far.
type history struct {
	beats, rejects album
	marks          [albumSize]mark // of beats, by slot
	// runnerUp is the likeliest candidate rejected since the last beat. Its strength is 0 if there is none.
	runnerUp mark
	notches  notches

	// Medians over recentBeats; 0 until there are beats enough.
	interval, spread float32 // spread is the intervals' distance from interval, as a share of it
	strength, swing  float32
	// Running means.
	beatOdds, beatMatch float32
	doubt               float32 // the share of candidates that needed a second look
	clutter             float32 // rejected candidates' strength against the beats'
}

// beat returns the last beat for age 0, the one before for 1, and so on: the zero mark if there is none.
func (h *history) beat(age int) *mark {
	return &h.marks[(h.beats.added-1-age+albumSize)%albumSize]
}

// intervalBefore returns the ticks between the beat of that age and the one before, or 0.
func (h *history) intervalBefore(age int) float32 {
	if age+1 >= h.beats.added {
		return 0
	}
	return float32(h.beat(age).tick - h.beat(age+1).tick)
}

// since returns the ticks from the beat of that age to tick, or 0.
func (h *history) since(age, tick int) float32 {
	if age >= h.beats.added {
		return 0
	}
	return float32(tick - h.beat(age).tick)
}

func newMark(c *candidate, odds float32) mark {
	return mark{
		tick: c.tick, strength: c.strength, swing: c.swing, odds: clamp(odds, 8), match: c.likeness.match,
		heights: [2]float32{c.peaks[up].height, c.peaks[down].height}, main: c.main,
	}
}

func (h *history) reject(c *candidate, odds float32) {
	h.rejects.add(&c.outline)
	h.doubt += (flag(c.deferred) - h.doubt) / 8
	if h.strength > 0 {
		h.clutter += (min(c.strength/h.strength, 2) - h.clutter) / 4
	}
	if h.runnerUp.strength == 0 || odds > h.runnerUp.odds {
		h.runnerUp = newMark(c, odds)
	}
}

// accept remembers a beat, and returns the peak that gives its position.
func (h *history) accept(c *candidate, odds float32) peak {
	m := newMark(c, odds)
	m.main = h.steadyDirection(c)
	h.marks[h.beats.add(&c.outline)] = m
	h.runnerUp = mark{}
	weight := 1 / float32(min(h.beats.added, 6))
	h.beatOdds += (m.odds - h.beatOdds) * weight
	h.beatMatch += (m.match - h.beatMatch) * weight
	h.doubt += (flag(c.deferred) - h.doubt) / 8
	h.clutter -= h.clutter / 8

	h.updateMedians()
	return h.notches.choose(c.peaks[m.main], c.twins[m.main])
}

func (h *history) updateMedians() {
	var strengths, swings, intervals [recentBeats]float32
	count := min(h.beats.added, recentBeats)
	for age := range count {
		m := h.beat(age)
		strengths[age], swings[age], intervals[age] = m.strength, m.swing, h.intervalBefore(age)
	}
	h.strength, h.swing = middle(strengths[:count]), middle(swings[:count])
	if count = min(h.beats.added-1, recentBeats); count > 0 {
		h.interval = middle(intervals[:count])
		for age := range count {
			intervals[age] = abs(intervals[age]/h.interval - 1)
		}
		h.spread = middle(intervals[:count])
	}
}

// middle returns the upper median of at most recentBeats values, none negative. It sorts
// their bits without branches, which for so few is several times faster than slices.Sort.
func middle(values []float32) float32 {
	var sorted [recentBeats]uint32
	for i, value := range values {
		bits := math.Float32bits(value)
		for j, other := range sorted[:i] {
			sorted[j], bits = min(other, bits), max(other, bits)
		}
		sorted[i] = bits
	}
	return math.Float32frombits(sorted[len(values)/2])
}
