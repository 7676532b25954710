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

// hiding returns the specimen with a span replaced by a straight line.
func (s Specimen) hiding(span signal.Span) Specimen {
	return s.through(bridged{record: s.Channel.Record, span: span})
}

type bridged struct {
	record *signal.Record
	span   signal.Span
}

func (b bridged) ReadLead(dst []float32, lead, start int) error {
	if err := b.record.Read(dst, lead, start); err != nil || b.span.Overlap(signal.Span{Start: start, End: start + len(dst)}) == 0 {
		return err
	}
	original := make([]float32, b.span.Len()+1)
	if err := b.record.Read(original, lead, b.span.Start); err != nil {
		return err
	}
	first, last := original[0], original[b.span.Len()]
	if signal.IsGap(first + last) {
		return nil
	}
	for i := max(b.span.Start, start); i < min(b.span.End, start+len(dst)); i++ {
		dst[i-start] = first + (last-first)*float32(i-b.span.Start)/float32(b.span.Len())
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
