// Package opensignals reads the text files of PLUX's OpenSignals, which records
// BITalino and biosignalsplux devices.
//
// Raw files hold converter counts and state no gain, so their leads are
// uncalibrated; in files that OpenSignals has converted, ECG is in millivolts.
package opensignals

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/track"
)

// Detect reports whether a file begins as an OpenSignals text file does.
func Detect(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(charset.Narrow(head), "# \t\r\n"), []byte("OpenSignals Text File"))
}

// device is one entry of the JSON header. Several devices' columns stand side by side.
type device struct {
	Columns    []string  `json:"column"`
	Labels     []string  `json:"label"`
	Sensors    []string  `json:"sensor"`
	Resolution []float64 `json:"resolution"`
	Rate       float64   `json:"sampling rate"`
	Position   int       `json:"position"`
	Converted  any       `json:"convertedValues"`
	Date       string    `json:"date"`
	Time       string    `json:"time"`
}

type column struct {
	index   int
	lead    signal.Lead
	samples cells.Series[float32]
}

type reader struct {
	first      device
	columns    []*column
	width      int
	rows, bad  int
	lastNumber int // of the latest packet
	lastRow    int // that had a packet number
	runs       []track.Run
}

// Read reads a file. Packets that its sequence numbers show to be lost become gaps.
func Read(file *io.SectionReader) (*signal.Record, error) {
	r := &reader{runs: []track.Run{{}}, lastRow: -1}
	lines := cells.NewLines(file)
	var row [][]byte
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		var err error
		switch comment := cells.Trim(bytes.TrimPrefix(cells.Trim(line), []byte("#"))); {
		case r.columns == nil && bytes.HasPrefix(comment, []byte("{")):
			err = r.readHeader(comment)
		case r.columns != nil && bytes.ContainsAny(line, "0123456789") && !bytes.HasPrefix(line, []byte("# ")):
			row = cells.Split(row, line, separatorOf(line))
			err = r.addRow(row)
		}
		if err != nil {
			return nil, err
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	record, err := r.record()
	if err == nil && lines.Unfinished {
		record.Warnings = append(record.Warnings, "the last row has no line ending, so the file may be truncated")
	}
	return record, err
}

func separatorOf(line []byte) byte {
	if i := bytes.IndexAny(line, "\t;,"); i >= 0 {
		return line[i]
	}
	return cells.Spaces
}

func (r *reader) readHeader(text []byte) error {
	var byAddress map[string]device
	if err := json.Unmarshal([]byte(charset.String(text)), &byAddress); err != nil {
		return fmt.Errorf("its OpenSignals header is damaged: %w", err)
	}
	addresses := slices.SortedFunc(maps.Keys(byAddress), func(a, b string) int {
		return cmp.Or(cmp.Compare(byAddress[a].Position, byAddress[b].Position), cmp.Compare(a, b))
	})
	for i, address := range addresses {
		d := byAddress[address]
		if i == 0 {
			r.first = d
		}
		if len(d.Labels) > len(d.Columns) || len(d.Sensors) != len(d.Labels) {
			return errors.New("its OpenSignals header is damaged: its columns, labels and sensors do not match")
		}
		// A device's analogue channels come last, after its counter and digital lines.
		r.width += len(d.Columns)
		for k := range d.Labels {
			r.columns = append(r.columns, &column{index: r.width - len(d.Labels) + k, lead: d.lead(k)})
		}
	}
	return limit.CheckChannels(len(r.columns))
}

func (d device) lead(index int) signal.Lead {
	sensor := strings.ToUpper(d.Sensors[index])
	isECG, unspecified := strings.Contains(sensor, "ECG"), sensor == "RAW" || strings.HasPrefix(sensor, "CUSTOM")
	lead := signal.Lead{Name: track.Printable(d.Labels[index]), NotECG: !isECG && !unspecified, Step: 1}
	if d.Converted == 1.0 || d.Converted == true {
		if lead.Step = 0; isECG {
			lead.Unit = signal.Millivolt
		}
	}
	return lead
}

func (r *reader) addRow(row [][]byte) error {
	if len(row) < r.width {
		r.bad++
		row = nil
	} else if number, ok := cells.Number(row[0], 0); ok && math.Abs(number) < 1<<40 {
		r.follow(int(number))
	}
	for _, c := range r.columns {
		value := math.NaN()
		if row != nil {
			if number, ok := cells.Number(row[c.index], 0); ok {
				value = number
			} else if !cells.IsGap(row[c.index]) {
				r.bad++
			}
		}
		c.samples.Append(cells.Sample(value, 1))
	}
	r.rows++
	return limit.CheckValues(r.rows * len(r.columns))
}

// follow notes the packets lost before the one with the given sequence number.
func (r *reader) follow(number int) {
	if len(r.first.Columns) == 0 || r.first.Columns[0] != "nSeq" {
		return
	}
	lost := number - r.lastNumber - (r.rows - r.lastRow)
	if wraps := len(r.first.Resolution) == len(r.first.Columns) && r.first.Resolution[0] == 4; wraps && number < 16 && number != r.lastNumber {
		lost &= 15 // BITalino counts in four bits
	}
	if run := r.runs[len(r.runs)-1]; r.lastRow >= 0 && lost > 0 && run.Position < limit.Samples {
		r.runs = append(r.runs, track.Run{Stored: r.rows, Position: run.Position + r.rows - run.Stored + lost})
	}
	r.lastNumber, r.lastRow = number, r.rows
}

func (r *reader) record() (*signal.Record, error) {
	if r.columns == nil {
		return nil, errors.New("its OpenSignals header is missing, or names no channel")
	}
	tracks := make([]track.Track, len(r.columns))
	for i, c := range r.columns {
		tracks[i] = cells.Track(&c.samples, c.lead, r.first.Rate)
		tracks[i].Spread(r.runs, 1)
	}
	record, err := track.Assemble("OpenSignals", tracks)
	if err != nil {
		return nil, err
	}
	record.Start, _ = time.Parse("2006-1-2 15:4:5", r.first.Date+" "+r.first.Time) // an unreadable start is left out
	if r.bad > 0 {
		record.Warnings = append(record.Warnings, fmt.Sprintf("truncated or unreadable rows, shown as gaps: %d", r.bad))
	}
	if len(r.runs) > 1 {
		record.Warnings = append(record.Warnings, fmt.Sprintf("places where packets were lost, shown as gaps: %d", len(r.runs)-1))
	}
	return record, nil
}
