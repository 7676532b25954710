package beatcontext

import (
	"math"

	"ecglens/signal/dsp"
)

func (s *stretch) qrsPart(i int) []float32    { return rowOf(s.qrs, i, partWidth) }
func (s *stretch) atrialPart(i int) []float32 { return rowOf(s.atrial, i, partWidth) }

func cutQRS(dst, window []float32) {
	copy(dst, window[qrsStart:])
	dsp.AddScaled(dst, -mean(dst), ones)
}

// tail is a beat from its centre on, followed by zeros.
type tail [width - before + partWidth + 1]float32

// repolarisation returns the usual beat's T wave, brought to zero before the next P wave would begin.
func repolarisation(usual []float32, logRR float32) (t tail) {
	const pWaveLead, earliestEnd = 0.24 * rate, 0.26 * rate
	end := int(min(max(math.Exp(float64(logRR))*rate-pWaveLead, earliestEnd), width-before-1))
	for i := range end {
		t[i] = usual[before+i] - usual[before+end]
	}
	return t
}

// ramp is a straight line through zero, of unit length.
var ramp = func() (line [partWidth]float32) {
	const length = partWidth * (partWidth*partWidth - 1) / 12.0
	for i := range line {
		line[i] = float32((float64(i) - (partWidth-1)/2.0) / math.Sqrt(length))
	}
	return line
}()

// cutAtrial takes the part of a beat that holds its P wave. It subtracts the T
// wave of the beat before, which hides an early P wave, and the baseline's slope.
func (s *stretch) cutAtrial(dst []float32, i int, t *tail) {
	copy(dst, s.window(i)[atrialStart:])
	if s.known[i] {
		since := s.centres[i] - s.centres[i-1] - (before - atrialStart)
		if since >= 0 && since < width-before {
			whole := int(since)
			fraction := float32(since - float64(whole))
			dsp.AddScaled(dst, fraction-1, t[whole:])
			dsp.AddScaled(dst, -fraction, t[whole+1:])
		}
	}
	dsp.AddScaled(dst, -mean(dst), ones)
	dsp.AddScaled(dst, -dsp.Dot(dst, ramp[:]), ramp[:])
}

// comparison says how alike two parts are.
type comparison struct {
	correlation float32
	distance    float32 // squared
}

func compare(a, b []float32) comparison {
	aa, bb, ab := dsp.Dot(a, a), dsp.Dot(b, b), dsp.Dot(a, b)
	return comparison{correlation: clip(ab/(sqrt(aa)*sqrt(bb)), 1), distance: max(aa+bb-2*ab, 0)}
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// logRatio compares two sums of squares as the logarithm of their amplitudes' ratio.
func logRatio(a, b float32) float32 {
	return clip(float32(math.Log(float64((a+tiny)/(b+tiny))))/2, 5)
}

func (s *stretch) writeWave(dst []float32, i int, n *norm) {
	const limit = 4 // heights of the usual QRS complex
	scale, restedScale := n.sign/n.usual.height, n.sign/n.rested.height
	for k, sample := range s.window(i)[:waveWidth] {
		value := clip(sample*scale, limit)
		dst[k] = value
		dst[waveWidth+k] = clip(value-n.usual.window[k]*scale, limit)
		dst[2*waveWidth+k] = clip(value-n.rested.window[k]*restedScale, limit)
	}
}

func (s *stretch) writeAtrial(dst []float32, i int, n *norm, p *peers) {
	// P waves differ tenfold in size between leads, so they have a scale of their own.
	const floor, limit = 0.01, 6
	energy := (dsp.Dot(n.rested.atrial[:], n.rested.atrial[:]) + dsp.Dot(n.usual.atrial[:], n.usual.atrial[:])) / 2
	scale := n.sign / (sqrt((energy+n.atrialScatter)/partWidth) + floor*n.usual.height)
	for row, part := range [atrialRows][]float32{s.atrialPart(i), p.atrial[:], n.usual.atrial[:], n.rested.atrial[:]} {
		for k, sample := range part {
			dst[row*partWidth+k] = clip(sample*scale, limit)
		}
	}
}
