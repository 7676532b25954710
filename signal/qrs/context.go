package qrs

// laterZones are the ends, in ticks after a candidate, of the zones whose likeliest
// candidates the context network hears of: a rival for the same beat, and two
// places for the next one. A first look sees only the first.
var laterZones = [...]int{firstLook, 50, secondLook}

const zoneInputs = 9

// describeContext writes the context network's inputs: all are ratios, or scores
// of the networks' own, scaled to a few units. Later is the undecided candidates after c.
func describeContext(inputs *[contextInputs]float32, h *history, c *candidate, later []candidate) {
	rest := append(inputs[:0], c.shape[:]...)
	rest[0] = clamp(rest[0], 10) / 4
	rest = append(rest, flag(c.deferred), flag(h.beats.added > 0), float32(h.beats.count())/16)
	rest = appendLikeness(rest, h, c)
	rest = appendTiming(rest, h, c)
	rest = appendRecent(rest, h, c)
	for zone, end := range laterZones {
		count := 0
		for count < len(later) && later[count].tick-c.tick <= end && (zone == 0 || c.deferred) {
			count++
		}
		rest, later = appendLikeliest(rest, h, c, later[:count]), later[count:]
	}
	clear(inputs[len(rest):])
}

// stretched spreads out correlations near 1, where they matter.
func stretched(correlation float32) float32 { return octaves(0.3, 1.03-correlation) * 0.6 }

func appendLikeness(inputs []float32, h *history, c *candidate) []float32 {
	beats, rejects := c.likeness, h.rejects.compare(&c.outline)
	return append(inputs,
		stretched(beats.best), stretched(beats.mean), stretched(beats.newest),
		stretched(beats.match), stretched(beats.thirdMatch), 2*beats.share, beats.gain,
		stretched(rejects.match), stretched(rejects.thirdMatch),
		octaves(c.strength, h.strength), octaves(c.swing, h.swing),
		octaves(c.strength, h.beat(0).strength), octaves(c.strength, h.beat(1).strength))
}

// onTime is 2 when elapsed equals expected, and falls to 0 a quarter either side.
func onTime(elapsed, expected float32) float32 {
	if expected == 0 {
		return 0
	}
	return max(0, 2-8*abs(elapsed/expected-1))
}

func appendTiming(inputs []float32, h *history, c *candidate) []float32 {
	since, sinceEarlier := h.since(0, c.tick), h.since(1, c.tick)
	return append(inputs,
		octaves(since, 64), 2*octaves(since, h.interval), octaves(since, h.intervalBefore(0)),
		octaves(sinceEarlier, h.interval), octaves(h.interval, 100),
		onTime(since, h.interval), onTime(since, h.intervalBefore(0)), onTime(since, h.intervalBefore(1)),
		onTime(sinceEarlier, h.interval), onTime(sinceEarlier, 2*h.interval),
		octaves(h.spread+0.01, 0.05)/2)
}

func appendRecent(inputs []float32, h *history, c *candidate) []float32 {
	last, runnerUp := h.beat(0), &h.runnerUp
	inputs = append(inputs, last.odds/4, stretched(last.match), h.beatOdds/4, stretched(h.beatMatch), 3*h.doubt, 2*h.clutter)
	if runnerUp.strength == 0 {
		return append(inputs, 0, 0, 0)
	}
	return append(inputs, 2+runnerUp.odds/4, octaves(float32(c.tick-runnerUp.tick), 32), octaves(c.strength, runnerUp.strength))
}

func appendLikeliest(inputs []float32, h *history, c *candidate, zone []candidate) []float32 {
	if len(zone) == 0 {
		var none [zoneInputs]float32
		return append(inputs, none[:]...)
	}
	promise := func(c *candidate) float32 { return c.odds() + 4*c.likeness.match }
	next := &zone[0]
	for i := range zone {
		if promise(&zone[i]) > promise(next) {
			next = &zone[i]
		}
	}
	distance, skipping := float32(next.tick-c.tick), h.since(0, next.tick)
	return append(inputs,
		2+clamp(next.odds(), 10)/4, octaves(distance, 32), octaves(next.strength, c.strength),
		stretched(next.likeness.match), stretched(next.likeness.mean), stretched(c.outline.correlation(&next.outline)),
		onTime(distance, h.interval), onTime(skipping, h.interval), octaves(skipping, h.interval))
}
