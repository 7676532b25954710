package text

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/track"
)

// channel is a name and a unit that are listed above a table, and not in a row of headings.
type channel struct{ name, unit string }

// takeLaboratoryHeader returns the channels of an export from LabChart or AcqKnowledge, or nil.
func (l *layout) takeLaboratoryHeader(head [][]byte, rows []row) []channel {
	above := head[:l.firstRow]
	if channels := labChartChannels(above); channels != nil {
		return channels
	}
	channels := acqKnowledgeChannels(above)
	if channels != nil && l.firstRow+1 < len(rows) && isSampleCounts(rows[l.firstRow], rows[l.firstRow+1]) {
		l.firstRow++
	}
	return channels
}

// labChartChannels reads the lines ChannelTitle, Range and UnitName. A channel
// with no unit of its own, marked *, is in the unit of its range.
func labChartChannels(lines [][]byte) []channel {
	fields := map[string][]string{}
	for _, line := range lines {
		if key, values, ok := strings.Cut(charset.String(line), "=\t"); ok {
			fields[key] = strings.Split(strings.TrimRight(values, "\t "), "\t")
		}
	}
	var channels []channel
	for i, title := range fields["ChannelTitle"] {
		c := channel{name: track.Printable(title)}
		if units := fields["UnitName"]; i < len(units) && units[i] != "*" {
			c.unit = units[i]
		} else if ranges := fields["Range"]; i < len(ranges) {
			_, c.unit, _ = strings.Cut(ranges[i], " ")
		}
		channels = append(channels, c)
	}
	return channels
}

var channelCount = regexp.MustCompile(`^(\d{1,3}) channels?\s*$`)

// acqKnowledgeChannels reads "2 msec/sample", "2 channels", and then a line for each name and each unit.
func acqKnowledgeChannels(lines [][]byte) []channel {
	at := slices.IndexFunc(lines, channelCount.Match)
	if at < 1 || !perSample.Match(lines[at-1]) {
		return nil
	}
	count, _ := strconv.Atoi(string(channelCount.FindSubmatch(lines[at])[1])) // three digits at most
	var channels []channel
	for rest := lines[at+1:]; len(rest) >= 2 && len(channels) < count; rest = rest[2:] {
		channels = append(channels, channel{track.Printable(charset.String(rest[0])), track.Printable(charset.String(rest[1]))})
	}
	if len(channels) < count {
		return nil
	}
	return channels
}

// isSampleCounts recognises the row in which AcqKnowledge gives each channel's length: large whole numbers above decimals.
func isSampleCounts(r, next row) bool {
	isCount := func(cell []byte) bool {
		value, ok := cells.Number(cell, 0)
		return len(cell) == 0 || (ok && value >= 100 && !hasMark(cell))
	}
	return count(r, isCount) == len(r) && (len(r[0]) == 0 || slices.ContainsFunc(next, hasMark))
}

func hasMark(cell []byte) bool { return bytes.ContainsAny(cell, ".,") }

// nameLast gives the channels to the last columns of numbers, since any time comes before them.
func (l *layout) nameLast(channels []channel) {
	numeric := slices.DeleteFunc(slices.Clone(l.columns[:l.filledWidth()]), func(c *column) bool { return c.kind == textCell })
	if spare := len(numeric) - len(channels); spare >= 0 {
		for i, c := range channels {
			numeric[spare+i].name, numeric[spare+i].unit = c.name, c.unit
		}
	}
}
