package paper

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"ecglens/signal"
)

const secondsPerDay = 24 * 60 * 60

// Clock writes and reads positions in a record as times.
type Clock struct {
	Record *signal.Record
	// Wall asks for the time of day where the record has one, instead of the time since its start.
	Wall bool
}

// IsWall reports whether times are times of day.
func (c Clock) IsWall() bool { return c.Wall && !c.Record.Start.IsZero() }

// Offset returns the time of sample 0: seconds since midnight, or 0 for elapsed time.
func (c Clock) Offset() float64 {
	if !c.IsWall() {
		return 0
	}
	hour, minute, second := c.Record.Start.Clock()
	return float64(hour*3600+minute*60+second) + float64(c.Record.Start.Nanosecond())/float64(time.Second)
}

// Format writes a sample's time with up to three decimals. Times of day after the first midnight begin "d2", "d3" and so on.
func (c Clock) Format(sample float64, decimals int) string {
	seconds := c.Offset() + sample/c.Record.Rate
	if !c.IsWall() {
		return Duration(seconds, decimals)
	}
	whole, fraction := splitSeconds(seconds, decimals)
	text := fmt.Sprintf("%02d:%02d:%02d%s", whole/3600%24, whole/60%60, whole%60, fraction)
	if whole >= secondsPerDay {
		return fmt.Sprintf("d%d %s", whole/secondsPerDay+1, text)
	}
	return text
}

// Parse reads a time as Format writes it. A bare number is seconds since the
// start, and a time of day without a day is its first occurrence.
func (c Clock) Parse(text string) (sample int, err error) {
	day, clock, hasDay := 0, strings.TrimSpace(text), false
	if before, after, ok := strings.Cut(clock, " "); ok && c.IsWall() {
		day, err = strconv.Atoi(strings.TrimPrefix(strings.ToLower(before), "d"))
		day, clock, hasDay = day-1, after, true
	}
	seconds, fields := sexagesimal(clock)
	if err != nil || fields == 0 {
		return 0, fmt.Errorf("%q is no time: write it like %s", text, c.Format(float64(c.Record.Length/2), 0))
	}
	if c.IsWall() && fields > 1 {
		if fields == 2 {
			seconds *= 60
		}
		if seconds += float64(day)*secondsPerDay - c.Offset(); seconds <= -1 && !hasDay {
			seconds += secondsPerDay
		}
	}
	if seconds <= -1 || seconds*c.Record.Rate > float64(c.Record.Length) {
		return 0, errors.New("the record runs from " + c.Format(0, 0) + " to " + c.Format(float64(c.Record.Length), 0))
	}
	return max(0, min(int(math.Round(seconds*c.Record.Rate)), c.Record.Length-1)), nil
}

// sexagesimal reads up to three numbers between colons, and returns 0 fields for anything else.
func sexagesimal(text string) (value float64, fields int) {
	for field := range strings.SplitSeq(strings.ReplaceAll(text, ",", "."), ":") {
		number, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || !(number >= 0) || fields == 3 || (fields > 0 && number >= 60) {
			return 0, 0
		}
		value, fields = value*60+number, fields+1
	}
	return value, fields
}

// Duration writes seconds as m:ss, or h:mm:ss from an hour on, with up to three decimals.
func Duration(seconds float64, decimals int) string {
	whole, fraction := splitSeconds(seconds, decimals)
	if whole >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d%s", whole/3600, whole/60%60, whole%60, fraction)
	}
	return fmt.Sprintf("%d:%02d%s", whole/60, whole%60, fraction)
}

// splitSeconds rounds to a millisecond and cuts off the rest, as a clock does.
func splitSeconds(seconds float64, decimals int) (whole int, fraction string) {
	milliseconds := int(math.Round(max(seconds, 0) * 1000))
	if decimals > 0 {
		fraction = fmt.Sprintf(".%03d", milliseconds%1000)[:1+min(decimals, 3)]
	}
	return milliseconds / 1000, fraction
}

// TimeStep returns the shortest round interval, in seconds, that is at least atLeast.
func TimeStep(atLeast float64) float64 {
	for _, step := range []float64{0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200} {
		if step >= atLeast {
			return step
		}
	}
	return math.Ceil(atLeast/secondsPerDay) * secondsPerDay
}
