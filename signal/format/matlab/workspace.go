package matlab

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

var (
	unitName  = regexp.MustCompile(`(?i)^units?$`)
	labelName = regexp.MustCompile(`(?i)^(labels?|leads?|channels?|(lead|ch|channel|sig|signal)_?(names?|labels?))$`)
	gainName  = regexp.MustCompile(`(?i)^(adc_?)?gains?$`)
	// BIOPAC's export gives the interval between samples.
	intervalName, intervalUnitName = regexp.MustCompile(`^isi$`), regexp.MustCompile(`^isi_units$`)
)

// workspace is all the variables of a file.
type workspace []*variable

// structure is one element of a structure array.
type structure struct {
	name      string
	outer     *structure // nil at the top level
	hasSignal bool
}

// bearing says how surely a variable describes a signal. It is 0 for one that
// belongs to another signal, as resp.fs does not give the rate of ecg.data.
func (v *variable) bearing(on *variable) int {
	score := 2 * (maxDepth + 3)
	if track.KindOf(v.name) == track.ECG { // fs_ecg comes before fs
		score++
	}
	for around := on.owner; around != v.owner; around, score = around.outer, score-2 {
		if around == nil && v.owner.hasSignal {
			return 0
		} else if around == nil {
			return 1
		}
	}
	return score
}

// find returns the matching variable that bears most on a signal, or nil.
func (w workspace) find(near *variable, matches func(*variable) bool) (found *variable) {
	best := 0
	for _, v := range w {
		if matches(v) && v.bearing(near) > best {
			found, best = v, v.bearing(near)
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

// numbers returns a setting that is given once, or once for each channel.
func (w workspace) numbers(near *variable, isName func(string) bool) []float64 {
	v := w.find(near, func(v *variable) bool {
		return v.isNumeric() && v.width() == 1 && v.length() <= limit.Channels && isName(v.name)
	})
	if v == nil {
		return nil
	}
	return v.first(v.length())
}

// scalar returns a setting that all channels share, or 0.
func (w workspace) scalar(near *variable, isName func(string) bool) float64 {
	if values := slices.Compact(w.numbers(near, isName)); len(values) == 1 {
		return values[0]
	}
	return 0
}

func (w workspace) statedRate(v *variable) float64 {
	if rate := w.scalar(v, track.IsRateName); rate != 0 {
		return rate
	}
	if interval := w.scalar(v, intervalName.MatchString) * timing.Seconds(strings.Join(w.texts(v, intervalUnitName), "")); interval > 0 {
		return track.RateOf(interval, 0)
	}
	return 0
}

// grid takes a signal's rate from a variable, a time vector, or a matrix's own first column.
func (w workspace) grid(first *variable) timing.Grid {
	if rate := w.statedRate(first); rate != 0 {
		return timing.Grid{Rate: rate}
	}
	times, unit := w.find(first, func(v *variable) bool { return v.isTime() && v.length() == first.length() }), 0.0
	switch {
	case times != nil:
		unit = timing.UnitInName(times.name)
	case first.width() > 1 && isRamp(first.channel(0), first.length()):
		times = first
	default:
		return timing.Grid{}
	}
	grid, err := timing.FitChannel(times.length(), times.channel(0).ReadExact, unit)
	if err != nil {
		grid.Warnings = []string{err.Error()}
	}
	return grid
}

// holdsCounts reports whether a signal's unit applies only after a gain, whose sense no convention fixes.
func (w workspace) holdsCounts(v *variable) bool {
	return slices.ContainsFunc(w.numbers(v, gainName.MatchString), func(gain float64) bool { return gain != 1 }) &&
		!slices.ContainsFunc(v.first(aRecording), func(value float64) bool { return math.Abs(value-math.Round(value)) > 0 })
}
