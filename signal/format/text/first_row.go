package text

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
)

// isData reports whether a row has values, or says that it has none, and no words where values belong.
func (l *layout) isData(r row) bool {
	values := 0
	for i, c := range l.columns[:min(len(r), l.width)] {
		switch kind := kindOf(r[i]); {
		case c.kind == textCell || len(r[i]) == 0:
		case kind == textCell && c.kind != gapCell:
			return false
		case kind != textCell && c.kind != clockCell:
			values++
		}
	}
	return values > 0
}

// findFirstRow passes over titles, which may be numbers too, and half a line cut by the start of a log.
func (l *layout) findFirstRow(rows []row) int {
	const lookAhead = 4
	sawNames := false
	for i, r := range rows {
		if i > 0 && i+1 < len(rows) && l.isHeading(rows[i-1]) && l.isGarbled(r) && l.isData(rows[i+1]) {
			return i
		}
		if i+1 < len(rows) && l.isGarbledAlone(r) && l.isData(rows[i+1]) {
			return i
		}
		if l.isNames(r) {
			sawNames = true
			continue
		}
		if !l.isData(r) || l.isFiller(rows[i:]) || (len(r) < l.width && !sawNames) || (!sawNames && l.isNumbering(r)) {
			continue
		}
		if sawNames && filled(r) > l.width/2 || !slices.ContainsFunc(rows[i:min(i+lookAhead, len(rows))], l.isHeading) {
			return i
		}
	}
	return len(rows)
}

// isFiller reports whether the first of rows only looks like missing values: a
// row of dashes in place of units, or an empty one with more titles below it.
func (l *layout) isFiller(rows []row) bool {
	const lookAhead = 20
	hasContent := func(r row) bool { return count(r, cells.IsGap) < len(r) }
	next := slices.IndexFunc(rows[:min(lookAhead, len(rows))], hasContent)
	return next > 0 && (string(rows[0][0]) == "-" || !slices.ContainsFunc(rows[next], isNumber))
}

// isGarbled reports whether a row has a number, and at least a digit in every other cell.
func (l *layout) isGarbled(r row) bool {
	return len(r) == l.width && slices.ContainsFunc(r, isNumber) && count(r, hasDigit) == len(r)
}

// likeName matches "ECG 1", "V5" and "e0103", but not "5x2" or "x512".
var likeName = regexp.MustCompile(`\pL\pL|^\W*[A-Za-z][ _-]?(\d{1,2}|0\d+)[A-Za-z]?\W*$`)

// isGarbledAlone reports whether the one cell of a table of one column is a damaged value, and not its name.
func (l *layout) isGarbledAlone(r row) bool {
	return l.width == 1 && len(r) == 1 && kindOf(r[0]) == textCell && hasDigit(r[0]) && !isComment(r) &&
		!dateOnly.Match(r[0]) && !likeName.MatchString(charset.String(r[0]))
}

// isNames reports whether a row could name the columns.
func (l *layout) isNames(r row) bool {
	return filled(r) >= max(1, l.filledWidth()-1) && !l.isData(r) && !isNumber(r[0])
}

// isHeading is isNames for a row that has numbers above it, and so needs to be more convincing.
func (l *layout) isHeading(r row) bool {
	return l.isNames(r) && !slices.ContainsFunc(r, isNumber) && (filled(r) > 1 || isECGName(string(r[0])))
}

// filledWidth is the width without the empty columns at the end.
func (l *layout) filledWidth() int {
	width := l.width
	for width > 1 && l.columns[width-1].kind == gapCell {
		width--
	}
	return width
}

// isNumbering recognises the names "0,1,2" or ",0,1" that pandas gives to unnamed columns.
func (l *layout) isNumbering(r row) bool {
	if len(r) > 1 && len(r[0]) == 0 && l.columns[0].kind == numberCell {
		r = r[1:]
	} else if len(r) < 2 {
		return false
	}
	for i, cell := range r {
		if string(cell) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// skipLoneZero passes over the name "0" that pandas gives to a single column,
// where the values below show that it is not one of them.
func (l *layout) skipLoneZero(rows []row) {
	const enough, near = 20, 8
	if l.width != 1 || l.firstRow != 0 || len(rows) <= enough || string(rows[0][0]) != "0" {
		return
	}
	var values []float64
	whole, padded := false, false
	for _, r := range rows[1:] {
		if value, ok := cells.Number(r[0], 0); ok {
			values = append(values, value)
			whole, padded = whole || !hasMark(r[0]), padded || trailingZero.Match(r[0])
		}
	}
	if len(values) < enough {
		return
	}
	largestStep := 0.0
	for i := range near {
		largestStep = max(largestStep, math.Abs(values[i+1]-values[i]))
	}
	jumps, outside := math.Abs(values[0]) > 3*largestStep, slices.Min(values) > 0 || slices.Max(values) < 0
	// A writer that pads its decimals would have written a sample as 0.0.
	if (!whole && (padded || jumps)) || (jumps && outside) {
		l.firstRow, l.doubt = 1, "the first line, 0, is taken for the column's name and not for a sample"
	}
}

var trailingZero = regexp.MustCompile(`[.,]\d*0$`)
