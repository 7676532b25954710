package beatcontext

import "ecglens/signal/dsp"

const timingSize = 20

// interval returns logRR at i, or at the nearest beat of the stretch.
func (s *stretch) interval(i int) float32 { return s.logRR[min(max(i, 0), s.count-1)] }

// medianInterval returns the median logRR of the size beats from first on, slid into the stretch.
func (s *stretch) medianInterval(first, size int) float32 {
	first, end := s.around(first, first+size, 0)
	s.values = append(s.values[:0], s.logRR[first:end]...)
	return dsp.Median(s.values)
}

// irregularity is the median change of logRR over lag beats, around beat i.
// In bigeminy it is large at lag 1 alone; in atrial fibrillation, at every lag.
func (s *stretch) irregularity(i, lag int) float32 {
	const reach, floor = 6, 0.01
	first, end := s.around(i, i+1, reach)
	s.values = s.values[:0]
	for j := first; j < end; j++ {
		change := s.logRR[j] - s.interval(j-lag)
		s.values = append(s.values, max(change, -change))
	}
	return dsp.Median(s.values) + floor
}

func (s *stretch) writeTiming(dst []float32, i int, n *norm) {
	earlier, local := s.medianInterval(i-5, 5), s.medianInterval(i-4, 9)
	// An unknown interval is taken to be ordinary, and flagged.
	pre, post, noPre, noPost := local, local, float32(1), float32(1)
	if s.known[i] {
		pre, noPre = s.logRR[i], 0
	}
	if i+1 < s.count && s.known[i+1] {
		post, noPost = s.logRR[i+1], 0
	}
	jitter, alternate := s.irregularity(i, 1), s.irregularity(i, 2)
	*(*[timingSize]float32)(dst) = [timingSize]float32{
		pre, post, noPre, noPost,
		pre - s.interval(i-1), post - pre,
		pre - earlier, pre - local, post - local,
		pre - n.short, pre - n.middle, pre - n.long, post - n.long,
		logRatio(jitter, 0.05), logRatio(alternate, 0.05),
		clip((pre-earlier)/min(jitter, alternate)/10, 2),
		clip((post-pre)/min(jitter, alternate)/10, 2),
		n.long - n.short, n.onset, n.offset,
	}
}
