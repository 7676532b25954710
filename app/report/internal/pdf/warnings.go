package pdf

import (
	"fmt"
	"slices"
	"unicode"
)

const mostMissingNamed = 12

// Warnings names the text that did not print correctly, and what would mend it.
func (d *Document) Warnings() []string {
	var eastAsian, other []rune
	for r, shape := range d.fonts.glyphs {
		if shape == nil && isEastAsian(r) {
			eastAsian = append(eastAsian, r)
		} else if shape == nil {
			other = append(other, r)
		}
	}
	var warnings []string
	if len(eastAsian) > 0 {
		warnings = append(warnings, missing(eastAsian, "the font Noto Sans CJK (on Debian and Ubuntu, the package fonts-noto-cjk)"))
	}
	if len(other) > 0 {
		warnings = append(warnings, missing(other, "the Noto Sans font for their script (on Debian and Ubuntu, the package fonts-noto-core)"))
	}
	if d.fonts.unshaped {
		warnings = append(warnings, "Arabic, Hebrew and Indic text is printed letter by letter from left to right, which is not how it is written.")
	}
	return warnings
}

func missing(characters []rune, remedy string) string {
	slices.Sort(characters)
	first := characters[0]
	if len(characters) > mostMissingNamed {
		characters = append(characters[:mostMissingNamed], '…')
	}
	return fmt.Sprintf("No font on this computer has the characters %s (the first is %U), so they are printed as boxes. Install %s and print again.",
		string(characters), first, remedy)
}

func isEastAsian(r rune) bool {
	const punctuation, punctuationEnd, fullWidth, fullWidthEnd = 0x3000, 0x303F, 0xFF00, 0xFFEF
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) ||
		(r >= punctuation && r <= punctuationEnd) || (r >= fullWidth && r <= fullWidthEnd)
}

func needsShaping(r rune) bool {
	const hebrew, sinhalaEnd = 0x0590, 0x0DFF
	return r >= hebrew && r <= sinhalaEnd
}
