package pdf

import (
	"strings"
	"unicode"
)

// Wrap breaks text into lines no wider than width: at its own line ends, at
// spaces, between East Asian characters, and inside a word too long for a line.
func (d *Document) Wrap(text string, font Font, width float64) []string {
	var lines []string
	for paragraph := range strings.Lines(text) {
		rest := []rune(strings.TrimSpace(printable(paragraph)))
		for {
			end := d.fitting(rest, font, width)
			lines = append(lines, strings.TrimSpace(string(rest[:end])))
			if rest = rest[end:]; len(rest) == 0 {
				break
			}
		}
	}
	return lines
}

// Shorten cuts text, with an ellipsis, to one line no wider than width.
func (d *Document) Shorten(text string, font Font, width float64) string {
	if d.Width(text, font) <= width {
		return text
	}
	characters := []rune(printable(text))
	return strings.TrimSpace(string(characters[:d.fitting(characters, font, width-d.Width("…", font))])) + "…"
}

// fitting returns how many characters make the next line; at least one, if there are any.
func (d *Document) fitting(characters []rune, font Font, width float64) int {
	used, lastBreak := d.Width("", font), 0 // which also selects the font
	for i, r := range characters {
		d.fonts.seek(string(r))
		if i > 0 && mayBreak(characters[i-1], r) {
			lastBreak = i
		}
		if used += d.runWidth(string(r), d.fonts.embeds(r), font); used > width && r != ' ' && i > 0 {
			if lastBreak > 0 {
				return lastBreak
			}
			return i
		}
	}
	return len(characters)
}

func mayBreak(before, after rune) bool {
	return before == ' ' || ((isEastAsian(before) || isEastAsian(after)) && !unicode.IsPunct(after))
}
