package cells

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"ecglens/signal/format/internal/charset"
)

// Number reads a number with a decimal point or comma. Grouping is the mark, if
// any, known to separate thousands; one is also recognised where it cannot be a decimal mark.
func Number(cell []byte, grouping byte) (float64, bool) {
	if value, ok := plainNumber(cell, grouping); ok {
		return value, true
	}
	if len(cell) == 0 || len(cell) > 64 {
		return 0, false
	}
	return unusualNumber(charset.String(cell), grouping)
}

// plainNumber reads [-]digits[.digits] without allocating. Up to 15 digits and
// their power of ten are exact in a float64, so the quotient is correctly rounded.
func plainNumber(cell []byte, grouping byte) (float64, bool) {
	var mantissa int64
	digits, mark, sign := 0, -1, 1.0
	for i, b := range cell {
		switch {
		case b >= '0' && b <= '9':
			mantissa, digits = mantissa*10+int64(b-'0'), digits+1
		case b == '-' && i == 0:
			sign = -1
		case (b == '.' || (b == ',' && i+1 < len(cell))) && b != grouping && mark < 0:
			mark = digits
		default:
			return 0, false
		}
	}
	if digits == 0 || digits > 18 || (digits > 15 && mark >= 0) {
		return 0, false
	}
	if mark < 0 {
		mark = digits
	}
	return sign * float64(mantissa) / math.Pow10(digits-mark), true
}

var (
	numberSpelling  = strings.NewReplacer("−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "\ufeff", "", "\u200b", "", "\u200e", "")
	accountingMinus = regexp.MustCompile(`^(?:\(([\d.,]+)\)|([\d.,]+)-)$`)
	grouped         = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([., '])\d{3}(?:[., ']\d{3})*(?:[.,]\d+)?$`)
)

func unusualNumber(text string, grouping byte) (float64, bool) {
	text = strings.TrimSpace(width.Fold.String(numberSpelling.Replace(text)))
	if match := accountingMinus.FindStringSubmatch(text); match != nil {
		text = "-" + match[1] + match[2]
	}
	if first := strings.IndexAny(text, "., '"); first >= 0 {
		mark := text[first]
		cannotBeDecimal := mark == grouping || mark == ' ' || mark == '\'' || strings.ContainsAny(text[first+1:], ".,")
		if cannotBeDecimal && grouped.MatchString(text) {
			text = strings.ReplaceAll(text, string(mark), "")
		}
	}
	if strings.ContainsAny(text, "xXnN_") || strings.HasSuffix(text, ",") { // Go's own forms: hexadecimal, NaN, Inf
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil
}

var gapWords = map[string]bool{
	"": true, "nan": true, "-nan": true, "na": true, "n/a": true, "#n/a": true, "#nv": true, "#num!": true, "#value!": true,
	"#div/0!": true, "null": true, "none": true, "nil": true, "-": true, "--": true, "—": true, "–": true, "?": true, ".": true,
	"inf": true, "+inf": true, "-inf": true, "infinity": true, "-infinity": true, "ovf": true, `\n`: true, "<na>": true,
	"!": true, // what AD8232 sketches print while an electrode is off
}

// IsGap reports whether a cell says that there is no value.
func IsGap(cell []byte) bool {
	return len(cell) < 10 && gapWords[strings.ToLower(strings.TrimSpace(charset.String(cell)))]
}

// Sample returns value*factor, or a gap if that is too large to hold.
func Sample(value, factor float64) float32 {
	if value *= factor; math.Abs(value) <= math.MaxFloat32 {
		return float32(value)
	}
	return float32(math.NaN())
}
