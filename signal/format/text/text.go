// Package text reads recordings from tables of text as people save them: CSV,
// TSV, serial monitor logs, and Apple Watch and Polar exports. It writes CSV.
//
// The first lines decide how the file is laid out; the rest is then read in one pass.
package text

import (
	"bytes"
	"errors"
	"io"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
)

// Format is the name that records of this package carry, unless they are a known export.
const Format = "Text"

// ErrNoTable is the error of text that holds no column of numbers.
var ErrNoTable = errors.New("it holds no column of numbers")

// Detect reports whether a file begins as text does, allowing for a serial port's first garbled bytes.
func Detect(head []byte) bool {
	text, controls := bytes.TrimRight(charset.Narrow(head), "\x00"), 0
	for _, b := range text {
		if b < ' ' && b != '\t' && b != '\n' && b != '\r' && b != cells.Escape {
			controls++
		}
	}
	return len(text) > 0 && controls <= len(text)/20
}

// Read reads a table. The record's rate is 0 if the file has no time column and states none.
func Read(file *io.SectionReader) (*signal.Record, error) {
	head, err := readHead(file)
	if err != nil {
		return nil, err
	}
	if turned := transpose(head, detectDialect(head)); turned != nil {
		file = io.NewSectionReader(bytes.NewReader(turned), 0, int64(len(turned)))
		if head, err = readHead(file); err != nil {
			return nil, err
		}
	}
	plan, err := detectLayout(head, detectDialect(head))
	if err != nil {
		return nil, err
	}
	t := newTable(plan)
	lines := cells.NewLines(file)
	for line, ok := lines.Next(); ok; line, ok = lines.Next() {
		if lines.Number <= plan.firstRow {
			continue
		}
		t.add(line, lines.Number, lines.Unfinished)
		if err := limit.CheckValues(t.rows * len(t.signals)); err != nil {
			return nil, err
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	return t.record()
}

// readHead returns a file's first lines.
func readHead(file *io.SectionReader) ([][]byte, error) {
	const mostLines, usualBytes, mostBytes = 2000, 1 << 20, 64 << 20
	var head [][]byte
	lines, size := cells.NewLines(file), 0
	for len(head) < mostLines && (size < usualBytes || len(head) <= mostTurnedRows) {
		line, ok := lines.Next()
		if !ok {
			break
		}
		if size += len(line); size > mostBytes {
			return nil, errors.New("its rows are longer than the limit: save it with one sample a row")
		}
		head = append(head, bytes.Clone(line))
	}
	return head, lines.Err()
}

const mostTurnedRows = 64

// transpose turns a table with a lead in each row, as MATLAB and NumPy users
// often save one, into the usual form. It returns nil for any other table.
func transpose(head [][]byte, d dialect) []byte {
	if len(head) > mostTurnedRows {
		return nil
	}
	var rows [][][]byte
	var turned []byte
	length := 0
	for _, line := range head {
		row := cells.Split(nil, bytes.Trim(line, "[] "), d.separator)
		if len(row) <= limit.Channels {
			if rows == nil {
				turned = append(append(turned, line...), '\n') // a title
			}
			continue
		}
		if kindOf(row[len(row)/2]) == textCell {
			return nil // the names of too many columns
		}
		rows, length = append(rows, row), max(length, len(row))
	}
	if rows == nil {
		return nil
	}
	for i := range length {
		for _, row := range rows {
			if i < len(row) {
				turned = append(turned, row[i]...)
			}
			turned = append(turned, '\t')
		}
		turned[len(turned)-1] = '\n'
	}
	return turned
}
