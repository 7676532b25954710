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
	"regexp"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

var (
	rateName  = regexp.MustCompile(`(?i)^(ecg_?)?(f_?s|sr|s_?freq|s_?rate|fsample|sampl(e|ing)?_?(rate|freq|frequency))(_?(hz|ecg))?$`)
	unitName  = regexp.MustCompile(`(?i)^units?$`)
	labelName = regexp.MustCompile(`(?i)^(labels?|leads?|channels?|(lead|ch|channel|sig|signal)_?(names?|labels?))$`)
)

// Detect reports whether a file begins as a MAT-file of level 4 or 5 does.
func Detect(head []byte) bool {
	return bytes.HasPrefix(head, []byte("MATLAB 5")) || isVersion4(head)
}

type workspace []*variable

// Read reads a MAT-file. The record's rate is 0 if no variable states one.
func Read(file *io.SectionReader) (*signal.Record, error) {
	data, err := limit.ReadAll(file)
	if err != nil {
		return nil, err
	}
	var variables workspace
	var damaged bool
	if isVersion4(data) {
		variables, damaged = version4(data)
	} else if variables, damaged, err = version5(data); err != nil {
		return nil, err
	}
	signals := variables.signals()
	if len(signals) == 0 && damaged {
		return nil, errors.New("this MATLAB file is truncated or damaged before any signal")
	} else if len(signals) == 0 {
		return nil, errors.New("this MATLAB file holds no array that could be a signal: save the samples as a plain numeric vector or matrix")
	}
	grid := variables.grid(signals)
	tracks, err := variables.tracks(signals, grid)
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble("MATLAB", tracks)
	if err != nil {
		return nil, err
	}
	if record.Warnings = grid.Warnings; damaged {
		record.Warnings = append(record.Warnings, "the file is truncated or damaged: it is read as far as it goes")
	}
	return record, nil
}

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
		const aRecording = 500 // samples; a shorter "ecg_peaks" is no signal
		if v.length() >= aRecording && track.KindOf(v.name) == track.ECG {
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

// find returns the variable with a matching name, preferring one in the same structure as the signal.
func (w workspace) find(near *variable, matches func(*variable) bool) *variable {
	var found *variable
	for _, v := range w {
		if matches(v) && (found == nil || (v.parent == near.parent && found.parent != near.parent)) {
			found = v
		}
	}
	return found
}

func (w workspace) texts(near *variable, name *regexp.Regexp) []string {
	if v := w.find(near, func(v *variable) bool { return len(v.texts) > 0 && name.MatchString(v.name) }); v != nil {
		return v.texts
	}
	return nil
}

func (w workspace) scalar(near *variable, name *regexp.Regexp) float64 {
	isScalar := func(v *variable) bool { return v.isNumeric() && v.rows*v.columns == 1 && name.MatchString(v.name) }
	if v := w.find(near, isScalar); v != nil {
		return v.number.Decode(v.data)
	}
	return 0
}

// BIOPAC's export gives the interval between samples.
var intervalName, intervalUnitName = regexp.MustCompile(`^isi$`), regexp.MustCompile(`^isi_units$`)

func (w workspace) grid(signals []*variable) timing.Grid {
	first := signals[0]
	if rate := w.scalar(first, rateName); rate != 0 {
		return timing.Grid{Rate: rate}
	}
	if interval := w.scalar(first, intervalName) * timing.Seconds(strings.Join(w.texts(first, intervalUnitName), "")); interval > 0 {
		return timing.Grid{Rate: track.RateOf(interval, 0)}
	}
	times := w.find(first, func(v *variable) bool { return v.isTime() && v.length() == first.length() })
	if times == nil {
		return timing.Grid{}
	}
	grid, err := timing.FitChannel(times.length(), times.channel(0).ReadExact, timing.UnitInName(times.name))
	if err != nil {
		grid.Warnings = []string{err.Error()}
	}
	return grid
}

func (w workspace) tracks(signals []*variable, grid timing.Grid) ([]track.Track, error) {
	var tracks []track.Track
	for _, v := range signals {
		if err := limit.CheckChannels(len(tracks) + v.width()); err != nil {
			return nil, err
		}
		names, units := w.texts(v, labelName), w.texts(v, unitName)
		if w.isCPSC(v) {
			names, units = strings.Fields("I II III aVR aVL aVF V1 V2 V3 V4 V5 V6"), []string{signal.Millivolt}
		}
		for i := range v.width() {
			name, unit := v.name, ""
			if len(names) == v.width() {
				name = names[i]
			} else if v.width() > 1 {
				name = fmt.Sprintf("%s %d", v.name, i+1)
			}
			if len(units) == 1 || len(units) == v.width() {
				unit = units[i%len(units)]
			}
			lead, factor := track.NewLead(name, unit, 0)
			channel := v.channel(i)
			channel.Convert = packed.Linear(factor, 0, math.NaN())
			t := track.Track{Lead: lead, Rate: grid.Rate, Length: v.length(), Read: channel.Read}
			t.Spread(grid.Runs, 1)
			t.NotECG = t.NotECG || isRamp(channel, v.length())
			tracks = append(tracks, t)
		}
	}
	track.PreferNamedECG(tracks)
	return tracks, nil
}

// isRamp reports whether a channel only ever rises at its start, as a time column inside a matrix does.
func isRamp(channel packed.Channel, length int) bool {
	values := make([]float64, min(length, 1000))
	return len(values) > 100 && channel.ReadExact(values, 0) == nil && slices.IsSorted(values) && len(slices.Compact(values)) > 100
}

// isCPSC recognises the 2018 China Physiological Signal Challenge's layout,
// whose twelve rows are the standard leads in millivolts.
func (w workspace) isCPSC(v *variable) bool {
	return v.parent == "ECG" && v.name == "data" && v.rows == 12 &&
		slices.ContainsFunc(w, func(other *variable) bool { return other.parent == "ECG" && other.name == "sex" })
}
