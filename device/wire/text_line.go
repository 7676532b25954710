package wire

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestLine is the most bytes that a line of samples can have.
const longestLine = 512

// value is a number on a line, as in "512" or "ecg:-0.25".
type value struct {
	label    string  // lower case; may be empty
	number   float64 // NaN where the board printed that it has none
	decimals int
}

// line is one line of text in the convention of the Arduino serial plotter.
type line struct {
	values   []value
	words    []string // parts that are no value, in lower case
	leadsOff bool     // the line is "!"
	garbled  bool     // it holds bytes that are no text
}

func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }

func isSeparator(r rune) bool { return r == ' ' || r == '\t' || r == ',' || r == ';' }

func isText(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool { return r != '\t' && !unicode.IsPrint(r) })
}

func namesECG(label string) bool {
	return strings.Contains(label, "ecg") || strings.Contains(label, "ekg")
}

// parse replaces l with the given line, reusing its slices.
func (l *line) parse(text string) {
	*l = line{values: l.values[:0], words: l.words[:0]}
	if l.garbled = len(text) > longestLine || !isText(text); l.garbled {
		return
	}
	text = strings.TrimPrefix(strings.ToLower(strings.TrimSpace(text)), ">")
	if l.leadsOff = text == "!"; l.leadsOff {
		return
	}
	label := "" // from the part before, as in "ecg: 12"
	for part := range strings.FieldsFuncSeq(text, isSeparator) {
		if i := strings.LastIndexAny(part, ":="); i >= 0 {
			if i > 0 {
				label = part[:i]
			} else if len(l.words) > 0 {
				label = l.words[len(l.words)-1]
			}
			if part = part[i+1:]; part == "" {
				continue
			}
		}
		if v, ok := parseValue(part); ok {
			v.label, label = label, ""
			l.values = append(l.values, v)
			continue
		}
		l.words, label = append(l.words, part), ""
		if namesECG(part) {
			label = part
		}
	}
}

func parseValue(part string) (value, bool) {
	if part == "nan" || part == "inf" || part == "-inf" || part == "ovf" { // Arduino's Serial.print
		return value{number: math.NaN()}, true
	}
	if strings.Trim(part, "0123456789+-.e") != "" {
		return value{}, false
	}
	number, err := strconv.ParseFloat(part, 64)
	if err != nil {
		return value{}, false
	}
	mantissa, exponent, _ := strings.Cut(part, "e")
	_, fraction, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.ParseInt(exponent, 10, 16)
	return value{number: number, decimals: max(0, len(fraction)-int(power))}, true
}

// labelled returns the index of the value with a label, or -1.
func (l *line) labelled(label string) int {
	return slices.IndexFunc(l.values, func(v value) bool { return v.label == label })
}

// isPlain reports whether the line holds numbers and nothing else.
func (l *line) isPlain() bool {
	return len(l.values) > 0 && len(l.words) == 0 && !slices.ContainsFunc(l.values, func(v value) bool { return v.label != "" })
}

// isSpoiltNumber reports whether the line is a number with stray characters in it, as opposed to words.
func (l *line) isSpoiltNumber() bool {
	return len(l.values) == 0 && len(l.words) == 1 && strings.ContainsAny(l.words[0], "0123456789")
}
