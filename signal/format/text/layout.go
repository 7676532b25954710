package text

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/limit"
)

type cellKind int

const (
	gapCell cellKind = iota
	numberCell
	clockCell
	textCell
)

func kindOf(cell []byte) cellKind {
	if _, ok := cells.Number(cell, 0); ok {
		return numberCell
	}
	if cells.IsGap(cell) {
		return gapCell
	}
	if _, ok := parseClock(cell); ok {
		return clockCell
	}
	return textCell
}

type row = [][]byte

// filled returns the number of cells up to the last that is not empty.
func filled(r row) int {
	for len(r) > 0 && len(r[len(r)-1]) == 0 {
		r = r[:len(r)-1]
	}
	return len(r)
}

// layout is what the first lines say about a table.
type layout struct {
	dialect
	preamble
	firstRow int // index of the first line of data
	width    int // cells in a usual row
	columns  []*column
	time     *column // nil when there is none
	names    []byte  // the line of column names, which loggers repeat
}

func detectLayout(head [][]byte, d dialect) (*layout, error) {
	l := &layout{dialect: d}
	rows := make([]row, len(head))
	for i, line := range head {
		if rows[i] = l.split(nil, line); filled(rows[i]) > limit.Channels+1 && i > 0 {
			return nil, limit.CheckChannels(filled(rows[i]))
		}
	}
	l.findColumns(rows)
	l.firstRow = l.findFirstRow(rows)
	channels := l.takeLaboratoryHeader(head, rows)
	l.skipLoneZero(rows)
	data := slices.DeleteFunc(slices.Clone(rows[l.firstRow:]), func(r row) bool { return filled(r) == 0 || isComment(r) })
	all := len(data)
	if data = slices.DeleteFunc(data, func(r row) bool { return !l.isData(r) }); len(data) == 0 || 5*len(data) < 2*all || l.isProse() {
		return nil, ErrNoTable
	}
	if err := l.checkCommas(data, l.readHeader(head[:l.firstRow], data[0])); err != nil {
		return nil, err
	}
	l.nameLast(channels)
	if l.format == appleWatch && l.filledWidth() > 1 {
		return nil, errors.New("this Apple Watch export has been split into columns, as by a spreadsheet: open the original file")
	}
	return l, l.assignRoles(data)
}

// isProse reports whether the cells are the words of sentences, with a number among them.
func (l *layout) isProse() bool {
	words := 0
	for _, c := range l.columns {
		words += oneIf(c.kind == textCell)
	}
	return l.separator == cells.Spaces && words > 2 && 2*words > l.width
}

func isComment(r row) bool { return len(r[0]) > 0 && r[0][0] == '#' && !cells.IsGap(r[0]) }

// findColumns takes the usual width, and each column's usual kind, from the later rows with numbers.
func (l *layout) findColumns(rows []row) {
	body := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !slices.ContainsFunc(r, isNumber) || isComment(r) })
	body = body[len(body)/2:]
	widths := map[int]int{}
	l.width = 1
	for _, r := range body {
		if widths[len(r)]++; widths[len(r)] > widths[l.width] {
			l.width = min(len(r), 2*limit.Channels)
		}
	}
	for i := range l.width {
		var kinds [textCell + 1]int
		for _, r := range body {
			if i < len(r) {
				kinds[kindOf(r[i])]++
			}
		}
		kinds[gapCell] = 0
		l.columns = append(l.columns, &column{index: i, kind: cellKind(slices.Index(kinds[:], slices.Max(kinds[:])))})
	}
}

var brokenFraction = regexp.MustCompile(`^(-0|0\d+)$`)

// checkCommas refuses a table whose commas both divide cells and mark decimals, which cannot be read with certainty.
func (l *layout) checkCommas(data []row, names int) error {
	if l.separator != ',' {
		return nil
	}
	broken, pointed := 0, false
	for _, r := range data {
		pointed = pointed || slices.ContainsFunc(r, func(cell []byte) bool { return isNumber(cell) && bytes.ContainsAny(cell, ".,") })
		if slices.ContainsFunc(r, brokenFraction.Match) {
			broken++
		}
	}
	zeroPadded := slices.ContainsFunc(data, func(r row) bool { return len(r[0]) > 1 && r[0][0] == '0' && isNumber(r[0]) })
	if pointed || zeroPadded || names >= l.filledWidth() || broken <= len(data)/50 {
		return nil
	}
	return fmt.Errorf("line %d seems to use commas both between values and as decimal marks: "+
		"save the file with semicolons or tabs between values", l.firstRow+1)
}
