package format

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
	"ecglens/signal/format/text"
	"ecglens/signal/format/wfdb"
)

// ErrNoRate is the error of a file that states no sampling rate, opened without one.
var ErrNoRate = errors.New("the file states no sampling rate")

// Options supplies what a file leaves unsaid.
type Options struct {
	// Rate is the samples a second, or 0. A rate that the file states
	// comes first, except in a plain text table.
	Rate float64
	// Unit is V, mV, uV or nV, for the ECG leads whose unit the file does not declare; or empty.
	Unit string
}

// CheckUnit returns an error unless unit suits Options.
func CheckUnit(unit string) error {
	if _, ok := track.Millivolts(unit); !ok && unit != "" {
		return fmt.Errorf("%q is no unit of voltage: use V, mV, uV or nV", unit)
	}
	return nil
}

// CheckRate returns an error if a rate is past the limits for a record of so many samples.
func CheckRate(rate float64, samples int) error { return limit.CheckLength(float64(samples), rate) }

func (o Options) apply(record *signal.Record) error {
	switch {
	case record.Rate == 0 && o.Rate == 0 && slices.Contains(record.Warnings, timing.ErrUneven.Error()):
		return fmt.Errorf("%w, and %w", ErrNoRate, timing.ErrUneven)
	case record.Rate == 0 && o.Rate == 0:
		return ErrNoRate
	case record.Rate == 0:
		record.Rate = o.Rate
	case o.Rate != 0 && slices.Contains(record.Warnings, wfdb.DefaultRateWarning):
		record.Rate = o.Rate
		record.Warnings = slices.DeleteFunc(record.Warnings, func(warning string) bool { return warning == wfdb.DefaultRateWarning })
	case o.Rate == 0 || math.Abs(o.Rate/record.Rate-1) < 1e-6:
	case record.Format == text.Format:
		// A table's rate is worked out from its times, so the user may know better.
		record.Warnings = append(record.Warnings, fmt.Sprintf("%g Hz is used, although the file itself gives %g Hz", o.Rate, record.Rate))
		record.Rate = o.Rate
	default:
		record.Warnings = append(record.Warnings, fmt.Sprintf("the file's own rate, %g Hz, is used instead of %g Hz", record.Rate, o.Rate))
	}
	if err := CheckRate(record.Rate, record.Length); err != nil {
		return err
	}
	if o.Unit == "" {
		return nil
	}
	if err := CheckUnit(o.Unit); err != nil {
		return err
	}
	factor, _ := track.Millivolts(o.Unit)
	scaled := scaledSource{record.Source, factor, make([]bool, len(record.Leads))}
	for i := range record.Leads {
		if lead := &record.Leads[i]; lead.Unit == "" && !lead.NotECG {
			lead.Unit, lead.Step, scaled.applies[i] = signal.Millivolt, lead.Step*factor, true
			record.Source = scaled
		}
	}
	return nil
}

// scaledSource brings the leads whose unit the user gave to millivolts.
type scaledSource struct {
	source  signal.Source
	factor  float64
	applies []bool
}

func (s scaledSource) ReadLead(dst []float32, lead, start int) error {
	err := s.source.ReadLead(dst, lead, start)
	if s.applies[lead] {
		for i, sample := range dst {
			dst[i] = float32(float64(sample) * s.factor)
		}
	}
	return err
}

func (s scaledSource) Close() error { return s.source.(io.Closer).Close() }

// innermost returns the source that a format's own package made.
func innermost(source signal.Source) signal.Source {
	if scaled, ok := source.(scaledSource); ok {
		return scaled.source
	}
	return source
}
