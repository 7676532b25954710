// Package cells holds what the readers of text tables share: lines, cells,
// numbers as people write them, and columns that grow cheaply.
package cells

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"

	"ecglens/signal/format/internal/charset"
)

// maxLine allows a whole lead in one row.
const maxLine = 16 << 20

// Lines reads a text file line by line, whatever its encoding and line ending.
type Lines struct {
	scanner *bufio.Scanner
	Number  int // of the current line, from 1
	// Unfinished is set when the current line is the last and has no line ending.
	Unfinished bool
}

// NewLines starts at a file's first line.
func NewLines(file *io.SectionReader) *Lines {
	lines := &Lines{scanner: bufio.NewScanner(charset.NewReader(file))}
	lines.scanner.Buffer(make([]byte, min(file.Size()+64, 1<<18)), maxLine)
	lines.scanner.Split(lines.split)
	return lines
}

// Next returns the next line, valid until the following call.
func (l *Lines) Next() ([]byte, bool) {
	l.Number++
	if !l.scanner.Scan() {
		return nil, false
	}
	line := l.scanner.Bytes()
	if bytes.IndexByte(line, Escape) >= 0 {
		line = colourCode.ReplaceAll(line, nil)
	}
	return line, true
}

// Escape begins the colour codes in a terminal's log, which Next removes.
const Escape = 0x1b

var colourCode = regexp.MustCompile(`\x1b\[[\d;]*[A-Za-z]`)

// Err returns the error that ended reading early, if any.
func (l *Lines) Err() error {
	if errors.Is(l.scanner.Err(), bufio.ErrTooLong) {
		return errors.New("it has a line of more than 16 MB, the limit")
	}
	return l.scanner.Err()
}

func (l *Lines) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := 0
	for end < len(data) && (data[end] > '\r' || (data[end] != '\n' && data[end] != '\r')) {
		end++
	}
	// Text written twice through a line-ending conversion has CR CR LF.
	switch rest := data[end:]; {
	case len(rest) < 3 && !atEOF || len(data) == 0:
		return 0, nil, nil
	case len(rest) == 0:
		l.Unfinished = true
		return end, data, nil
	case rest[0] == '\n':
		return end + 1, data[:end], nil
	case bytes.HasPrefix(rest, []byte("\r\n")):
		return end + 2, data[:end], nil
	case bytes.HasPrefix(rest, []byte("\r\r\n")):
		return end + 3, data[:end], nil
	}
	return end + 1, data[:end], nil
}
