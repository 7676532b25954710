package text

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

func (t *table) record() (*signal.Record, error) {
	if t.faulty.count > 10 && t.faulty.count > t.rows/3 {
		return nil, fmt.Errorf("%d of its %d rows, from line %d on, do not fit its columns: save it with one sample a row",
			t.faulty.count, t.rows, t.faulty.line)
	}
	t.times.Truncate(t.solid)
	grid := t.grid()
	t.signals = slices.DeleteFunc(t.signals, func(c *column) bool { return c.numbers == 0 && (!t.isOurs || c.name == "") })
	if len(t.signals) == 0 || t.solid == 0 {
		return nil, ErrNoTable
	}
	tracks := make([]track.Track, len(t.signals))
	for i, c := range t.signals {
		c.samples.Truncate(t.solid)
		tracks[i] = cells.Track(&c.samples, c.lead, grid.Rate)
		tracks[i].Spread(grid.Runs, 1)
	}
	if !t.isOurs {
		preferNamedECG(tracks)
	}
	if bytes.HasPrefix(t.names, []byte("Phone timestamp")) {
		t.format = "Polar"
	}
	record, err := track.Assemble(cmp.Or(t.format, Format), tracks)
	if err != nil {
		return nil, err
	}
	record.Start, record.Patient = t.start, t.patient
	record.Warnings = append(grid.Warnings, t.warnings()...)
	return record, nil
}

// preferNamedECG spares the columns in a unit of voltage, since leads have more names than any list.
func preferNamedECG(tracks []track.Track) {
	before := slices.Clone(tracks)
	track.PreferNamedECG(tracks)
	for i := range tracks {
		if tracks[i].Calibrated() {
			tracks[i].NotECG = before[i].NotECG
		}
	}
}

// grid settles the rate between the time column and a rate stated above the table.
func (t *table) grid() timing.Grid {
	if !t.timed {
		return timing.Grid{Rate: t.rate}
	}
	t.fillLeadingTimes()
	unit := 1.0
	if t.time.role == statedTimeRole || t.time.role == unstatedTimeRole {
		unit = t.time.seconds()
	}
	grid, err := timing.Fit(&t.times, unit)
	switch {
	case t.time.role == counterRole && (err != nil || grid.Restarts > 0):
		return timing.Grid{Rate: t.rate}
	case t.time.role == counterRole:
		grid.Rate = t.rate
	case err != nil:
		return timing.Grid{Rate: t.rate, Warnings: []string{err.Error()}}
	case t.rate == 0:
	case grid.Rate == 0 || math.Abs(grid.Rate/t.rate-1) < 0.02:
		grid.Rate = t.rate
	default:
		grid.Warnings = append(grid.Warnings, fmt.Sprintf("the file states %g Hz, but its time column gives %g Hz, which is used", t.rate, grid.Rate))
	}
	return grid
}

// fillLeadingTimes gives the rows before the first time the pace of those after it.
func (t *table) fillLeadingTimes() {
	first, last := 0, t.times.Len()-1
	for first < last && math.IsNaN(t.times.At(first)) {
		first++
	}
	ahead := min(last-first, 100)
	for i := 0; i < first && ahead > 0; i++ {
		step := (t.times.At(first+ahead) - t.times.At(first)) / float64(ahead)
		t.times.Set(i, t.times.At(first)-float64(first-i)*step)
	}
}

func (t *table) warnings() []string {
	var warnings []string
	note := func(counted tally, what string) {
		if counted.count > 0 {
			warnings = append(warnings, fmt.Sprintf("%s: %d, from line %d on", what, counted.count, counted.line))
		}
	}
	note(t.faulty, "rows with unreadable values, shown as gaps or left out at the end")
	note(t.skipped, "lines that hold no sample, left out")
	if t.blanks.count < t.rows/2 { // else the file is merely double-spaced
		note(t.blanks, "empty rows, left out (write NaN for a missing sample)")
	}
	note(t.blankGaps, "empty rows in long runs, shown as gaps")
	if t.cutOff {
		warnings = append(warnings, "the file is truncated: its last row is left out")
	}
	if t.doubt != "" {
		warnings = append(warnings, t.doubt)
	}
	return warnings
}
