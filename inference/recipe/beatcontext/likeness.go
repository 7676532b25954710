package beatcontext

import "ecglens/signal/dsp"

const likenessSize = 28

// peers sums up the neighbours that resemble a beat: a soft cluster around it.
// One early beat may be chance, but a shape that always comes early is ectopic.
type peers struct {
	// The shares of the neighbours with a like QRS complex, and with a like P wave as well.
	qrsShare, atrialShare float32
	// The mean logRR before those beats, and after those of the first kind, less the mean of all the neighbours.
	qrsBefore, qrsAfter, atrialBefore float32
	// atrial is the mean atrial part of the second kind: the beat's own, with less noise.
	atrial [partWidth]float32
}

// affinity falls from 1 to 0 as a squared distance passes scale.
func affinity(distance, scale float32) float32 {
	ratio := distance / scale
	return clip(1/(1+ratio*ratio*ratio*ratio), 1)
}

func (s *stretch) findPeers(i int, n *norm) (p peers) {
	first, end := s.around(i, i+1, peerReach)
	var qrsDots, atrialDots [2*peerReach + 1]float32
	dsp.MulVec(qrsDots[:end-first], s.qrs[first*partWidth:], s.qrsPart(i))
	dsp.MulVec(atrialDots[:end-first], s.atrial[first*partWidth:], s.atrialPart(i))
	qrsScale := 0.12*s.qrsEnergy[i] + 2*n.qrsScatter
	atrialScale := 0.2*s.atrialEnergy[i] + 1.5*n.atrialScatter

	var all float32
	for j := first; j < end; j++ {
		qrs, atrial := float32(1), float32(1)
		if j != i {
			qrs = affinity(s.qrsEnergy[i]+s.qrsEnergy[j]-2*qrsDots[j-first], qrsScale)
			atrial = qrs * affinity(s.atrialEnergy[i]+s.atrialEnergy[j]-2*atrialDots[j-first], atrialScale)
		}
		all += s.logRR[j]
		p.qrsShare += qrs
		p.qrsBefore += qrs * s.logRR[j]
		p.qrsAfter += qrs * s.interval(j+1)
		p.atrialShare += atrial
		p.atrialBefore += atrial * s.logRR[j]
		if atrial > 1e-3 {
			dsp.AddScaled(p.atrial[:], atrial, s.atrialPart(j))
		}
	}
	for k := range p.atrial {
		p.atrial[k] /= p.atrialShare
	}
	count := float32(end - first)
	all /= count
	p.qrsBefore, p.qrsAfter = p.qrsBefore/p.qrsShare-all, p.qrsAfter/p.qrsShare-all
	p.atrialBefore = p.atrialBefore/p.atrialShare - all
	p.qrsShare, p.atrialShare = p.qrsShare/count, p.atrialShare/count
	return p
}

func (s *stretch) writeLikeness(dst []float32, i int, n *norm, p *peers) {
	qrs, atrial := s.qrsPart(i), s.atrialPart(i)
	previous, next := max(i-1, 0), min(i+1, s.count-1)
	usualQRS, restedQRS := compare(qrs, n.usual.qrs[:]), compare(qrs, n.rested.qrs[:])
	usualP, restedP := compare(atrial, n.usual.atrial[:]), compare(atrial, n.rested.atrial[:])
	peersP := compare(p.atrial[:], n.rested.atrial[:])
	qrsEnergy, atrialEnergy := dsp.Dot(n.usual.qrs[:], n.usual.qrs[:]), dsp.Dot(n.usual.atrial[:], n.usual.atrial[:])
	// The floors keep rounding in a noiseless signal from looking like a difference.
	qrsFloor, atrialFloor := 1e-3*qrsEnergy, 1e-4*qrsEnergy
	qrsScatter, atrialScatter := n.qrsScatter+qrsFloor, n.atrialScatter+atrialFloor
	*(*[likenessSize]float32)(dst) = [likenessSize]float32{
		usualQRS.correlation,
		restedQRS.correlation,
		compare(qrs, s.qrsPart(previous)).correlation,
		compare(qrs, s.qrsPart(next)).correlation,
		logRatio(usualQRS.distance+qrsFloor, qrsEnergy),
		logRatio(restedQRS.distance+qrsFloor, qrsEnergy),
		logRatio(usualQRS.distance+qrsFloor, qrsScatter),
		logRatio(s.qrsEnergy[i], qrsEnergy),
		logRatio(dsp.Dot(n.rested.qrs[:], n.rested.qrs[:]), qrsEnergy),
		logRatio(steepness(qrs), steepness(n.usual.qrs[:])),
		logRatio(steepness(qrs), s.qrsEnergy[i]),

		usualP.correlation,
		restedP.correlation,
		peersP.correlation,
		compare(n.usual.atrial[:], n.rested.atrial[:]).correlation,
		compare(atrial, s.atrialPart(previous)).correlation,
		compare(atrial, s.atrialPart(next)).correlation,
		logRatio(usualP.distance+atrialFloor, atrialScatter),
		logRatio(restedP.distance+atrialFloor, atrialScatter),
		logRatio(peersP.distance+atrialFloor, atrialScatter),
		logRatio(atrialEnergy+atrialFloor, atrialScatter),
		logRatio(atrialScatter, qrsEnergy),
		logRatio(s.atrialEnergy[i]+atrialFloor, atrialEnergy+atrialFloor),

		p.qrsShare, p.atrialShare, p.qrsBefore, p.qrsAfter, p.atrialBefore,
	}
}

// steepness is the sum of a part's squared slopes.
func steepness(part []float32) float32 {
	early, late := part[:len(part)-1], part[1:]
	return max(dsp.Dot(early, early)+dsp.Dot(late, late)-2*dsp.Dot(early, late), 0)
}
