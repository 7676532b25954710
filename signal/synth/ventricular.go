package synth

// Rhythms with ventricular ectopy. Each function adds one phrase.

// ventricularEctopic fires the ventricles an interval after the last beat. The
// sinus node keeps its time, and each impulse of it that meets refractory tissue
// is lost: so the pause is fully compensatory. An early beat in a slow rhythm
// blocks none, and is interpolated.
func (h *heart) ventricularEctopic(interval float64) {
	const concealedConduction = 0.12 // the AV node recovers this long after the ventricles
	h.add(beat{onset: h.last().onset + interval, width: h.QRSWidth, form: ventricular, symbol: "V", featured: true})
	h.blockUntil(h.last().onset + h.last().qt + concealedConduction - h.normalPR())
}

func pvc(h *heart) {
	h.sinusBeats(h.between(5, 10))
	h.ventricularEctopic(h.coupling())
}

func bigeminy(h *heart) {
	h.rhythm = "(B"
	h.sinusBeats(1)
	h.ventricularEctopic(h.coupling())
}

func trigeminy(h *heart) {
	h.rhythm = "(T"
	h.sinusBeats(2)
	h.ventricularEctopic(h.coupling())
}

func couplet(h *heart) {
	h.sinusBeats(h.between(7, 12))
	h.ventricularEctopic(h.coupling())
	h.ventricularEctopic(max(0.9*h.coupling(), h.last().qt))
}

// vt is a monomorphic run, through which the sinus node marches on.
func vt(h *heart) {
	h.rhythm, h.cycle = "(N", restingCycle
	if len(h.beats) == 0 {
		h.adaptedRR = h.cycle
	}
	h.sinusBeats(h.between(14, 22))
	h.rhythm = "(VT"
	h.ventricularEctopic(h.coupling())
	for range h.between(6, 10) {
		h.ventricularEctopic(60 / h.HeartRate * h.jitter(0.015))
	}
}

// fusion fires a ventricular focus just as a sinus impulse arrives. The earlier
// the focus, the shorter the PR interval and the more of the ventricles it takes.
// A pure ventricular beat follows, for comparison.
func fusion(h *heart) {
	for range 2 {
		h.sinusBeats(h.between(3, 5))
		share := 0.35 + 0.25*h.random.Float64()
		h.conduct(beat{
			width: mix(narrowQRS, h.QRSWidth, share), form: normal, other: ventricular, share: share,
			symbol: "F", featured: true,
		}, h.normalPR()-0.07*share)
	}
	h.sinusBeats(h.between(2, 3))
	h.ventricularEctopic(0.75 * h.cycle)
	h.last().featured = false
}
