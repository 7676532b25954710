package text

import (
	"bytes"
	"regexp"
	"slices"

	"ecglens/signal/format/internal/cells"
)

var commaDecimal = regexp.MustCompile(`^([-+−]?(?:0|[1-9]\d*)),(\d+(?:[eE][-+]?\d+)?)$`)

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
	onlyDecimal := slices.ContainsFunc(wholes, func(whole []byte) bool { return string(whole) == "-0" || string(whole) == "−0" }) ||
		count(fractions, func(f []byte) bool { return len(f) > 1 && (f[0] == '0' || bytes.ContainsAny(f, "eE")) }) > len(fractions)/100
	oneDigit := !slices.ContainsFunc(fractions, func(f []byte) bool { return len(f) > 1 })
	switch names := namesAbove(head); {
	case (isAppleWatch(head) || slices.ContainsFunc(head, leadLine.Match)) && most(body, isNumber):
	case others > len(fractions)/20:
		d.separator = ','
	case onlyDecimal:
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
