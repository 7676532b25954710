package edf

import (
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

// recording is an open file.
type recording struct {
	*header
	file     *io.SectionReader
	stored   int // whole data records
	warnings []string
}

func open(file *io.SectionReader) (*recording, error) {
	h, err := readHeader(file)
	if err != nil {
		return nil, err
	}
	r := &recording{header: h, file: file, stored: int((file.Size() - h.size) / h.recordSize)}
	switch {
	case r.stored == 0 && h.records != 0:
		return nil, errors.New("it is truncated: not one of its EDF data records is whole")
	case r.stored < h.records:
		r.warn("the file is truncated: it holds %d of its %d data records", r.stored, h.records)
	case r.stored > h.records && h.records > 0:
		r.warn("the header announces %d data records; the %d after them are left out", h.records, r.stored-h.records)
		r.stored = h.records
	}
	return r, nil
}

func (r *recording) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

// Read opens an EDF or BDF file, which must stay open while the record is used.
// The pauses of a discontinuous recording become gaps.
func Read(file *io.SectionReader) (*signal.Record, error) {
	r, err := open(file)
	if err != nil {
		return nil, err
	}
	tracks, err := r.tracks()
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble(r.format(), tracks)
	if err != nil {
		return nil, err
	}
	record.Start, record.Patient, record.Warnings = r.start(), r.patientDetails(), r.warnings
	first, _ := r.onset(0)
	if !record.Start.IsZero() {
		record.Start = record.Start.Add(time.Duration(first * float64(time.Second)))
	}
	// Writers pad the last data record, and mark where the signal stopped.
	lists, _ := r.lists(r.stored - 1) // a failure shows again when samples are read
	lastStart := max(1, float64(record.Length)-math.Ceil(r.duration*record.Rate))
	for _, list := range lists {
		if end := math.Round((list.onset - first) * record.Rate); list.isEnd() && end >= lastStart && end < float64(record.Length) {
			record.Length = int(end)
		}
	}
	return record, nil
}

func (r *recording) tracks() ([]track.Track, error) {
	var tracks []track.Track
	var perRecord []int
	for _, s := range r.signals {
		if s.isAnnotations() || s.perRecord == 0 {
			continue
		}
		if r.duration == 0 {
			return nil, errors.New("its data records have no duration, so its signals have no sampling rate")
		}
		t := r.track(s)
		if err := limit.CheckLength(float64(t.Length), t.Rate); err != nil {
			return nil, err
		}
		tracks, perRecord = append(tracks, t), append(perRecord, s.perRecord)
	}
	if len(tracks) == 0 {
		return nil, errors.New("this EDF+ file holds only annotations, and no signal to show: open the recording that it belongs to")
	}
	parts, err := r.parts()
	if err != nil {
		return nil, err
	}
	for i := range tracks {
		tracks[i].Spread(runs(parts, perRecord[i], tracks[i].Rate), 1)
	}
	return tracks, nil
}

func (r *recording) track(s signalHeader) track.Track {
	step := (s.physical[1] - s.physical[0]) / (s.digital[1] - s.digital[0])
	offset := s.physical[0] - step*s.digital[0]
	if step == 0 || math.IsNaN(offset) || math.IsInf(offset, 0) {
		r.warn("signal %q has no usable range, so it is uncalibrated", s.label)
		step, offset, s.unit = 1, 0, ""
	}
	lead, factor := track.NewLead(s.label, s.unit, step)
	// Most EDF signals are EEG and the like, under names without end.
	if kind := track.KindOf(s.label); kind == track.Unknown || kind == track.Generic {
		sensor := track.KindOf(s.transducer)
		lead.NotECG = lead.NotECG || sensor == track.Other || (kind == track.Unknown && sensor != track.ECG)
	}
	invalid := math.NaN()
	if s.filter == gapNote {
		invalid = s.digital[0]
	}
	channel := packed.Channel{
		File: r.file, Number: r.number, Offset: r.size + s.offset, PerBlock: s.perRecord, Stride: r.number.Size,
		BlockSize: r.recordSize, Convert: packed.Linear(step*factor, offset*factor, invalid),
	}
	rate := track.RoundRate(float64(s.perRecord)/r.duration, rateTolerance)
	return track.Track{Lead: lead, Rate: rate, Length: r.stored * s.perRecord, Read: channel.Read}
}

// rateTolerance is what a duration of eight characters leaves uncertain.
const rateTolerance = 1e-7

// part is a run of data records with no pause between them.
type part struct {
	record int
	onset  float64 // seconds after the first data record
}

// parts finds the pauses of a discontinuous file. Time only advances, so a
// stretch whose ends agree with its length has none, and need not be read.
func (r *recording) parts() ([]part, error) {
	if !r.isPlus() || len(r.variant) < 5 || r.variant[4] != 'D' {
		return nil, nil
	}
	origin, err := r.onset(0)
	if err != nil {
		return nil, err
	}
	parts := []part{{}}
	var search func(from part, last int) error
	search = func(from part, last int) error {
		onset, err := r.onset(last)
		onset -= origin
		switch pause := onset - from.onset - float64(last-from.record)*r.duration; {
		case err != nil:
			return err
		case pause < -r.duration/2:
			return fmt.Errorf("it is damaged: time runs backwards before data record %d", last+1)
		case pause < 1e-4:
			return nil
		case last == from.record+1:
			parts = append(parts, part{last, onset})
			return limit.CheckLength(onset, 1)
		}
		middle := (from.record + last) / 2
		if err := search(from, middle); err != nil {
			return err
		}
		onset, _ = r.onset(middle) // just read without error
		return search(part{middle, onset - origin}, last)
	}
	err = search(part{}, r.stored-1)
	return parts, err
}

// runs places parts on the samples of one signal.
func runs(parts []part, perRecord int, rate float64) []track.Run {
	var result []track.Run
	shift := 0
	for _, p := range parts {
		stored := p.record * perRecord
		shift = max(shift, int(math.Round(p.onset*rate))-stored)
		result = append(result, track.Run{Stored: stored, Position: stored + shift})
	}
	return result
}
