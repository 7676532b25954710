package synth

// Rhythms with a fault of conduction. Each function adds one phrase.

func bundleBlock(shape *form, symbol string) func(*heart) {
	return func(h *heart) {
		h.conduct(beat{width: h.QRSWidth, form: shape, symbol: symbol, featured: true}, h.normalPR())
	}
}

func firstDegree(h *heart) {
	h.rhythm = "(BI"
	h.conduct(h.subject(), 0.29*h.jitter(0.005))
}

// wenckebach lengthens PR by ever smaller steps, so that RR shortens before the dropped beat.
func wenckebach(h *heart) {
	h.rhythm = "(BII"
	pr, step := 0.18, 0.1*min(h.cycle/restingCycle, 1)
	for range h.between(3, 4) {
		h.conduct(supraventricular(h.QRSWidth), pr)
		pr, step = pr+step, step*0.45
	}
	h.last().featured = true
	h.fireSinus(true)
}

// mobitzTwo drops a beat without warning. The block lies below the AV node, so the QRS complex is broad.
func mobitzTwo(h *heart) {
	h.rhythm = "(BII"
	for range h.between(3, 5) {
		h.conduct(beat{width: h.QRSWidth, form: rightBlock, symbol: "R"}, h.normalPR()+0.015)
	}
	h.last().featured = true
	h.fireSinus(true)
}

// completeBlock has an escape rhythm: junctional if narrow, else ventricular.
func completeBlock(h *heart) {
	h.rhythm = "(B3"
	b := h.subject()
	b.symbol = "j"
	if h.QRSWidth >= bundle.Min {
		b.form, b.other, b.symbol = ventricular, nil, "E"
	}
	h.dissociated(b, 60/h.HeartRate*h.jitter(0.004))
}

// paced is a pacemaker in the right ventricle's apex, at a fixed rate, over a complete block.
func paced(h *heart) {
	h.rhythm = "(P"
	h.dissociated(beat{width: h.QRSWidth, form: pacedApex, symbol: "/", featured: true}, 60/h.HeartRate)
}

// dissociated adds a beat that owes nothing to the P waves around it.
func (h *heart) dissociated(b beat, interval float64) {
	const firstBeat, sinusCycle = 0.8, 0.73
	h.cycle, b.onset = sinusCycle, firstBeat
	if len(h.beats) > 0 {
		b.onset = h.last().onset + interval
	}
	h.add(b)
	h.blockUntil(b.onset)
}
