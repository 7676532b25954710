// Package tdms reads LabVIEW's TDMS files by range: contiguous, interleaved and
// DAQmx raw data, as National Instruments' "TDMS File Format Internal Structure" describes them.
package tdms

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

// Detect reports whether a file begins as TDMS does.
func Detect(head []byte) bool { return bytes.HasPrefix(head, []byte("TDSm")) }

// Read opens a TDMS file, which must stay open while the record is used. The
// record's rate is 0 if the file has neither waveform timing nor a time channel.
func Read(file *io.SectionReader) (*signal.Record, error) {
	p, err := parse(file)
	if err != nil {
		return nil, err
	}
	channels := slices.DeleteFunc(p.objects, func(o *object) bool { return o.length == 0 })
	if len(channels) == 0 && p.truncated {
		return nil, errors.New("this TDMS file is truncated before its first values")
	}
	r := reader{}
	if p.truncated {
		r.warnings = append(r.warnings, "the file is truncated, or its writer stopped abruptly: it is read as far as it goes")
	}
	tracks := r.tracks(channels)
	track.PreferNamedECG(tracks)
	record, err := track.Assemble("LabVIEW TDMS", tracks)
	if err != nil {
		return nil, err
	}
	record.Warnings = r.warnings
	if start, ok := channels[0].properties["wf_start_time"].(time.Time); ok && !start.IsZero() {
		record.Start = start.Local() // unlike other formats, TDMS keeps UTC
	}
	return record, nil
}

var pathPart = regexp.MustCompile(`/'((?:[^']|'')*)'`)

func (o *object) names() (group, channel string) {
	for _, part := range pathPart.FindAllStringSubmatch(o.path, 2) {
		group, channel = channel, strings.ReplaceAll(part[1], "''", "'")
	}
	return group, channel
}

func (o *object) isTime() bool {
	_, name := o.names()
	return o.layout.dataType == typeTimestamp || (timing.IsTimeName(name) && o.rate() == 0 && track.KindOf(name) != track.ECG)
}

// rate returns a waveform's rate, or 0. An increment of 1 is LabVIEW's default, and says nothing.
func (o *object) rate() float64 {
	if increment := o.number("wf_increment", 1); increment > 0 && increment != 1 {
		return track.RoundRate(1/increment, 1e-9)
	}
	return 0
}

// readExact reads a channel's stored numbers.
func (o *object) readExact(dst []float64, start int) error {
	first := sort.Search(len(o.blocks), func(i int) bool { return o.blocks[i].start+o.blocks[i].length > start })
	for _, b := range o.blocks[first:] {
		count := min(len(dst), b.start+b.length-start)
		if err := b.channel.ReadExact(dst[:count], start-b.start); err != nil || count == len(dst) {
			return err
		}
		dst, start = dst[count:], start+count
	}
	return nil
}

type reader struct {
	warnings []string
	grids    map[string]timing.Grid // by group
}

func (r *reader) tracks(channels []*object) []track.Track {
	r.grids = map[string]timing.Grid{}
	var signals []*object
	for _, o := range channels {
		if o.isTime() {
			r.addGrid(o)
		} else {
			signals = append(signals, o)
		}
	}
	var tracks []track.Track
	for _, o := range signals {
		tracks = append(tracks, r.track(o))
	}
	// A channel with no rate cannot be laid beside those that have one.
	timed := slices.DeleteFunc(slices.Clone(tracks), func(t track.Track) bool { return t.Rate == 0 })
	if len(timed) == 0 {
		return tracks
	}
	if len(timed) < len(tracks) {
		r.warnings = append(r.warnings, fmt.Sprintf("channels with no sampling rate, left out: %d", len(tracks)-len(timed)))
	}
	return timed
}

func (r *reader) addGrid(times *object) {
	group, name := times.names()
	unit := cmp.Or(timing.Seconds(times.text("unit_string")), timing.UnitInName(name))
	if times.layout.dataType == typeTimestamp {
		unit = 1
	}
	if grid, err := timing.FitChannel(times.length, times.readExact, unit); err == nil {
		r.grids[group], r.warnings = grid, append(r.warnings, grid.Warnings...)
	}
}

func (r *reader) track(o *object) track.Track {
	group, name := o.names()
	unit := cmp.Or(o.text("unit_string"), o.text("NI_UnitDescription"))
	scale, known := o.scale()
	if !known {
		unit = ""
		r.warnings = append(r.warnings, fmt.Sprintf("channel %q uses a kind of scale that ECG Lens does not know, so it is uncalibrated", name))
	}
	lead, factor := track.NewLead(name, unit, 0)
	convert := func(stored float64) float64 { return scale(stored) * factor }
	pieces := make([]track.Piece, len(o.blocks))
	for i := range o.blocks {
		b := &o.blocks[i]
		pieces[i] = track.Piece{Start: b.start, Length: b.length, Read: func(dst []float32, start int) error {
			channel := b.channel
			channel.Convert = convert
			return channel.Read(dst, start)
		}}
	}
	t := track.Track{Lead: lead, Rate: o.rate(), Length: o.length, Read: track.Join(pieces)}
	if t.Rate == 0 {
		t.Rate = r.grids[group].Rate
		t.Spread(r.grids[group].Runs, 1)
	}
	return t
}
