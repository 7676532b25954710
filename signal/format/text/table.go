package text

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/timing"
)

// tally counts one kind of trouble, and remembers the line where it began.
type tally struct{ count, line int }

func (t *tally) add(count, line int) {
	if t.count += count; t.line == 0 {
		t.line = line
	}
}

// table gathers the rows of data.
type table struct {
	*layout
	signals []*column
	row     row
	rows    int
	// solid is the number of rows up to the last without fault; what follows is a footer.
	solid  int
	times  timing.Times
	stamps clock
	// timed is set where a row's place comes from its time, so that a row without values needs no place.
	timed bool
	blank int // rows since the last with content

	faulty, skipped, blanks, blankGaps tally
	cutOff                             bool
}

func newTable(l *layout) *table {
	t := &table{layout: l, timed: l.time != nil}
	for _, c := range l.columns {
		if c.role == signalRole {
			t.signals = append(t.signals, c)
		}
	}
	return t
}

func (t *table) add(line []byte, number int, unfinished bool) {
	t.row = t.split(t.row, line)
	content := t.row
	if t.serial.stampEnd != nil && len(content) > 1 {
		content = content[1:]
	}
	switch width := filled(content); {
	case width == 0:
		t.blank++
	case isComment(content) || (len(t.names) > 0 && bytes.Equal(line, t.names)):
	case unfinished && t.isCutOff():
		t.cutOff = true
	case t.isMessage(content[:width]):
		t.skipped.add(1, number)
	default:
		t.addBlanks(number)
		t.addRow(number)
	}
}

// isCutOff reports whether a last line lacks cells, or decimals that its column always has.
func (t *table) isCutOff() bool {
	if len(t.row) != t.width {
		return len(t.row) < t.width && hasDigit(t.row[0])
	}
	last := t.row[t.width-1]
	return (isNumber(last) || string(last) == "-") && decimalsOf(last) < t.columns[t.width-1].decimals
}

var leadsOff = regexp.MustCompile(`(?i)(lead|electrode)s?[ _-]?off`)

// isMessage tells a line of words, which took no sample's place, from a garbled value.
func (t *table) isMessage(content row) bool {
	if len(content) == 0 || len(content[0]) == 0 || isDigit(content[0][0]) || content[0][0] == '-' {
		return false
	}
	if slices.ContainsFunc(content, isNumber) || cells.IsGap(content[0]) || leadsOff.Match(bytes.Join(content, []byte(" "))) {
		return false
	}
	return len(content) > 1 || bytes.IndexByte(content[0], ' ') > 0 || len(content[0]) > 12
}

// addBlanks settles the empty rows before a row of data. With no time column
// they may be spacing or missing samples; only a run of them is taken for the latter.
func (t *table) addBlanks(number int) {
	const longestSpacing = 3
	switch {
	case t.blank == 0 || t.timed || t.rows == 0:
	case t.blank <= longestSpacing:
		t.blanks.add(t.blank, number-t.blank)
	default:
		t.blankGaps.add(t.blank, number-t.blank)
		for range t.blank {
			for _, c := range t.signals {
				c.samples.Append(signal.Gap())
			}
		}
		t.rows += t.blank
	}
	t.blank = 0
}

func (t *table) addRow(number int) {
	if t.timed && (t.isSummary() || !t.addTime()) {
		t.skipped.add(1, number)
		return
	}
	// More numbers than columns are two lines run together.
	merged := len(t.row) > len(t.columns) && slices.ContainsFunc(t.row[len(t.columns):], isNumber)
	faulty := merged
	for _, c := range t.signals {
		value := math.NaN()
		if c.index < len(t.row) && !merged {
			if parsed, ok := c.number(t.row[c.index]); ok {
				value = parsed
				c.numbers++
			} else if c.kind == numberCell && !cells.IsGap(t.row[c.index]) {
				faulty = true
			}
		}
		c.samples.Append(cells.Sample(value, c.factor))
	}
	if t.rows++; faulty {
		t.faulty.add(1, number)
	} else {
		t.solid = t.rows
	}
}

// isSummary reports whether the row begins with a word, such as "Total", in place of a time.
func (t *table) isSummary() bool {
	first := t.row[0]
	return t.columns[0].role > signalRole && len(first) > 0 && first[0] >= 'A' && kindOf(first) == textCell
}

// addTime reads the row's time, and reports whether it has one. An empty cell keeps the time before it.
func (t *table) addTime() bool {
	var cell []byte
	if t.time.index < len(t.row) {
		cell = t.row[t.time.index]
	}
	var value float64
	var ok bool
	if t.time.role == clockRole {
		value, ok = t.stamps.seconds(cell)
	} else {
		value, ok = t.time.number(cell)
	}
	if !ok && len(t.row) >= t.width && cells.IsGap(cell) {
		if value, ok = math.NaN(), true; t.rows > 0 {
			value = t.times.At(t.rows - 1)
		}
	}
	if ok {
		t.times.Append(value)
	}
	return ok
}
