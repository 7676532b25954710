// Package lvm reads LabVIEW Measurement files, as National Instruments'
// "Specification for the LabVIEW Measurement File" describes them.
package lvm

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

const (
	mark    = "LabVIEW Measurement"
	xColumn = "X_Value"
)

// Detect reports whether a file begins as a LabVIEW Measurement file does.
func Detect(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(charset.Narrow(head), "\" \t\r\n,;"), []byte(mark))
}

type column struct {
	index    int // in a row
	lead     signal.Lead
	factor   float64
	interval string // Delta_X, as written
	samples  cells.Series[float32]
	filled   int // samples up to the last that is present
}

type reader struct {
	separator byte
	fields    map[string][]string // the latest header line of each name
	start     time.Time
	headings  string
	columns   []*column
	times     timing.Times
	rows      int
	bad       int
	special   bool
	segments  segments
	warnings  []string
}

// Read reads a file's segments as one recording. The record's rate is 0 if the file states none.
func Read(file *io.SectionReader) (*signal.Record, error) {
	r := &reader{fields: map[string][]string{}}
	lines := cells.NewLines(file)
	var row [][]byte
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if r.separator == 0 {
			if match := firstField.FindSubmatch(line); match != nil {
				r.separator = match[1][0]
			}
			continue
		}
		row = cells.Split(row, line, r.separator)
		if lines.Unfinished && len(r.columns) > 0 && len(row) <= r.columns[len(r.columns)-1].index && len(cells.Trim(line)) > 0 {
			r.warnings = append(r.warnings, "the file is truncated: its last row is left out")
		} else if more, err := r.take(row); err != nil {
			return nil, err
		} else if !more {
			r.warnings = append(r.warnings, fmt.Sprintf("the channels or the rate change at line %d; the rest is left out", lines.Number))
			break
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	return r.record()
}

// firstField finds the separator, which follows the name of any header field.
var firstField = regexp.MustCompile(`^"?(?:Writer_Version|Reader_Version|Separator)"?([\t,;])`)

// take reads one row, and reports whether the recording goes on.
func (r *reader) take(row [][]byte) (bool, error) {
	_, isNumber := cells.Number(row[0], 0)
	if !r.special && len(r.columns) > 0 && (isNumber || len(row[0]) == 0) {
		r.addRow(row)
		return true, limit.CheckValues(r.rows * len(r.columns))
	}
	switch key := string(row[0]); {
	case key == "***Start_Special***" || key == "***End_Special***":
		r.special = key == "***Start_Special***"
	case r.special:
	case key == "***End_of_Header***":
		r.beginSegment()
	case key == xColumn:
		return r.setColumns(texts(row))
	case key == "Delta_X" && len(r.columns) > 0 && strings.Join(texts(row), "") != strings.Join(r.fields[key], ""):
		return false, nil
	case len(r.fields) < 100:
		r.fields[key] = texts(row)
	}
	return true, nil
}

func texts(row [][]byte) []string {
	result := make([]string, len(row))
	for i, cell := range row {
		result[i] = charset.String(cell)
	}
	return result
}

func (r *reader) field(name string, index int) string {
	if values := r.fields[name]; index < len(values) {
		return values[index]
	}
	return ""
}

func (r *reader) setColumns(names []string) (bool, error) {
	headings := strings.Join(names, "\t")
	if len(r.columns) > 0 {
		return headings == r.headings, nil
	}
	r.headings = headings
	for i, name := range names {
		if name == xColumn || name == "Comment" || name == "" {
			continue
		}
		c := &column{index: i, interval: r.field("Delta_X", i)}
		c.lead, c.factor = track.NewLead(name, r.field("Y_Unit_Label", i), 0)
		r.columns = append(r.columns, c)
	}
	r.start = r.segmentStart()
	return true, limit.CheckChannels(len(r.columns))
}

func (r *reader) addRow(row [][]byte) {
	if len(row[0]) == 0 && (len(row) < 2 || len(bytes.Join(row[1:], nil)) == 0) {
		return // the blank row between segments
	}
	if x, ok := cells.Number(row[0], 0); ok {
		r.times.Append(x)
	}
	r.rows++
	for _, c := range r.columns {
		value := math.NaN()
		if c.index < len(row) {
			if number, ok := cells.Number(row[c.index], 0); ok {
				value, c.filled = number, r.rows
			} else if !cells.IsGap(row[c.index]) {
				r.bad++
			}
		}
		c.samples.Append(cells.Sample(value, c.factor))
	}
}

func (r *reader) record() (*signal.Record, error) {
	if len(r.columns) == 0 {
		return nil, errors.New("this LabVIEW Measurement file has no X_Value row, so it is truncated or holds no data")
	}
	if dimension := r.field("X_Dimension", r.columns[0].index); dimension != "" && dimension != "Time" {
		return nil, fmt.Errorf("this LabVIEW Measurement file's X axis is %.20q and not time: save the waveform itself", dimension)
	}
	grid := r.grid()
	if pauses := r.segments.pauses; len(pauses) > 0 && len(grid.Runs) < 2 {
		grid.Runs = append([]track.Run{{}}, pauses...)
		grid.Warnings = append(grid.Warnings, fmt.Sprintf("the recording was interrupted, so its %d parts are shown one after another", len(grid.Runs)))
	}
	var tracks []track.Track
	for _, c := range r.columns {
		if c.filled == 0 {
			continue
		}
		c.samples.Truncate(c.filled)
		t := cells.Track(&c.samples, c.lead, c.rate())
		if c.interval == r.columns[0].interval || t.Rate == 0 {
			t.Rate = cmp.Or(grid.Rate, t.Rate)
			t.Spread(grid.Runs, 1)
		}
		tracks = append(tracks, t)
	}
	track.PreferNamedECG(tracks)
	record, err := track.Assemble("LabVIEW LVM", tracks)
	if err != nil {
		return nil, err
	}
	record.Start, record.Warnings = r.start, append(r.warnings, grid.Warnings...)
	if r.bad > 0 {
		record.Warnings = append(record.Warnings, fmt.Sprintf("cells with no number, shown as gaps: %d", r.bad))
	}
	return record, nil
}

// rate returns the rate that Delta_X states, or 0. An interval of 1 is LabVIEW's default, and says nothing.
func (c *column) rate() float64 {
	interval, ok := cells.Number([]byte(c.interval), 0)
	if !ok || interval <= 0 || interval == 1 {
		return 0
	}
	// LabVIEW writes six decimals, of the number or of its mantissa.
	resolution := 1e-6
	if strings.ContainsAny(c.interval, "eE") {
		resolution *= interval
	}
	return track.RateOf(interval, resolution)
}

// grid returns what the X column says. Delta_X comes first where the two agree, or where X restarts with each segment.
func (r *reader) grid() timing.Grid {
	stated := r.columns[0].rate()
	if r.times.Len() != r.rows {
		return timing.Grid{Rate: stated}
	}
	grid, err := timing.Fit(&r.times, 1)
	switch {
	case err != nil && r.columns[0].interval == "":
		return timing.Grid{Warnings: []string{err.Error()}}
	case err != nil && r.rows > 1:
		return timing.Grid{Rate: cmp.Or(stated, 1), Warnings: []string{"its X column does not advance evenly, so rows are spaced by Delta_X"}}
	case err != nil || (stated > 0 && grid.Restarts > 0):
		return timing.Grid{Rate: stated}
	case grid.Rate == 1 && stated == 0:
		return timing.Grid{} // the X column only counts rows
	case math.Abs(grid.Rate/stated-1) < 1e-3:
		grid.Rate = stated
	}
	return grid
}
