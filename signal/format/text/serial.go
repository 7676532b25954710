package text

import (
	"bytes"
	"regexp"
	"slices"

	"ecglens/signal/format/internal/cells"
)

// serialStyle is what serial monitors and plotter sketches add to a line.
type serialStyle struct {
	// stampEnd follows the computer's time at the start of a line: "12:00:00.120 -> 512".
	stampEnd []byte
	wordy    bool // the stamp is one of wordyStamps
	// labels name the values of lines such as "ecg:512,hr:70".
	labels []string
	// unitAfter matches the units of lines such as "0.004 s, 1.2 mV", and units holds them by column.
	unitAfter *regexp.Regexp
	units     []string
	// commaMillis is set where a clock time's milliseconds follow a comma, as in Python's logs.
	commaMillis bool
}

var (
	stampedLine = regexp.MustCompile(`^\[?(?:[\d/.-]+[ T])?\d+:\d\d:\d\d(?:[.,:]\d+)?(\s*->|\]:?|\s*>|: | - )`)
	// wordyStamps hold their time among words: Tera Term's "[Sat Mar 14 12:00:00.120 2020]" and ESP-IDF's "I (1234)".
	wordyStamps    = regexp.MustCompile(`^(?:\[\pL{3} \pL{3} +\d+ (\d+:\d\d:[\d.]+) \d{4}\]|[EWIDV] \((\d+)\) )`)
	clockWithComma = regexp.MustCompile(`(:\d\d:\d\d),(\d{3},)`)
	labelledValue  = regexp.MustCompile(`(\pL[\pL\d_ ()\[\]]*?)\s*[:=]\s*([-+]?(?:[\d.]+(?:[eE][-+]?\d+)?|(?i:nan|inf|ovf)))(?: ?([mµu]?V)\b)?`)
)

func detectSerial(body [][]byte) serialStyle {
	var s serialStyle
	if most(body, stampedLine.Match) {
		s.stampEnd = stampedLine.FindSubmatch(body[slices.IndexFunc(body, stampedLine.Match)])[1]
	} else if s.wordy = most(body, wordyStamps.Match); s.wordy {
		s.stampEnd = []byte{}
	}
	if most(body, func(line []byte) bool { return bytes.ContainsAny(line, ":=") }) {
		s.findLabels(body)
	}
	// A value of three digits would never begin with a zero.
	s.commaMillis = most(body, clockWithComma.Match) && slices.ContainsFunc(body, func(line []byte) bool {
		match := clockWithComma.FindSubmatch(line)
		return match != nil && match[2][0] == '0'
	})
	if s.labels == nil && most(body, anyUnitAfter.Match) {
		// Only one line's units are accepted, so that a value in another unit is unreadable and not misread.
		var units [][]byte
		for _, match := range anyUnitAfter.FindAllSubmatch(body[slices.IndexFunc(body, anyUnitAfter.Match)], 64) {
			units = append(units, match[2])
		}
		s.unitAfter = unitPattern(string(bytes.Join(units, []byte("|"))))
	}
	return s
}

var anyUnitAfter = unitPattern(`[mµu]?V|m?s`)

func unitPattern(units string) *regexp.Regexp {
	return regexp.MustCompile(`(\d) ?(` + units + `)($|[\s,;"])`)
}

// tidy leaves a line's values bare, and its time in one piece.
func (s *serialStyle) tidy(line []byte) []byte {
	if s.commaMillis {
		line = clockWithComma.ReplaceAll(line, []byte("$1.$2"))
	}
	if s.unitAfter == nil {
		return line
	}
	return s.unitAfter.ReplaceAll(line, []byte("$1$3"))
}

func (s *serialStyle) findLabels(body [][]byte) {
	// Labels that come only now and then, or on lines of their own, are status reports and no channel.
	uses, labelled := map[string]int{}, 0
	var lines [][]string
	for _, line := range body {
		_, line = s.cutStamp(line)
		var labels []string
		for _, match := range labelledValue.FindAllSubmatch(line, 64) {
			labels = append(labels, labelOf(match))
			uses[labelOf(match)]++
		}
		if rest := labelledValue.ReplaceAll(line, nil); labels != nil && !bytes.ContainsAny(rest, "0123456789") {
			labelled, lines = labelled+1, append(lines, labels)
		}
	}
	best := 0
	for _, labels := range lines {
		score := 0
		for _, label := range labels {
			score += uses[label]
		}
		if 2*labelled > len(body) && score > best {
			s.labels, best = labels, score
		}
	}
	if s.labels != nil {
		s.preferECG(lines, uses)
	}
}

// preferECG settles a sketch that prints each label on its own line in turn.
func (s *serialStyle) preferECG(lines [][]string, uses map[string]int) {
	for _, labels := range lines {
		if !slices.ContainsFunc(s.labels, isECGName) && slices.ContainsFunc(labels, isECGName) && 2*uses[labels[0]] > uses[s.labels[0]] {
			s.labels = labels
		}
	}
}

func labelOf(match [][]byte) string {
	if len(match[3]) > 0 {
		return string(match[1]) + " (" + string(match[3]) + ")"
	}
	return string(match[1])
}

// cutStamp returns a line's time stamp, or nil, and the rest.
func (s *serialStyle) cutStamp(line []byte) (stamp, rest []byte) {
	if s.wordy {
		if match := wordyStamps.FindSubmatch(line); match != nil {
			return slices.Concat(match[1], match[2]), cells.Trim(line[len(match[0]):])
		}
	} else if s.stampEnd != nil {
		if stamp, rest, ok := bytes.Cut(line, s.stampEnd); ok {
			return cells.Trim(stamp), cells.Trim(rest)
		}
	}
	return nil, line
}

// values returns a cell for each label. A line with none of them is one cell.
func (s *serialStyle) values(dst [][]byte, line []byte) [][]byte {
	dst = append(dst[:0], make([][]byte, len(s.labels))...)
	matches, found := labelledValue.FindAllSubmatch(line, 64), false
	for _, match := range matches {
		if i := slices.Index(s.labels, labelOf(match)); i >= 0 {
			dst[i], found = match[2], true
		}
	}
	switch {
	case found:
		return dst
	case matches != nil:
		return append(dst[:0], []byte("#")) // another label's line, as good as a comment
	}
	return append(dst[:0], cells.Trim(line))
}
