package learn

import (
	"math"
	"slices"

	"ecglens/signal"
)

// Experiments on a beat read its record through a changed view, and copy none of it.

// through returns the specimen with its record read from another source.
func (s Specimen) through(source signal.Source) Specimen {
	record := *s.Channel.Record
	record.Source = source
	s.Channel.Record = &record
	return s
}

// hiding returns the specimen with a stretch, in ms from the peak, replaced by that of
// a cover, tilted to meet the signal at both ends. A cover without samples is a straight line.
func (s Specimen) hiding(from, to float64, cover Waveform) Specimen {
	perMillisecond := s.Channel.Rate() / 1000
	first, last := int(math.Round(from*perMillisecond)), int(math.Round(to*perMillisecond))
	patch := make([]float32, last-first+1)
	for i := range patch {
		patch[i] = cover.at(float64(first+i) / perMillisecond)
	}
	return s.through(patched{record: s.Channel.Record, start: s.Beat().Sample + first, patch: patch})
}

type patched struct {
	record *signal.Record
	start  int
	patch  []float32
}

func (p patched) ReadLead(dst []float32, lead, start int) error {
	last := len(p.patch) - 1
	from, to := max(p.start, start), min(p.start+last, start+len(dst))
	if err := p.record.Read(dst, lead, start); err != nil || from >= to {
		return err
	}
	original := make([]float32, len(p.patch))
	if err := p.record.Read(original, lead, p.start); err != nil {
		return err
	}
	before, after := original[0]-p.patch[0], original[last]-p.patch[last]
	if signal.IsGap(before + after) {
		return nil
	}
	for i := from; i < to; i++ {
		dst[i-start] = p.patch[i-p.start] + before + (after-before)*float32(i-p.start)/float32(last)
	}
	return nil
}

// retimed returns the specimen with the usual interval on both sides of its beat. The
// signal is lengthened or cut between the waves: before the P wave, and after the T wave.
func (s Specimen) retimed(m Measures) Specimen {
	const beforeP = 0.26 // seconds before the peak
	samples := func(seconds float64) int { return int(math.Round(seconds * s.Channel.Rate())) }
	if !math.IsNaN(m.After) {
		s = s.stretched(s.Beat().Sample+samples(0.6*min(m.After, m.UsualRR)), samples(m.UsualRR-m.After))
	}
	return s.stretched(s.Beat().Sample-samples(min(beforeP, m.Before/2)), samples(m.UsualRR-m.Before))
}

// stretched returns the specimen with a level stretch put in at a sample, or one cut out if extra is negative.
func (s Specimen) stretched(at, extra int) Specimen {
	s = s.through(spliced{record: s.Channel.Record, at: at, extra: extra})
	s.Channel.Record.Length += extra
	s.Beats = slices.Clone(s.Beats)
	for i := signal.SearchBeats(s.Beats, at); i < len(s.Beats); i++ {
		s.Beats[i].Sample += extra
	}
	return s
}

type spliced struct {
	record    *signal.Record
	at, extra int
}

func (s spliced) ReadLead(dst []float32, lead, start int) error {
	holdFrom := min(max(s.at-start, 0), len(dst))
	holdTo := min(max(s.at+s.extra-start, holdFrom), len(dst))
	var held [1]float32
	if err := s.record.Read(held[:], lead, s.at); err != nil {
		return err
	}
	for i := holdFrom; i < holdTo; i++ {
		dst[i] = held[0]
	}
	if err := s.record.Read(dst[:holdFrom], lead, start); err != nil {
		return err
	}
	return s.record.Read(dst[holdTo:], lead, start+holdTo-s.extra)
}
