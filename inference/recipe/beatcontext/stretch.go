package beatcontext

import (
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	baselineCutoff = 0.7      // Hz
	settling       = 3 * rate // samples read beyond the beats, for the baseline filter
	longestRead    = 8 * rate // a longer distance between beats is not read through
	// Intervals are held to this range, in seconds.
	shortestRR, longestRR = 0.15, 4.0
)

// stretch is the work space for a run of consecutive beats. Its matrices have a row a beat.
type stretch struct {
	count   int
	centres []float64 // in samples at rate
	windows []float32
	// logRR is the logarithm of the seconds since the beat before. Where known
	// is false there is no such interval, and it repeats a neighbour's.
	logRR []float32
	known []bool
	pace  pace

	usual       []float32 // a window a block
	qrs, atrial []float32 // parts of the windows, each without its level
	// The sums of squares of those parts.
	qrsEnergy, atrialEnergy []float32

	samples, values []float32
	order           []ranked
	rows            [templateSize][width]float32
}

func resize[T any](values []T, n int) []T { return slices.Grow(values[:0], n)[:n] }

func (s *stretch) window(i int) []float32 { return rowOf(s.windows, i, width) }

func (s *stretch) load(channel signal.Channel, beats []signal.Beat) error {
	s.count = len(beats)
	s.centres, s.windows = resize(s.centres, s.count), resize(s.windows, s.count*width)
	step := rate / channel.Rate()
	for i, beat := range beats {
		s.centres[i] = float64(beat.Sample) * step
	}
	for first := 0; first < s.count; {
		end := first + 1
		for end < s.count && math.Abs(s.centres[end]-s.centres[end-1]) < longestRead {
			end++
		}
		if err := s.cutWindows(channel, first, end); err != nil {
			return err
		}
		first = end
	}
	s.measureIntervals(beats)
	return nil
}

func (s *stretch) cutWindows(channel signal.Channel, first, end int) error {
	start := int(slices.Min(s.centres[first:end])) - settling
	s.samples = resize(s.samples, int(slices.Max(s.centres[first:end]))+settling-start)
	if err := dsp.ReadResampled(s.samples, channel, start, rate); err != nil {
		return err
	}
	dsp.FillGaps(s.samples)
	dsp.ZeroPhase(s.samples, dsp.HighPass(baselineCutoff, rate))
	for i := first; i < end; i++ {
		centre := centreOfSlopes(s.samples, s.centres[i]-float64(start))
		s.centres[i] = centre + float64(start)
		interpolate(s.window(i), s.samples, centre-before)
		removeLevel(s.window(i))
	}
	return nil
}

// centreOfSlopes moves a beat's position to the centre of its steep slopes. That
// aligns like beats to a fraction of a sample, whichever peak was marked.
func centreOfSlopes(samples []float32, position float64) float64 {
	const halfWidth, rounds = 12, 3
	for range rounds {
		whole := int(position)
		offset := float32(float64(whole-halfWidth) + 0.5 - position)
		var moment, mass float32
		around := samples[whole-halfWidth : whole+halfWidth+2]
		for i, sample := range around[1:] {
			slope := sample - around[i]
			if taper := halfWidth*halfWidth - offset*offset; taper > 0 {
				weight := slope * slope * taper
				moment, mass = moment+weight*offset, mass+weight
			}
			offset++
		}
		position += float64(clip(moment/mass, halfWidth))
	}
	return position
}

// interpolate fills dst with the samples from a fractional position on, by Catmull-Rom's cubic.
func interpolate(dst, samples []float32, position float64) {
	whole := int(position)
	t := float32(position - float64(whole))
	clear(dst)
	dsp.AddScaled(dst, t*(t*(2-t)-1)/2, samples[whole-1:])
	dsp.AddScaled(dst, (t*t*(3*t-5)+2)/2, samples[whole:])
	dsp.AddScaled(dst, t*(t*(4-3*t)+1)/2, samples[whole+1:])
	dsp.AddScaled(dst, t*t*(t-1)/2, samples[whole+2:])
}

var ones = slices.Repeat([]float32{1}, width)

func mean(values []float32) float32 { return dsp.Dot(values, ones) / float32(len(values)) }

// removeLevel zeroes the window on the 160 ms that end just before the QRS complex.
func removeLevel(window []float32) {
	dsp.AddScaled(window, -mean(window[before-28:before-8]), ones)
}

func (s *stretch) measureIntervals(beats []signal.Beat) {
	s.logRR, s.known = resize(s.logRR, s.count), resize(s.known, s.count)
	firstKnown := s.count
	for i := range beats {
		if _, s.known[i] = signal.RR(beats, i); s.known[i] {
			seconds := (s.centres[i] - s.centres[i-1]) / rate
			s.logRR[i] = float32(math.Log(min(max(seconds, shortestRR), longestRR)))
			firstKnown = min(firstKnown, i)
		} else if i > 0 {
			s.logRR[i] = s.logRR[i-1]
		}
	}
	for i := range firstKnown {
		s.logRR[i] = 0
		if firstKnown < s.count {
			s.logRR[i] = s.logRR[firstKnown]
		}
	}
}

// around returns the beats from..to widened by reach a side. At an end of the
// stretch it slides inwards, so that live input has as much context as a file.
func (s *stretch) around(from, to, reach int) (first, end int) {
	size := min(to-from+2*reach, s.count)
	first = min(max(from-reach, 0), s.count-size)
	return first, first + size
}
