package wire

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// linesToRecognise is how many samples must follow one another, with nothing garbled between.
const linesToRecognise = 20

// recogniseText finds a run of sample lines in data, and the place of the ECG on them.
func recogniseText(protocol Protocol, data []byte, channel string) (Format, error) {
	lines, start := firstTextRun(data)
	if lines == nil {
		return Format{}, ErrUnknown
	}
	layout, err := chooseLayout(lines, strings.ToLower(channel))
	if err != nil {
		return Format{}, err
	}
	format := Format{Protocol: protocol, Offset: start, newDecoder: func() Decoder { return &textDecoder{layout: layout} }}
	samples := 0
	for i := range lines {
		if v, found := layout.find(&lines[i]); found || lines[i].leadsOff {
			samples++
			format.Decimals = max(format.Decimals, v.decimals)
		}
	}
	if samples < linesToRecognise {
		return Format{}, ErrUnknown
	}
	if format.Decimals > 0 {
		format.Scale = 0 // these are no converter's counts
	}
	return format, nil
}

// firstTextRun returns the first long run of lines with none garbled, and where to start decoding it.
func firstTextRun(data []byte) (lines []line, start int) {
	lineStart := 0
	for i, b := range data {
		if !isLineEnd(b) {
			continue
		}
		var l line
		l.parse(string(data[lineStart:i]))
		switch {
		case l.garbled && len(lines) >= linesToRecognise:
			return lines, start
		case l.garbled:
			lines, start = lines[:0], i
		case i > lineStart:
			lines = append(lines, l)
		}
		lineStart = i + 1
	}
	if len(lines) < linesToRecognise {
		return nil, 0
	}
	return lines, start
}

// chooseLayout takes the channel asked for, else a value labelled as ECG, else the first that is not a clock.
func chooseLayout(lines []line, channel string) (textLayout, error) {
	rows := commonestRows(lines)
	if len(rows) == 0 {
		return textLayout{columns: 1}, nil
	}
	names := columnNames(lines, rows[0])
	wanted := func(name string) bool { return name == channel || (channel == "" && namesECG(name)) }
	if label := commonLabel(lines, wanted); label != "" {
		return textLayout{label: label}, nil
	}
	column := slices.IndexFunc(names, func(name string) bool { return name != "" && wanted(name) })
	if number, err := strconv.Atoi(channel); err == nil && number >= 1 && number <= len(names) {
		column = number - 1
	}
	if column < 0 && channel != "" {
		if len(rows) < linesToRecognise {
			return textLayout{}, ErrUnknown
		}
		return textLayout{}, fmt.Errorf("the board sends no channel %q: its lines hold %s", channel, describeColumns(names))
	}
	if column < 0 {
		column = firstWave(rows, names)
	}
	if column < 0 {
		return textLayout{}, ErrUnknown
	}
	return textLayout{label: rows[0][column].label, column: column, columns: len(names)}, nil
}

// commonLabel returns a wanted label that is on many lines. Some sketches give each value a line of its own.
func commonLabel(lines []line, wanted func(string) bool) string {
	seen := map[string]int{}
	for _, l := range lines {
		for _, v := range l.values {
			if v.label == "" || !wanted(v.label) {
				continue
			}
			if seen[v.label]++; seen[v.label] > len(lines)/8 {
				return v.label
			}
		}
	}
	return ""
}

// commonestRows returns the values of the lines that have the commonest number and labels of values.
func commonestRows(lines []line) (rows [][]value) {
	byShape := map[string][][]value{}
	for _, l := range lines {
		if len(l.values) == 0 || (len(l.words) > 0 && l.values[0].label == "") {
			continue
		}
		shape := ""
		for _, v := range l.values {
			shape += v.label + ":"
		}
		if byShape[shape] = append(byShape[shape], l.values); len(byShape[shape]) > len(rows) {
			rows = byShape[shape]
		}
	}
	return rows
}

// columnNames returns a row's labels, or for a row without any the words of a heading line.
func columnNames(lines []line, row []value) []string {
	names := make([]string, len(row))
	for i, v := range row {
		names[i] = v.label
	}
	for _, l := range lines {
		if strings.Join(names, "") == "" && len(l.values) == 0 && len(l.words) == len(row) && len(row) > 1 {
			return l.words
		}
	}
	return names
}

func describeColumns(names []string) string {
	if slices.Contains(names, "") {
		return fmt.Sprintf("%d value(s), numbered from 1", len(names))
	}
	return strings.Join(names, ", ")
}

// firstWave returns the first column that is neither a rate nor a clock, or -1.
func firstWave(rows [][]value, names []string) int {
	for column, name := range names {
		isRate := strings.Contains(name, "rate") || name == "bpm" || name == "hr"
		if !isRate && (column == len(names)-1 || !isClock(rows, column)) {
			return column
		}
	}
	return -1
}

// isClock reports whether a column only ever rises, by about the same step.
func isClock(rows [][]value, column int) bool {
	least, most := math.Inf(1), math.Inf(-1)
	for i := 2; i < len(rows); i++ { // the first row may be a fragment
		step := rows[i][column].number - rows[i-1][column].number
		least, most = min(least, step), max(most, step)
	}
	return least > 0 && most <= 10*least
}
