package imaging

import (
	"math"
	"slices"

	"ecglens/imaging/zebra"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	gaussians = 5
	terms     = gaussians + 1 // and the constant

	herdSize      = 12
	fitIterations = 20
	fitSeed       = 1
	// widthRange is the factor by which a Gaussian may be wider or narrower than it starts.
	widthRange = 2.5
	// ridge stops Gaussians that overlap, or lie outside the recorded part, from growing without bound.
	ridge = 0.05
	// jointFade is the time constant, in seconds, of the correction that closes the step at a joint.
	jointFade = 0.05
	// gaussianReach is the distance, in standard deviations, beyond which a Gaussian is taken as 0.
	gaussianReach = 4
)

// waveStarts holds, in seconds from the R peak, where the Gaussians of P, Q, R,
// S and T start, how far each may move, and its standard deviation.
var waveStarts = [gaussians]struct{ centre, freedom, width float64 }{
	{-0.160, 0.080, 0.025},
	{-0.035, 0.030, 0.012},
	{0, 0.015, 0.013},
	{0.040, 0.040, 0.016},
	{0.250, 0.120, 0.055},
}

// Extender predicts the ends of a short beat from a fit of a constant and five
// Gaussians, after Chen et al. Zebra optimisation finds the centres and widths;
// the heights follow from each candidate by least squares.
type Extender struct {
	rate    float64
	herd    *zebra.Herd
	basis   [terms][]float32
	heights [terms]float64
}

// NewExtender prepares for beats sampled at rate.
func NewExtender(rate float64) *Extender {
	return &Extender{rate: rate, herd: zebra.NewHerd(herdSize, 2*gaussians)}
}

// Extend overwrites the samples of beat outside known, a span that includes the
// index peak. The same beat always gives the same result.
func (e *Extender) Extend(beat []float32, peak int, known signal.Span) {
	if known.Len() == len(beat) {
		return
	}
	for i := range e.basis {
		e.basis[i] = slices.Grow(e.basis[i][:0], len(beat))[:len(beat)]
	}
	for i := range beat {
		e.basis[gaussians][i] = 1
	}
	misfit := func(point []float64) float64 {
		e.placeGaussians(point, peak)
		return e.fitHeights(beat, known)
	}
	misfit(e.herd.Minimise(misfit, fitIterations, fitSeed))
	e.predict(beat, known.Start, -1)
	e.predict(beat, known.End-1, +1)
}

// predict continues beat from the known sample at joint to one end.
func (e *Extender) predict(beat []float32, joint, direction int) {
	correction, fade := float64(beat[joint])-e.fitted(joint), math.Exp(-1/(jointFade*e.rate))
	for i := joint + direction; i >= 0 && i < len(beat); i += direction {
		correction *= fade
		beat[i] = float32(e.fitted(i) + correction)
	}
}

func (e *Extender) fitted(sample int) (value float64) {
	for term, height := range e.heights {
		value += height * float64(e.basis[term][sample])
	}
	return value
}

// placeGaussians draws the basis that a point of the herd's cube stands for.
func (e *Extender) placeGaussians(point []float64, peak int) {
	for i, start := range waveStarts {
		centre := float64(peak) + (start.centre+point[2*i]*start.freedom)*e.rate
		width := start.width * math.Exp(point[2*i+1]*math.Log(widthRange)) * e.rate
		drawGaussian(e.basis[i], centre, width)
	}
}

// drawGaussian needs two products a sample, since the ratio of neighbouring values changes by a constant factor.
func drawGaussian(dst []float32, centre, width float64) {
	clear(dst)
	from, to := max(int(centre-gaussianReach*width), 0), min(int(centre+gaussianReach*width)+1, len(dst))
	offset, curvature := float64(from)-centre, -1/(2*width*width)
	value, ratio, change := math.Exp(curvature*offset*offset), math.Exp(curvature*(2*offset+1)), math.Exp(2*curvature)
	for i := from; i < to; i++ {
		dst[i] = float32(value)
		value, ratio = value*ratio, ratio*change
	}
}

// fitHeights solves the normal equations by elimination. It returns the squared error, less the beat's own energy.
func (e *Extender) fitHeights(beat []float32, known signal.Span) (misfit float64) {
	var system [terms][terms + 1]float64 // symmetric, so only the upper triangle is kept
	for i := range terms {
		term := e.basis[i][known.Start:known.End]
		for j := i; j < terms; j++ {
			system[i][j] = float64(dsp.Dot(term, e.basis[j][known.Start:]))
		}
		system[i][i] += ridge
		system[i][terms] = float64(dsp.Dot(term, beat[known.Start:]))
	}
	for pivot := range terms {
		for i := pivot + 1; i < terms; i++ {
			factor := system[pivot][i] / system[pivot][pivot]
			for j := i; j <= terms; j++ {
				system[i][j] -= factor * system[pivot][j]
			}
		}
		misfit -= system[pivot][terms] * system[pivot][terms] / system[pivot][pivot]
	}
	for i := terms - 1; i >= 0; i-- {
		rest := system[i][terms]
		for j := i + 1; j < terms; j++ {
			rest -= system[i][j] * e.heights[j]
		}
		e.heights[i] = rest / system[i][i]
	}
	return misfit
}
