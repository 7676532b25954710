// Package waves builds the median beat of a 12-lead excerpt, marks its P wave,
// QRS complex and T wave, and derives the intervals and the frontal axis.
//
// As on an electrocardiograph, the marks are global: they come from the speed
// of the heart's vector over all leads and hold for every lead. No threshold
// depends on the signal's scale.
package waves

import (
	"context"
	"math"
	"strconv"

	"ecglens/signal"
	"ecglens/signal/leads"
)

// Rate is the samples a second of a median beat.
const Rate = 500

// ms is a millisecond in samples of a median beat.
const ms = Rate / 1000.0

// Wave is a wave's place in the median beat, in samples. The zero Wave is absent.
type Wave struct {
	Onset, Peak, End int
}

// Present reports whether the wave could be marked.
func (w Wave) Present() bool { return w.End > w.Onset }

// Reading is a measured value. The zero Reading is absent.
type Reading struct {
	Value   float64
	Present bool
}

// MarshalJSON gives the value as a whole number, or null when it is absent.
func (r Reading) MarshalJSON() ([]byte, error) {
	if !r.Present {
		return []byte("null"), nil
	}
	return strconv.AppendInt(nil, int64(math.Round(r.Value)), 10), nil
}

// Intervals are the measurements printed at the head of an ECG.
type Intervals struct {
	HeartRate Reading // beats a minute
	// These are in milliseconds.
	PR, QRS, QT, QTcBazett, QTcFridericia Reading
	// Axis is the QRS complex's direction in the frontal plane, from -180 to 180 degrees.
	Axis Reading
}

// Result is the median beat of an excerpt and what was measured on it.
type Result struct {
	Intervals
	// Median holds the median beat, 0 at the QRS onset. A lead that is missing or flat is nil.
	Median    [leads.Count][]float32
	P, QRS, T Wave
	// Anchor is the sample of Median that corresponds to each of Beats.
	Anchor int
	// Beats holds the position of every beat of the excerpt, in samples of the record.
	Beats []int
	// Averaged is the number of beats, those of the dominant shape, in the median.
	Averaged int
}

// Measure analyses a span, of about ten seconds, of a record with some or all
// of the standard leads. With no beat that repeats, every wave is absent.
func Measure(ctx context.Context, record *signal.Record, span signal.Span) (*Result, error) {
	strip, err := readExcerpt(record, span)
	if err != nil {
		return nil, err
	}
	beats, err := strip.detect(ctx)
	if err != nil {
		return nil, err
	}
	result := &Result{Anchor: anchor}
	dominant := strip.dominantBeats(beats)
	for _, beat := range beats {
		result.Beats = append(result.Beats, int(math.Round(float64(strip.first+beat)*record.Rate/Rate)))
	}
	if len(dominant) < 2 {
		return result, nil
	}
	rhythm := strip.rhythm(beats)
	result.Median, result.Averaged = strip.median(dominant, beats), len(dominant)
	beat := independent(result.Median)
	if result.QRS = markQRS(beat); result.QRS.Present() {
		result.QRS.End = slurEnd(pick(result.Median, leads.II, leads.III, leads.AVF), result.QRS)
		result.level()
		result.T = markT(beat, result.QRS, rhythm.median)
		result.P = markP(beat, result.QRS, result.T, rhythm.median)
		if result.P.Present() && !strip.repeats(result.P, dominant, rhythm) {
			result.P = Wave{}
		}
	}
	result.Intervals = result.intervals(rhythm.mean / Rate)
	return result, nil
}

// level moves each lead to 0 just before the QRS onset.
func (r *Result) level() {
	for _, lead := range r.Median {
		if lead != nil {
			subtract(lead, mean(lead[r.QRS.Onset-10*ms:r.QRS.Onset]))
		}
	}
}

// intervals takes the mean RR interval in seconds, 0 when there is none.
func (r *Result) intervals(rr float64) (found Intervals) {
	between := func(from, to int) Reading { return Reading{float64(to-from) / ms, true} }
	if rr > 0 {
		found.HeartRate = Reading{60 / rr, true}
	}
	if r.QRS.Present() {
		found.QRS, found.Axis = between(r.QRS.Onset, r.QRS.End), r.axis()
	}
	if r.P.Present() {
		found.PR = between(r.P.Onset, r.QRS.Onset)
	}
	if r.T.Present() {
		found.QT = between(r.QRS.Onset, r.T.End)
		found.QTcBazett = Reading{found.QT.Value / math.Sqrt(rr), true}
		found.QTcFridericia = Reading{found.QT.Value / math.Cbrt(rr), true}
	}
	return found
}

// axis is the direction of the QRS complex's net area. It is indeterminate
// when the deflections cancel in both leads.
func (r *Result) axis() Reading {
	const (
		augmented   = 1.1547 // 2/√3: aVF reads the heart's vector that much shorter than lead I does
		minNetShare = 0.1
	)
	if r.Median[leads.I] == nil || r.Median[leads.AVF] == nil {
		return Reading{}
	}
	var left, down, total float64
	for i := r.QRS.Onset; i < r.QRS.End; i++ {
		x, y := float64(r.Median[leads.I][i]), augmented*float64(r.Median[leads.AVF][i])
		left, down, total = left+x, down+y, total+math.Hypot(x, y)
	}
	if math.Hypot(left, down) <= minNetShare*total {
		return Reading{}
	}
	return Reading{math.Atan2(down, left) * 180 / math.Pi, true}
}
