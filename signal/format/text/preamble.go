package text

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

// preamble is what the lines above a table state.
type preamble struct {
	rate       float64
	unit       string // of the columns that state none
	leadName   string
	format     string
	start      time.Time
	patient    signal.Patient
	isOurs     bool // written by Write
	rateIsECGs bool
}

const (
	between     = `[\s\x{a0}:=,;"']*`
	spaceNumber = `(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?)[\s\x{a0}\x{202f},;"]*`
	rateKey     = `sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)(?:_hz)?|sampled at|\bf_?s\b|\bsfreq|\bsrate|abtast(?:rate|frequenz)|messrate|` +
		`échantillonnage|de muestreo|di campionamento|de amostragem|采样率`
)

var (
	rateLine     = regexp.MustCompile(`(?i)(?:` + rateKey + `)\s*(?:[(\[](k?hz|sps|samples/s(?:ec)?)[)\]])?` + between + spaceNumber + `(\pL*)`)
	bareRateLine = regexp.MustCompile(`(?i)^\W*(?:rate|frequency)()` + between + spaceNumber + `(k?hz|hertz|sps)`)
	intervalLine = regexp.MustCompile(`(?i)(?:^\W*|sampl(?:e|ing)[ _])(?:interval|period)` + between + spaceNumber + `(\pL+)`)
	perSample    = regexp.MustCompile(`(?i)^\W*` + spaceNumber + `(\pL+)/sample`)
	unitLine     = regexp.MustCompile(`(?i)^\W*(?:units?|einheit|unité|unidad)[\s:=,;"']+([^\s,;"']+)[\s,;"']*$`)
	leadLine     = regexp.MustCompile(`^(?:Lead[,;\t]Lead|Ableitung[,;\t]Ableitung) (I{1,3})[\s,;]*$`)
	lastWord     = regexp.MustCompile(`\pL+[ _-]?$`)
	thousands    = regexp.MustCompile(`^[1-9][.,]\d{3}$`)
)

// takeSetting reads a line such as "Sampling rate: 360 Hz", and reports whether it was one.
func (p *preamble) takeSetting(line string) bool {
	if len(line) > 1000 {
		return false
	}
	for _, pattern := range []*regexp.Regexp{rateLine, bareRateLine} {
		if match := pattern.FindStringSubmatch(line); match != nil {
			// A file may state a rate for each sensor: "Resp sampling rate", "ECG sampling rate".
			sensor := track.KindOf(lastWord.FindString(line[:strings.Index(line, match[0])]))
			if sensor == track.ECG || (sensor != track.Other && !p.rateIsECGs) {
				p.setRate(match[2], strings.ToLower(match[1]+match[3]))
				p.rateIsECGs = sensor == track.ECG
			}
			return true
		}
	}
	for _, pattern := range []*regexp.Regexp{intervalLine, perSample} {
		if match := pattern.FindStringSubmatch(line); match != nil && timing.Seconds(match[2]) > 0 {
			p.setInterval(match[1], timing.Seconds(match[2]))
			return true
		}
	}
	if match := leadLine.FindStringSubmatch(line); match != nil {
		p.leadName = match[1]
		return true
	}
	match := unitLine.FindStringSubmatch(line)
	if match != nil && isUnit(match[1]) {
		p.unit = match[1]
		return true
	}
	return false
}

func (p *preamble) setRate(number, unit string) {
	switch p.rate, _ = cells.Number([]byte(number), 0); {
	case timing.Seconds(unit) > 0 && unit != "s": // "Sampling rate: 4 ms"
		p.setInterval(number, timing.Seconds(unit))
	case strings.HasPrefix(unit, "k") || thousands.MatchString(number):
		p.rate = math.Round(p.rate*1e9) / 1e6
	}
}

func (p *preamble) setInterval(number string, unit float64) {
	if interval, ok := cells.Number([]byte(number), 0); ok && interval > 0 {
		decimals := len(number) - 1 - strings.LastIndexAny(number, ".,")
		if !strings.ContainsAny(number, ".,") || strings.ContainsAny(number, "eE") {
			decimals = 12
		}
		p.rate = track.RateOf(interval*unit, math.Pow10(-decimals)*unit)
	}
}

const appleWatch = "Apple Watch"

var watchModel = regexp.MustCompile(`Watch\d+[,.]\d+`)

func isAppleWatch(lines [][]byte) bool {
	return slices.ContainsFunc(lines[:min(len(lines), 30)], watchModel.Match)
}

var (
	settingLine = regexp.MustCompile(`^"?([^,;\t"]*)"?\s*[,;\t]\s*"?(.*?)[",;\s]*$`)
	watchRate   = regexp.MustCompile(`^\p{Cf}*` + spaceNumber + `\p{Cf}*\pL`)
)

// takeAppleWatch reads the Health app's export, whose keys are in the phone's
// language. Values are known by their form and their order.
func (p *preamble) takeAppleWatch(lines [][]byte) {
	p.format, p.leadName = appleWatch, "I"
	afterModel, first := false, true
	for _, line := range lines {
		match := settingLine.FindStringSubmatch(charset.String(line))
		if match == nil || match[2] == "" {
			first = first && len(cells.Trim(line)) == 0
			continue
		}
		value := match[2]
		if start, err := time.Parse(time.DateTime, value[:min(len(value), len(time.DateTime))]); err == nil {
			p.start = start
		} else if rate := watchRate.FindStringSubmatch(value); rate != nil && afterModel {
			p.setRate(rate[1], "")
		} else if _, isVoltage := track.Millivolts(value); isVoltage {
			p.unit = value
		} else if first {
			p.patient.Name = track.Printable(value)
		}
		afterModel, first = afterModel || watchModel.MatchString(value), false
	}
}
