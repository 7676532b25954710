package text

import (
	"bytes"
	"regexp"
	"slices"

	"ecglens/signal/format/internal/cells"
)

// dialect is how a line divides into cells.
type dialect struct {
	separator byte
	serial    serialStyle
	// doubt is a warning, set where the file could be read another way.
	doubt string
}

func (d *dialect) split(dst [][]byte, line []byte) [][]byte {
	if string(line) == `""` { // how a table of one column keeps an empty cell from being an empty line
		line = []byte("NaN")
	}
	stamp, line := d.serial.cutStamp(line)
	line = d.serial.tidy(line)
	if d.serial.labels != nil {
		dst = d.serial.values(dst, line)
	} else {
		dst = cells.Split(dst, line, d.separator)
	}
	if stamp != nil {
		dst = slices.Insert(dst, 0, stamp)
	}
	return dst
}

// bodyOf returns lines that are very likely data: the later half of those with digits.
func bodyOf(head [][]byte) [][]byte {
	const mostLines, mostBytes = 400, 4096
	var body [][]byte
	for _, line := range head {
		if line = cells.Trim(line); len(line) > mostBytes {
			line = line[:max(1, bytes.LastIndexAny(line[:mostBytes], "\t;, "))]
		}
		if hasDigit(line) && line[0] != '#' {
			body = append(body, line)
		}
	}
	return body[max(len(body)/2, len(body)-mostLines):]
}

// most reports whether more than half of lines pass a test.
func most(lines [][]byte, test func([]byte) bool) bool { return 2*count(lines, test) > len(lines) }

func count(lines [][]byte, test func([]byte) bool) (passed int) {
	for _, line := range lines {
		if test(line) {
			passed++
		}
	}
	return passed
}

func detectDialect(head [][]byte) dialect {
	body := bodyOf(head)
	d := dialect{separator: cells.Whole, serial: detectSerial(body)}
	var example []byte
	for i, line := range body {
		if _, line = d.serial.cutStamp(line); d.serial.unitAfter != nil && d.serial.unitAfter.Match(line) {
			example = body[i]
		}
		body[i] = d.serial.tidy(line)
	}
	d.chooseSeparator(head, body)
	if example != nil {
		d.serial.units = d.unitsIn(example)
	}
	return d
}

// unitsIn returns the unit that follows each of a line's values, or "".
func (d *dialect) unitsIn(line []byte) []string {
	var units []string
	for _, cell := range d.split(nil, d.serial.unitAfter.ReplaceAll(line, []byte("${1}_${2}_$3"))) {
		_, unit, _ := bytes.Cut(cell, []byte("_"))
		units = append(units, string(bytes.TrimSuffix(unit, []byte("_"))))
	}
	return units
}

func (d *dialect) chooseSeparator(head, body [][]byte) {
	divides := func(separator byte) func([]byte) bool {
		return func(line []byte) bool { return len(cells.Split(nil, line, separator)) > 1 }
	}
	// A tab may only pad the cells of another separator, or lead an empty first cell.
	padded := func(line []byte) bool {
		return bytes.Contains(line, []byte(",\t")) || bytes.Contains(line, []byte("\t,"))
	}
	for _, separator := range []byte{';', '|', '\t'} {
		if most(body, divides(separator)) && (separator != '\t' || !most(body, padded)) {
			d.separator = separator
			return
		}
	}
	switch {
	case most(body, isSpaced):
		d.separator = cells.Spaces
	case count(body, divides(',')) > 0:
		d.judgeCommas(head, body)
	case most(body, divides(cells.Spaces)) && !most(body, isNumber):
		d.separator = cells.Spaces
	case most(head, func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 }):
		d.separator = '\t'
	}
}

func hasDigit(text []byte) bool { return bytes.ContainsAny(text, "0123456789") }

func isNumber(cell []byte) bool { return kindOf(cell) == numberCell }

var dateOnly = regexp.MustCompile(`^\d+[-/.]\d+[-/.]\d+$`)

// isSpaced reports whether spaces alone divide a line into values.
func isSpaced(line []byte) bool {
	row := slices.DeleteFunc(cells.Split(nil, line, cells.Spaces), dateOnly.Match)
	return len(row) > 1 && !slices.ContainsFunc(row, func(cell []byte) bool { return kindOf(cell) == textCell })
}
