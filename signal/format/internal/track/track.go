// Package track turns the channels that a file stores, each with its own rate
// and unit, into a record whose leads share one rate.
package track

import (
	"errors"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
)

// ErrEmpty is the error of a file that is well formed but has no samples.
var ErrEmpty = errors.New("it holds no samples")

// Track is one stored channel.
type Track struct {
	signal.Lead
	Rate   float64 // 0 when the file states none
	Length int
	// Read fills dst with samples, in the lead's unit, from start on. It is only
	// asked for ranges inside the track, and must be safe for concurrent use.
	Read func(dst []float32, start int) error
}

// InMemory returns a track of the given samples, which it keeps.
func InMemory(lead signal.Lead, rate float64, samples []float32) Track {
	return Track{Lead: lead, Rate: rate, Length: len(samples), Read: func(dst []float32, start int) error {
		copy(dst, samples[start:])
		return nil
	}}
}

// ReadPadded is Read for a range that may run past the track's end, where it leaves a gap.
func (t *Track) ReadPadded(dst []float32, start int) error {
	inside := max(0, min(len(dst), t.Length-start))
	signal.FillGap(dst[inside:])
	if inside == 0 {
		return nil
	}
	return t.Read(dst[:inside], start)
}

// Assemble makes a record of tracks, at the rate of the fastest ECG among them.
// The record's rate is 0 when no track has one.
func Assemble(format string, tracks []Track) (*signal.Record, error) {
	if err := limit.CheckChannels(len(tracks)); err != nil {
		return nil, err
	}
	record := &signal.Record{Format: format, Rate: commonRate(tracks), Source: source(tracks)}
	for i := range tracks {
		track := &tracks[i]
		if track.Rate != 0 {
			if err := limit.CheckLength(float64(track.Length), track.Rate); err != nil {
				return nil, err
			}
			if err := track.retime(record.Rate); err != nil {
				return nil, err
			}
		}
		record.Leads = append(record.Leads, track.Lead)
		record.Length = max(record.Length, track.Length)
	}
	if record.Length == 0 {
		return nil, ErrEmpty
	}
	return record, nil
}

func commonRate(tracks []Track) float64 {
	hasECG := slices.ContainsFunc(tracks, func(t Track) bool { return !t.NotECG && t.Rate > 0 })
	rate := 0.0
	for _, track := range tracks {
		if !hasECG || !track.NotECG {
			rate = math.Max(rate, track.Rate)
		}
	}
	return rate
}

type source []Track

func (s source) ReadLead(dst []float32, lead, start int) error { return s[lead].ReadPadded(dst, start) }
