package qrs

import "slices"

const (
	// recentBeats is how many beats give the usual interval and strength.
	recentBeats = 9
	// The other peak becomes a kind of beat's main one when it averages this many times higher.
	peakHysteresis = 1.12
	// A beat whose usual main peak is under this share of its other peak takes the other.
	lowestMainPeak = 0.5
)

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
	m.main = h.steadyPeak(c)
	h.marks[h.beats.add(&c.outline)] = m
	h.runnerUp = mark{}
	weight := 1 / float32(min(h.beats.added, 6))
	h.beatOdds += (m.odds - h.beatOdds) * weight
	h.beatMatch += (m.match - h.beatMatch) * weight
	h.doubt += (flag(c.deferred) - h.doubt) / 8
	h.clutter -= h.clutter / 8

	count := min(h.beats.added, recentBeats)
	h.strength = medianOf(count, func(age int) float32 { return h.beat(age).strength })
	h.swing = medianOf(count, func(age int) float32 { return h.beat(age).swing })
	if count = min(h.beats.added-1, recentBeats); count > 0 {
		h.interval = medianOf(count, h.intervalBefore)
		h.spread = medianOf(count, func(age int) float32 { return abs(h.intervalBefore(age)/h.interval - 1) })
	}
	return c.peaks[m.main]
}

// steadyPeak picks the direction that is higher in beats of this kind on average, so
// that positions do not hop between R and S where the two are nearly equal.
func (h *history) steadyPeak(c *candidate) int {
	h.beats.correlate(&c.outline)
	heights := [2]float32{c.peaks[up].height, c.peaks[down].height}
	usual := c.main
	for age := h.beats.count() - 1; age >= 0; age-- {
		if slot := (h.beats.added - 1 - age) % albumSize; h.beats.correlations[slot] > alike {
			m := &h.marks[slot]
			heights[up] += m.heights[up]
			heights[down] += m.heights[down]
			usual = m.main
		}
	}
	if heights[1-usual] > peakHysteresis*heights[usual] {
		usual = 1 - usual
	}
	if c.peaks[usual].height < lowestMainPeak*c.peaks[c.main].height {
		return c.main
	}
	return usual
}

func medianOf(count int, value func(age int) float32) float32 {
	var values [recentBeats]float32
	for age := range count {
		values[age] = value(age)
	}
	slices.Sort(values[:count])
	return values[count/2]
}
