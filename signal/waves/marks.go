package waves

import (
	"math"
	"slices"
)

// Each wave is marked on a copy low-passed at its own cut-off, in Hz.
const (
	qrsHz  = 60
	slurHz = 30
	pHz    = 25
	tHz    = 15
)

// A wave ends where the vector's speed has fallen to this share of the wave's own top speed.
const (
	qrsOnsetSpeed = 0.05
	qrsEndSpeed   = 0.06
	slurSpeed     = 0.022
	pEdgeSpeed    = 0.4
	tEdgeSpeed    = 0.27
)

// A wave smaller than this share of the QRS complex cannot be marked.
const (
	minPHeight = 0.012
	minTHeight = 0.025
)

// markQRS walks outwards from the fastest instant until the vector stays slow.
func markQRS(beat vector) Wave {
	const (
		reach     = 200 * ms
		calm      = 16 * ms // longer than the lull at a notch or at the tip of a wave
		minLength = 40 * ms
	)
	speed := beat.smoothed(qrsHz, 0, beatLength).speed()
	fastest := argmax(anchor-complexReach, anchor+complexReach, func(i int) float32 { return speed[i] })
	edge := func(step int, share float32) int {
		// Noise, or a steep ST segment, keeps the speed from falling below a floor.
		floor := float32(math.Inf(1))
		for i := fastest; i != fastest+step*reach; i += step {
			floor = min(floor, slices.Max(speed[i-calm/2:i+calm/2]))
		}
		threshold, last := floor+share*(speed[fastest]-floor), fastest
		for i := fastest; i != fastest+step*reach && (i-last)*step <= calm; i += step {
			if speed[i] > threshold {
				last = i
			}
		}
		return last
	}
	wave := Wave{Onset: edge(-1, qrsOnsetSpeed), End: edge(1, qrsEndSpeed)}
	if wave.End-wave.Onset < minLength {
		return Wave{}
	}
	wave.Peak = argmax(wave.Onset, wave.End, func(i int) float32 { return beat.distance(i, wave.Onset) })
	return wave
}

// slurEnd moves the end of the QRS complex past a slow terminal slur in the
// leads given, which the faster chest leads hide from markQRS. The slur ends
// where the slope has become that of the ST segment.
func slurEnd(inferior vector, qrs Wave) int {
	const longest, stLength, calm = 30 * ms, 40 * ms, 6 * ms
	const smear = 8 * ms // by which the filter draws out a sharp corner
	if len(inferior) == 0 {
		return qrs.End
	}
	smooth, st := inferior.smoothed(slurHz, 0, beatLength), qrs.End+longest
	for _, lead := range smooth {
		slope := (lead[st+stLength] - lead[st]) / stLength
		for i := range lead {
			lead[i] -= slope * float32(i)
		}
	}
	speed, end := smooth.speed(), qrs.End
	for threshold := slurSpeed * slices.Max(speed[qrs.Onset:qrs.End]); end < st && slices.Max(speed[end:end+calm]) > threshold; {
		end++
	}
	return max(end-smear, qrs.End)
}

// markT takes the median RR interval in samples.
func markT(beat vector, qrs Wave, rr int) Wave {
	// The peak comes no later than this, even with a QTc of 650 ms, and before the next P wave.
	latest := qrs.Onset + int(min(0.62*float64(rr), 0.56*math.Sqrt(float64(rr)*Rate)))
	limit := min(qrs.Onset+rr-40*ms, latest+160*ms, beatLength-1)
	earliest := qrs.End + 40*ms
	if latest = min(latest, limit-20*ms); latest <= earliest {
		return Wave{}
	}
	smooth := beat.smoothed(tHz, qrs.End+10*ms, limit)
	// Height alone would pick a shifted ST segment, and bulge alone the corner where the wave ends.
	prominence := func(i int) float32 {
		return smooth.distance(i, limit) + smooth.offChord(i, earliest, min(i+120*ms, limit))
	}
	// What still rises at the end of the search is the foot of some later wave.
	for latest > earliest+1 && prominence(latest) > prominence(latest-1) {
		latest--
	}
	peak := argmax(earliest, latest, prominence)
	speed := smooth.speed()
	wave := Wave{
		Onset: slopeEnd(speed, peak, earliest-20*ms, 120*ms, tEdgeSpeed),
		Peak:  peak,
		End:   slopeEnd(speed, peak, limit, 120*ms, tEdgeSpeed),
	}
	if wave.End == limit || smooth.distance(peak, wave.End) < minTHeight*beat.distance(qrs.Peak, qrs.Onset) {
		return Wave{}
	}
	return wave
}

// markP looks between the previous beat's T wave and the QRS complex.
func markP(beat vector, qrs, t Wave, rr int) Wave {
	const halfWidth, minLength = 50 * ms, 50 * ms
	previousT := qrs.Onset + int(0.4*math.Sqrt(float64(rr)*Rate)) - rr
	if t.Present() {
		previousT = t.End - rr
	}
	start, end := max(previousT-10*ms, qrs.Onset-440*ms, 1), qrs.Onset-6*ms
	if end-start < 80*ms {
		return Wave{}
	}
	smooth := beat.smoothed(pHz, start, end)
	peak := argmax(start+20*ms, end-20*ms, func(i int) float32 {
		return smooth.offChord(i, max(i-halfWidth, 0), i+halfWidth)
	})
	speed := smooth.speed()
	wave := Wave{
		Onset: slopeEnd(speed, peak, start, 80*ms, pEdgeSpeed),
		Peak:  peak,
		End:   slopeEnd(speed, peak, end, 70*ms, pEdgeSpeed),
	}
	if wave.End-wave.Onset < minLength || smooth.offChord(peak, wave.Onset, wave.End) < minPHeight*beat.distance(qrs.Peak, qrs.Onset) {
		return Wave{}
	}
	return wave
}

// slopeEnd follows a wave from its peak towards limit and returns where it
// ends. It passes the last steep part within reach of the peak, which may be a
// second hump, and stops where the speed has fallen to share of that part's or
// turns to rise into the next wave.
func slopeEnd(speed []float32, peak, limit, reach int, share float32) int {
	const steep, valley = 0.45, 0.6
	step := 1
	if limit < peak {
		step = -1
	}
	at := func(distance int) float32 { return speed[peak+step*distance] }
	room := (limit - peak) * step
	reach = min(reach, room-1)
	slope := argmax(0, reach, at)
	for distance, top := slope+1, at(slope); distance < reach; distance++ {
		if at(distance) >= max(steep*top, at(distance-1), at(distance+1)) {
			slope = distance
		}
	}
	for distance := slope; distance < room; distance++ {
		if at(distance) <= share*at(slope) || (at(distance) < valley*at(slope) && at(distance+1) > at(distance)) {
			return peak + step*distance
		}
	}
	return limit
}
