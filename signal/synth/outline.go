package synth

import (
	"math"

	"gonum.org/v1/gonum/interp"
)

const (
	leads = 2 // II and V1
	// outlineSteps is fine enough that straight lines between steps are within a few microvolts.
	outlineSteps = 200
)

// outline is the millivolts of a wave in each lead, from its onset (0) to its end (1).
type outline [leads][outlineSteps + 1]float64

// knots alternates a share of the wave's duration and the millivolts there.
type knots []float64

// newOutline joins each lead's knots by a curve that is level at both ends and never overshoots them.
func newOutline(ii, v1 knots) *outline {
	var o outline
	for lead, points := range [leads]knots{ii, v1} {
		xs, ys := []float64{-1}, []float64{points[1]}
		for i := 0; i < len(points); i += 2 {
			xs, ys = append(xs, points[i]), append(ys, points[i+1])
		}
		var curve interp.FritschButland
		_ = curve.Fit(append(xs, 2), append(ys, ys[len(ys)-1])) // it panics on bad knots and returns no error
		for i := range o[lead] {
			o[lead][i] = curve.Predict(float64(i) / outlineSteps)
		}
	}
	return &o
}

func (o *outline) at(lead int, phase float64) float64 {
	position := min(max(phase, 0), 1) * outlineSteps
	i := min(int(position), outlineSteps-1)
	return mix(o[lead][i], o[lead][i+1], position-float64(i))
}

// form is the shape of a beat. Its repolarisation runs from the J point to the
// end of T, and starts at the level where the QRS complex ends.
type form struct {
	qrs, repolarisation *outline
	peak                float64 // the phase of the QRS complex's main peak in lead II
	spike               bool    // a pacing pulse precedes it
}

// tOnset is the phase of repolarisation at which the ST segment gives way to the T wave.
const tOnset = 0.28

func newForm(qrs, repolarisation *outline, spike bool) *form {
	peak := 0
	for i, value := range qrs[0] {
		if math.Abs(value) > math.Abs(qrs[0][peak]) {
			peak = i
		}
	}
	return &form{qrs: qrs, repolarisation: repolarisation, peak: float64(peak) / outlineSteps, spike: spike}
}
