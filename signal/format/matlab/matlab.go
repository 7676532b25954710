// Package matlab reads signals from MAT-files of level 5 (save -v6 and -v7) and level 4.
//
// A MAT-file does not say which array is the signal. The longest is taken,
// with any others of its length, and variables with the customary names give
// its rate, unit and lead names.
package matlab

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

// Detect reports whether a file begins as a MAT-file of level 4 or 5 does.
func Detect(head []byte) bool {
	// The text is free; the version and byte order after it are not.
	marked := len(head) >= headerSize && slices.Contains([]string{"\x00\x01IM", "\x01\x00MI"}, string(head[headerSize-4:headerSize]))
	return marked || bytes.HasPrefix(head, []byte("MATLAB 5")) || version4Order(head) != nil
}

// Read reads a MAT-file. The record's rate is 0 if no variable states one.
func Read(file *io.SectionReader) (*signal.Record, error) {
	data, err := limit.ReadAll(file)
	if err != nil {
		return nil, err
	}
	var variables workspace
	var damaged bool
	if version4Order(data) != nil {
		variables, damaged = version4(data)
	} else if variables, damaged, err = version5(data); err != nil {
		return nil, err
	}
	signals := variables.signals()
	if len(signals) == 0 && damaged {
		return nil, errors.New("this MATLAB file is truncated or damaged before any signal")
	} else if len(signals) == 0 {
		return nil, errors.New("this MATLAB file holds no array that could be a signal: " +
			"save the samples as a plain numeric vector or matrix, and not as a table or other object")
	}
	r := reader{workspace: variables}
	var tracks []track.Track
	if export, ok := variables.labChart(); ok {
		tracks, r.warnings, err = export.tracks()
	} else {
		tracks, err = r.tracks(signals)
	}
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble("MATLAB", tracks)
	if err != nil {
		return nil, err
	}
	if record.Warnings = r.warnings; damaged {
		record.Warnings = append(record.Warnings, "the file is truncated or damaged: it is read as far as it goes")
	}
	return record, nil
}

// aRecording is the fewest samples that show an array to be a signal; a shorter "ecg_peaks" is none.
const aRecording = 500

// signals returns the longest arrays that are no time axis. One named as an ECG comes before a longer one.
func (w workspace) signals() []*variable {
	const shortest = 2
	candidates := slices.DeleteFunc(slices.Clone(w), func(v *variable) bool {
		return !v.isNumeric() || v.length() < shortest || v.width() == 0 || v.isTime()
	})
	if len(candidates) == 0 {
		return nil
	}
	rank := func(v *variable) int {
		if v.length() >= aRecording && track.KindOf(v.title()) == track.ECG {
			return v.length() + math.MaxInt32
		}
		return v.length()
	}
	length := slices.MaxFunc(candidates, func(a, b *variable) int { return cmp.Compare(rank(a), rank(b)) }).length()
	return slices.DeleteFunc(candidates, func(v *variable) bool { return v.length() != length })
}

func (v *variable) isTime() bool {
	return v.isNumeric() && v.width() == 1 && timing.IsTimeName(v.name) && track.KindOf(v.name) != track.ECG
}

type reader struct {
	workspace
	warnings []string
}

func (r *reader) tracks(signals []*variable) ([]track.Track, error) {
	grid := r.grid(signals[0])
	r.warnings = grid.Warnings
	var tracks []track.Track
	for _, v := range signals {
		if err := limit.CheckChannels(len(tracks) + v.width()); err != nil {
			return nil, err
		}
		names, units, rate := r.names(v), r.units(v), grid.Rate
		if rate != 0 {
			rate = cmp.Or(r.statedRate(v), rate)
		}
		for i := range v.width() {
			lead, factor := track.NewLead(names[i], units[i%len(units)], 0)
			channel := v.channel(i)
			channel.Convert = packed.Linear(factor, 0, math.NaN())
			t := track.Track{Lead: lead, Rate: rate, Length: v.length(), Read: channel.Read}
			t.Spread(grid.Runs, 1)
			t.NotECG = t.NotECG || isRamp(channel, v.length())
			tracks = append(tracks, t)
		}
	}
	track.PreferNamedECG(tracks)
	r.mentionOthers(signals[0])
	return tracks, nil
}

// mentionOthers warns of an array that could as well have been the signal.
func (r *reader) mentionOthers(shown *variable) {
	for _, v := range r.workspace {
		if v.isNumeric() && v.length() >= aRecording && v.length() != shown.length() && !v.isTime() && track.KindOf(v.title()) != track.Other {
			r.warnings = append(r.warnings, fmt.Sprintf("%q is shown; arrays of other lengths, such as %q, are left out", shown.title(), v.title()))
			return
		}
	}
}

func (r *reader) names(v *variable) []string {
	if r.isCPSC(v) {
		return strings.Fields("I II III aVR aVL aVF V1 V2 V3 V4 V5 V6")
	}
	names := r.texts(v, labelName)
	// One "label" beside an ECG is more often its diagnosis than its lead.
	isDiagnosis := len(names) == 1 && track.KindOf(v.title()) == track.ECG && track.KindOf(names[0]) != track.ECG
	if len(names) == v.width() && !isDiagnosis {
		return names
	}
	if v.width() == 1 {
		return []string{v.title()}
	}
	names = make([]string, v.width())
	for i := range names {
		names[i] = fmt.Sprintf("%s %d", v.title(), i+1)
	}
	return names
}

// units returns one unit for all of an array's channels, or one for each.
func (r *reader) units(v *variable) []string {
	switch units := r.texts(v, unitName); {
	case r.isCPSC(v):
		return []string{signal.Millivolt}
	case len(units) != 1 && len(units) != v.width():
	case r.holdsCounts(v):
		r.warnings = append(r.warnings, fmt.Sprintf("%q holds whole numbers and has a gain beside it, so it is taken as uncalibrated counts", v.title()))
	default:
		return units
	}
	return []string{""}
}

// isRamp reports whether a channel only ever rises at its start, as a time column inside a matrix does.
func isRamp(channel packed.Channel, length int) bool {
	values := make([]float64, min(length, 1000))
	return len(values) > 100 && channel.ReadExact(values, 0) == nil && slices.IsSorted(values) && len(slices.Compact(values)) > 100
}

// isCPSC recognises the 2018 China Physiological Signal Challenge's layout,
// whose twelve rows are the standard leads in millivolts.
func (w workspace) isCPSC(v *variable) bool {
	return v.owner != nil && v.owner.name == "ECG" && v.name == "data" && v.rows == 12 && v.width() == 12 &&
		slices.ContainsFunc(w, func(other *variable) bool { return other.owner == v.owner && other.name == "sex" })
}
