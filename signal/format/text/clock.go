package text

import (
	"bytes"
	"math"
	"strings"
	"time"

	"ecglens/signal/format/internal/cells"
)

// clockTime is a cell such as "0:01.250", "13:05:01,250" or "2024-03-01T13:05:01.250+01:00".
type clockTime struct {
	seconds      float64 // since midnight
	hasHours     bool
	date, suffix []byte
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func parseClock(cell []byte) (clockTime, bool) {
	cell = bytes.Trim(cell, "[]")
	start := bytes.IndexByte(cell, ':')
	if start < 1 || len(cell) > 64 {
		return clockTime{}, false
	}
	for start > 0 && isDigit(cell[start-1]) {
		start--
	}
	end := start
	for end < len(cell) && (isDigit(cell[end]) || cell[end] == ':' || cell[end] == '.' || cell[end] == ',') {
		end++
	}
	c := clockTime{date: bytes.TrimRight(cell[:start], " T_,"), suffix: cells.Trim(cell[end:])}
	parts := 0
	for part := range bytes.SplitSeq(cell[start:end], []byte(":")) {
		value, ok := cells.Number(part, 0)
		switch parts++; {
		case !ok || parts > 4 || (parts > 1 && parts < 4 && value >= 61):
			return clockTime{}, false
		case parts == 4: // a fraction after a colon
			c.seconds += value / math.Pow10(len(part))
		default:
			c.seconds = c.seconds*60 + value
		}
	}
	if c.hasHours = parts > 2 || len(c.date) > 0; parts == 2 && c.hasHours {
		c.seconds *= 60
	}
	if pm := bytes.EqualFold(c.suffix, []byte("pm")); pm || bytes.EqualFold(c.suffix, []byte("am")) {
		if c.seconds, c.suffix = math.Mod(c.seconds, 12*3600), nil; pm {
			c.seconds += 12 * 3600
		}
	}
	return c, isDateOrZone(c.date) && isDateOrZone(c.suffix)
}

func isDateOrZone(text []byte) bool {
	if len(text) == 0 || string(text) == "Z" || string(text) == "UTC" || bytes.HasSuffix(text, []byte(" days")) { // the last is pandas' elapsed time
		return true
	}
	return len(text) > 2 && isDigit(text[len(text)-1]) && bytes.ContainsAny(text, "+-/.") &&
		(isDigit(text[0]) || isDigit(text[1])) && bytes.Count(text, []byte(",")) == 0
}

// clock turns a column of clock times into seconds that keep rising past midnight.
type clock struct {
	date, suffix string // the latest, with their meaning
	day          time.Time
	zone         float64 // seconds ahead of UTC
	first        time.Time
	wraps, last  float64
	// start is the wall-clock time of the first cell, or zero if it is an elapsed time.
	start   time.Time
	started bool
}

// dateLayouts leaves out 01/02/2024, which has two meanings; midnight is then found from the time alone.
var dateLayouts = []string{"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2-Jan-2006"}

func (c *clock) seconds(cell []byte) (float64, bool) {
	parsed, ok := parseClock(cell)
	if !ok {
		return 0, false
	}
	if string(parsed.date) != c.date || string(parsed.suffix) != c.suffix {
		c.setDate(string(parsed.date), string(parsed.suffix))
	}
	if !c.started {
		c.begin(parsed)
	}
	seconds := parsed.seconds - c.zone
	if !c.day.IsZero() && !c.first.IsZero() {
		return seconds + c.day.Sub(c.first).Seconds(), true
	}
	cycle := 3600.0 // spreadsheets show only minutes and seconds
	if parsed.hasHours {
		cycle = 86400
	}
	if c.last-seconds > cycle*0.9 {
		c.wraps += cycle
	} else if c.last-seconds > cycle*0.49 && c.last-seconds <= cycle/2 {
		c.wraps += cycle / 2 // a twelve-hour clock with no AM or PM
	}
	c.last = seconds
	return seconds + c.wraps, true
}

func (c *clock) begin(first clockTime) {
	c.started, c.first, c.start = true, c.day, c.day
	if c.day.IsZero() {
		if !first.hasHours || first.seconds < 60 || first.seconds >= 86400 {
			return
		}
		c.start = time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	c.start = c.start.Add(time.Duration(math.Round(min(first.seconds, 86400)*1e6)) * time.Microsecond)
}

func (c *clock) setDate(date, suffix string) {
	c.date, c.suffix, c.day, c.zone = date, suffix, time.Time{}, 0
	for _, layout := range dateLayouts {
		if day, err := time.Parse(layout, date); err == nil {
			c.day = day
		}
	}
	if zoned, err := time.Parse("-0700", strings.ReplaceAll(suffix, ":", "")); err == nil {
		_, offset := zoned.Zone()
		c.zone = float64(offset)
	}
}
