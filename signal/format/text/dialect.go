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

var commaDecimal = regexp.MustCompile(`^([-+]?(?:0|[1-9]\d*)),(\d+(?:[eE][-+]?\d+)?)$`)

// judgeCommas decides between one column with decimal commas and columns
// divided by commas, since "995,101" may be either.
func (d *dialect) judgeCommas(head, body [][]byte) {
	var wholes, fractions [][]byte
	others := 0
	for _, line := range body {
		if match := commaDecimal.FindSubmatch(line); match != nil {
			wholes, fractions = append(wholes, match[1]), append(fractions, match[2])
		} else if bytes.IndexByte(line, ',') >= 0 {
			others++
		}
	}
	// No integer is written -0 or 065, but a tenth of all fractions begin with a zero.
	onlyDecimal := slices.ContainsFunc(wholes, func(whole []byte) bool { return string(whole) == "-0" }) ||
		count(fractions, func(f []byte) bool { return len(f) > 1 && (f[0] == '0' || bytes.ContainsAny(f, "eE")) }) > len(fractions)/100
	oneDigit := !slices.ContainsFunc(fractions, func(f []byte) bool { return len(f) > 1 })
	switch names := namesAbove(head); {
	case others > len(fractions)/20:
		d.separator = ','
	case onlyDecimal || isAppleWatch(head):
	case names == 2 || risesSteadily(wholes):
		d.separator = ','
	case 10*len(fractions) < 9*len(body):
		// Many lines have no comma, so there is no second column.
	case !oneDigit && len(fractions) >= 50 && distinct(fractions) > 10, oneDigit && !slices.ContainsFunc(fractions, func(f []byte) bool { return f[0] > '1' }):
		d.separator = ','
	case names == 1:
	case oneDigit:
		d.doubt = "a line such as " + string(wholes[0]) + "," + string(fractions[0]) +
			" is read as one number with a decimal comma; if it is two, add a row of column names"
	default:
		d.separator = ','
		d.doubt = "a line such as " + string(wholes[0]) + "," + string(fractions[0]) +
			" is read as two columns; if it is one number with a decimal comma, add a line with the column's name"
	}
}

// namesAbove returns the number of comma-separated names on the last line before the numbers, or 0.
func namesAbove(head [][]byte) int {
	names := 0
	for _, line := range head {
		row := cells.Split(nil, line, ',')
		switch {
		case isNumber(row[0]):
			return names
		case slices.ContainsFunc(row, isNumber) && hasDigit(row[0]): // a garbled row
		case slices.ContainsFunc(row, isNumber):
			names = 0
		case len(cells.Trim(line)) > 0:
			names = len(row)
		}
	}
	return 0
}

func distinct(column [][]byte) int {
	return len(slices.CompactFunc(slices.SortedFunc(slices.Values(column), bytes.Compare), bytes.Equal))
}

func risesSteadily(column [][]byte) bool {
	values := make([]float64, len(column))
	for i, cell := range column {
		values[i], _ = cells.Number(cell, 0)
	}
	return len(values) > 2 && slices.IsSorted(values) && len(slices.Compact(values)) > len(values)/2
}
