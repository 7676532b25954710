// Package tdms reads LabVIEW's TDMS files by range: contiguous, interleaved and
// DAQmx raw data, as National Instruments' "TDMS File Format Internal Structure" describes them.
package tdms

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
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
	p.inherit()
	channels := slices.DeleteFunc(p.objects, func(o *object) bool { return o.length == 0 })
	if len(channels) == 0 && p.truncated {
		return nil, errors.New("this TDMS file is truncated before its first values")
	}
	r := reader{truncated: p.truncated}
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
	increment, unit := o.number("wf_increment", 0), cmp.Or(timing.Seconds(o.text("wf_xunit_string")), 1)
	if !(increment > 0) || increment*unit == 1 {
		return 0
	}
	tolerance := 1e-9
	if float64(float32(increment)) == increment {
		tolerance = 1e-7
	}
	return track.RoundRate(1/(increment*unit), tolerance)
}

// statedRate returns the value of a property such as "Sample Rate", or 0.
func (o *object) statedRate() float64 {
	for _, name := range slices.Sorted(maps.Keys(o.properties)) {
		if rate := o.number(name, 0); rate > 0 && track.IsRateName(name) {
			return rate
		}
	}
	return 0
}

// inherit gives a channel with no scale or stated rate those of its group, or else of the file.
func (p *parser) inherit() {
	for _, o := range p.objects {
		o.stated, o.scales = o.statedRate(), o.ownScales()
	}
	for _, o := range p.objects {
		for _, outer := range []*object{p.byPath[pathPart.FindString(o.path)], p.byPath["/"]} {
			if outer != nil {
				o.stated, o.scales = cmp.Or(o.stated, outer.stated), cmp.Or(o.scales, outer.scales)
			}
		}
	}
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
	warnings  []string
	truncated bool
	axes      map[string]axis // by group
}

// axis is what a time channel says.
type axis struct {
	timing.Grid
	length int
}

func (r *reader) tracks(channels []*object) []track.Track {
	r.axes = map[string]axis{}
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
		r.axes[group], r.warnings = axis{grid, times.length}, append(r.warnings, grid.Warnings...)
	}
}

func (r *reader) track(o *object) track.Track {
	group, name := o.names()
	unit := cmp.Or(o.text("unit_string"), o.text("NI_UnitDescription"))
	scale, known := cmp.Or(o.scales, o).scale()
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
	// Loggers also write one time for each block of samples, which gives the blocks' rate and not theirs.
	times := r.axes[group]
	if excess := float64(times.length)/float64(o.length) - 1; t.Rate == 0 && excess > -0.02 && (excess < 0.02 || r.truncated) {
		t.Rate = times.Rate
		t.Spread(times.Runs, 1)
	}
	t.Rate = cmp.Or(t.Rate, o.stated)
	return t
}
