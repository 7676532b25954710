package diagnose

import (
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/leads"
)

// BaselineHz is the cut-off of the filter that levels a sheet. It runs both ways, so ST segments keep their level.
const BaselineHz = 0.5

// Sheet is the samples behind one 12-lead page.
type Sheet struct {
	// Span is the samples of the record: ten seconds, or less at its end.
	signal.Span
	Rate float64
	// Leads holds each lead about its baseline, with gaps as in the record; nil for a missing lead.
	Leads [leads.Count][]float32
	// Calibrated is false if any lead is not in millivolts.
	Calibrated bool
}

// ReadSheet reads the ten seconds from sample start, moved back if they would
// pass the record's end. With level set it filters out baseline wander.
func ReadSheet(record *signal.Record, start int, level bool) (*Sheet, error) {
	set, length := leads.Match(record), min(int(math.Round(SheetSeconds*record.Rate)), record.Length)
	start = min(max(start, 0), record.Length-length)
	sheet := &Sheet{Span: signal.Span{Start: start, End: start + length}, Rate: record.Rate, Calibrated: len(set.Uncalibrated()) == 0}
	standard := set.Record()
	for _, lead := range leads.All() {
		if !set.Has(lead) {
			continue
		}
		sheet.Leads[lead] = make([]float32, length)
		if err := standard.Read(sheet.Leads[lead], int(lead), start); err != nil {
			return nil, err
		}
		centre(sheet.Leads[lead], record.Rate, level)
	}
	return sheet, nil
}

func centre(samples []float32, rate float64, level bool) {
	filled := slices.Clone(samples)
	dsp.FillGaps(filled)
	if level {
		dsp.RemoveWander(filled, BaselineHz, rate)
	}
	baseline := dsp.Median(slices.Clone(filled))
	for i, sample := range samples {
		if !signal.IsGap(sample) {
			samples[i] = filled[i] - baseline
		}
	}
}

// SpanOf returns the samples of the record that a cell shows. It is empty past the record's end.
func (s *Sheet) SpanOf(cell Cell) signal.Span {
	sample := func(seconds float64) int { return min(s.Start+int(math.Round(seconds*s.Rate)), s.End) }
	return signal.Span{Start: sample(cell.From), End: sample(cell.To)}
}

// Samples returns what a cell shows, from its left edge on. It is empty for a missing lead or past the record's end.
func (s *Sheet) Samples(cell Cell) []float32 {
	if s.Leads[cell.Lead] == nil {
		return nil
	}
	span := s.SpanOf(cell)
	return s.Leads[cell.Lead][span.Start-s.Start : span.End-s.Start]
}
