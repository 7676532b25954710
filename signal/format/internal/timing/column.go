package timing

import (
	"regexp"
	"strings"
)

var secondsPer = map[string]float64{
	"s": 1, "sec": 1, "second": 1, "sek": 1, "sekunden": 1, "seconde": 1, "segundo": 1,
	"ms": 1e-3, "msec": 1e-3, "milli": 1e-3, "millisec": 1e-3, "millisecond": 1e-3, "millisekunden": 1e-3,
	"us": 1e-6, "µs": 1e-6, "μs": 1e-6, "usec": 1e-6, "micro": 1e-6, "microsec": 1e-6, "microsecond": 1e-6,
	"ns": 1e-9, "nsec": 1e-9, "nano": 1e-9, "nanosecond": 1e-9,
	"min": 60, "minute": 60, "hr": 3600, "hour": 3600,
}

// Seconds returns the seconds in one of a unit, or 0 if it is no unit of time.
func Seconds(unit string) float64 {
	unit = strings.ToLower(strings.Trim(unit, " ()[]."))
	if seconds, ok := secondsPer[unit]; ok {
		return seconds
	}
	return secondsPer[strings.TrimSuffix(unit, "s")]
}

var timeName = regexp.MustCompile(`(?i)^(t|ts|tm|x_value)$|^t[ _]|time|zeit|temps|tiempo|tempo\b|tijd|czas|elapsed|stamp|clock|^dat(e|um)|时间|時間|время`)

// IsTimeName reports whether a column or variable of this name holds times.
func IsTimeName(name string) bool {
	return timeName.MatchString(name) || (Seconds(name) > 0 && !strings.EqualFold(name, "hr"))
}

var nameWords = regexp.MustCompile(`[\pL][\p{Ll}]*`)

// UnitInName returns the seconds in the unit that a name such as "time_ms" or "Time (s)" ends in, or 0.
func UnitInName(name string) float64 {
	if name == strings.ToUpper(name) {
		name = strings.ToLower(name)
	}
	words := nameWords.FindAllString(strings.NewReplacer("MS", "Ms", "mS", "ms", "uS", "us").Replace(name), -1)
	if len(words) == 0 {
		return 0
	}
	if len(words) > 1 { // "MilliSeconds" is one word
		if seconds := Seconds(words[len(words)-2] + words[len(words)-1]); seconds > 0 {
			return seconds
		}
	}
	return Seconds(words[len(words)-1])
}

// FitChannel is Fit for the times of a binary file, which read supplies by range.
func FitChannel(length int, read func(dst []float64, start int) error, unit float64) (Grid, error) {
	var times Times
	buffer := make([]float64, min(length, 1<<14))
	for start := 0; start < length; start += len(buffer) {
		block := buffer[:min(len(buffer), length-start)]
		if err := read(block, start); err != nil {
			return Grid{}, err
		}
		for _, value := range block {
			times.Append(value)
		}
	}
	return Fit(&times, unit)
}
