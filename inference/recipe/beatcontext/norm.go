package beatcontext

import (
	"math"
	"slices"

	"ecglens/signal/dsp"
)

// tiny keeps a flat signal from dividing by zero, and is far below any unit's real values.
const tiny = 1e-30

// ranked is a beat's index below the interval before it, so that beats sort as plain integers.
type ranked uint64

// rankOffset makes every logRR positive, and so its bits ordered.
const rankOffset = 4

func (r ranked) beat() int { return int(uint32(r)) }

// template is a median beat.
type template struct {
	window      [width]float32
	qrs, atrial [partWidth]float32
	height      float32 // peak to peak in the QRS part
}

// norm is what the beats of one block are measured against.
type norm struct {
	usual, rested template
	sign          float32 // turns the usual beat's main peak upwards
	// The median squared distances of close neighbours' parts from the usual beat's.
	qrsScatter, atrialScatter float32
	// Quantiles of logRR over the rested beat's reach.
	short, middle, long float32
	// How abruptly the present rate began and will end.
	onset, offset float32
}

// rank orders the beats around a block from the shortest preceding interval to the longest.
func (s *stretch) rank(blockIndex, reach int) []ranked {
	first, end := s.around(blockIndex*block, (blockIndex+1)*block, reach)
	s.order = s.order[:0]
	for i := first; i < end; i++ {
		s.order = append(s.order, ranked(math.Float32bits(s.logRR[i]+rankOffset))<<32|ranked(i))
	}
	slices.Sort(s.order)
	return s.order
}

// median sets dst to the median of the matrix's rows for up to templateSize beats spread over members.
func (s *stretch) median(dst, matrix []float32, members []ranked) {
	var rows [templateSize][]float32
	count := min(len(members), templateSize)
	for i := range count {
		rows[i] = s.rows[i][:len(dst)]
		copy(rows[i], rowOf(matrix, members[(2*i+1)*len(members)/(2*count)].beat(), len(dst)))
	}
	dsp.MedianRows(dst, rows[:count])
}

// usualMembers leaves out the earliest beats, without which bigeminy would give a median of two shapes.
func usualMembers(order []ranked) []ranked { return order[len(order)*2/5:] }

// prepareUsual makes each block's usual beat, and with it each beat's parts.
func (s *stretch) prepareUsual() {
	blocks := (s.count + block - 1) / block
	s.usual = resize(s.usual, blocks*width)
	s.qrs, s.atrial = resize(s.qrs, s.count*partWidth), resize(s.atrial, s.count*partWidth)
	s.qrsEnergy, s.atrialEnergy = resize(s.qrsEnergy, s.count), resize(s.atrialEnergy, s.count)
	for b := range blocks {
		usual, order := rowOf(s.usual, b, width), s.rank(b, usualReach)
		s.median(usual, s.windows, usualMembers(order))
		tail := repolarisation(usual, s.logRR[order[len(order)/2].beat()])
		for i := b * block; i < min((b+1)*block, s.count); i++ {
			qrs, atrial := s.qrsPart(i), s.atrialPart(i)
			cutQRS(qrs, s.window(i))
			s.cutAtrial(atrial, i, &tail)
			s.qrsEnergy[i], s.atrialEnergy[i] = dsp.Dot(qrs, qrs), dsp.Dot(atrial, atrial)
		}
	}
}

func (s *stretch) measureNorm(n *norm, blockIndex int) {
	copy(n.usual.window[:], rowOf(s.usual, blockIndex, width))
	order := s.rank(blockIndex, usualReach)
	s.median(n.usual.atrial[:], s.atrial, usualMembers(order))
	n.usual.measure()
	n.qrsScatter = s.scatter(order, s.qrs, n.usual.qrs[:])
	n.atrialScatter = s.scatter(order, s.atrial, n.usual.atrial[:])
	n.sign = 1
	if qrs := n.usual.window[qrsStart:][:partWidth]; slices.Max(qrs) < -slices.Min(qrs) {
		n.sign = -1
	}

	order = s.rank(blockIndex, restedReach)
	n.short, n.middle, n.long = s.logRR[order[len(order)/8].beat()], s.logRR[order[len(order)/2].beat()], s.logRR[order[len(order)*7/8].beat()]
	rested := order[max(min(len(order)*4/5, len(order)-3), 0):]
	s.median(n.rested.window[:], s.windows, rested)
	s.median(n.rested.atrial[:], s.atrial, rested)
	n.rested.measure()
}

func (t *template) measure() {
	cutQRS(t.qrs[:], t.window[:])
	t.height = slices.Max(t.qrs[:]) - slices.Min(t.qrs[:]) + tiny
}

func (s *stretch) scatter(beats []ranked, parts, centre []float32) float32 {
	s.values = s.values[:0]
	for _, member := range beats {
		s.values = append(s.values, compare(rowOf(parts, member.beat(), partWidth), centre).distance)
	}
	return dsp.Median(s.values) + tiny
}
