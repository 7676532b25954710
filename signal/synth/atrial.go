package synth

import "math"

// Rhythms that start in the sinus node or the atria. Each function adds one phrase.

func sinus(h *heart) {
	if h.HeartRate < 60 {
		h.rhythm = "(SBR"
	}
	h.conduct(h.subject(), h.normalPR())
}

// sinusPause stops the node for a time that is no multiple of its cycle.
func sinusPause(h *heart) {
	for range h.between(9, 16) {
		h.conduct(supraventricular(h.QRSWidth), h.normalPR())
	}
	h.nextSinus += 2.2 + 0.5*h.random.Float64()
	h.conduct(h.subject(), h.normalPR())
}

func pac(h *heart) {
	h.sinusBeats(h.between(5, 10))
	h.atrialEctopic(h.coupling())
}

// atrialEctopic fires the atria an interval after their last activation. The
// impulse resets the sinus node, whose cycle starts again once it has travelled
// there: so the pause is less than compensatory.
func (h *heart) atrialEctopic(interval float64) {
	onset := h.pWaves[len(h.pWaves)-1].onset + interval
	h.pWaves = append(h.pWaves, pWave{onset: onset, outline: ectopicP})
	earliness := max(h.cycle-interval, 0)
	b := h.subject()
	// The earlier the impulse, the less the AV node has recovered.
	b.pr = h.normalPR() - 0.02 + 0.05*earliness
	b.onset, b.symbol = onset+b.pr, "A"
	h.add(b)
	h.nextSinus = onset + h.sinusCycle() + min(0.08, 0.3*earliness)
}

// svt is re-entry in the AV node: a premature atrial beat starts it, its P
// waves lie hidden in the QRS complexes, and it stops at once.
func svt(h *heart) {
	h.rhythm, h.cycle = "(N", restingCycle
	if len(h.beats) == 0 {
		h.adaptedRR = h.cycle
	}
	h.sinusBeats(h.between(14, 22))
	h.rhythm = "(SVTA"
	h.atrialEctopic(h.coupling())
	for range h.between(11, 17) {
		b := h.subject()
		b.onset, b.symbol = h.last().onset+60/h.HeartRate*h.jitter(0.006), "A"
		h.add(b)
	}
	// The overdriven sinus node is slow to wake.
	h.nextSinus = h.last().onset + 1.25*h.cycle
}

// fibrillation lets impulses through at random once the AV node has recovered.
func fibrillation(h *heart) {
	const spread = 0.42 // of the logarithm of the wait
	h.rhythm = "(AFIB"
	refractory := 0.16 + 0.28*h.cycle
	wait := (h.cycle - refractory) * math.Exp(spread*min(h.random.NormFloat64(), 2.5)-spread*spread/2)
	b := h.subject()
	b.onset = refractory + wait
	if len(h.beats) > 0 {
		b.onset += h.last().onset
	}
	h.add(b)
}

// flutterCycle returns the atrial interval near 200 ms of which the ventricular one is a multiple.
func flutterCycle(heartRate float64) float64 { return 60 / heartRate / math.Round(300/heartRate) }

// flutter conducts every second, third or fourth wave.
func flutter(h *heart) {
	h.rhythm = "(AFL"
	b := h.subject()
	b.onset = float64(len(h.beats))*h.cycle + flutterCycle(h.HeartRate)*(2+0.9*h.jitter(0.015))
	h.add(b)
}

// atrialWave returns the millivolts of continuous atrial activity in a lead at a time.
type atrialWave func(r *renderer, lead int, t float64) float64

// fibrillationWave wanders in size and around 6.5 Hz, and is largest in V1.
func fibrillationWave(r *renderer, lead int, t float64) float64 {
	phase := 2*math.Pi*6.5*t + 2.4*r.noise(atrialPhase, 0, 2*t) + 0.5*r.noise(atrialPhase, lead+1, 9*t)
	size := [leads]float64{0.032, 0.06}[lead] * (1 + 0.4*r.noise(atrialSize, lead, 2.5*t))
	return size * (math.Sin(phase) + 0.3*math.Sin(2*phase))
}

func flutterWave(r *renderer, lead int, t float64) float64 {
	_, phase := math.Modf(t / flutterCycle(r.HeartRate))
	return sawtooth.at(lead, phase)
}
