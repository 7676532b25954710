package track

import (
	"strings"
	"unicode"

	"ecglens/signal"
)

var millivoltsPer = map[string]float64{
	"v": 1e3, "volt": 1e3,
	"mv": 1, "millivolt": 1, "mvolt": 1, "мв": 1, "毫伏": 1,
	"uv": 1e-3, "microvolt": 1e-3, "mikrovolt": 1e-3, "uvolt": 1e-3, "microv": 1e-3, "мкв": 1e-3, "微伏": 1e-3,
	"nv": 1e-6, "nanovolt": 1e-6,
}

// otherUnits measure something that is no ECG.
var otherUnits = wordSet(`mmhg cmh2o mpa kpa pa bar psi newton newtons mbar hpa ohm kohm % bpm degc °c °f degf celsius degrees deg ° g mg m/s2
	m/s^2 m/s² l ml l/min l/s ml/s us hz db lux n mm cm m rpm ms s`)

// microSigns includes what UTF-8, Shift JIS, GBK and the DOS code pages look like when read as Windows-1252.
var microSigns = strings.NewReplacer("Âµ", "u", "Î¼", "u", "ƒÊ", "u", "¦Ì", "u", "æV", "uV", "µ", "u", "μ", "u")

func plainUnit(unit string) string {
	return strings.ToLower(strings.Trim(microSigns.Replace(unit), " \t\u00a0\x00()[]'\""))
}

// Millivolts returns the millivolts in one of unit, and false when it is no voltage.
func Millivolts(unit string) (float64, bool) {
	factor, ok := millivoltsPer[strings.TrimSuffix(plainUnit(unit), "s")]
	return factor, ok
}

// IsUnit reports whether text is a unit that this package knows.
func IsUnit(text string) bool {
	_, voltage := Millivolts(text)
	return voltage || otherUnits[plainUnit(text)]
}

// NewLead describes a channel from the name and unit that a file gives it, and
// the size of one count in that unit (0 when unknown). The factor takes values
// from the file's unit to the lead's.
func NewLead(name, unit string, step float64) (lead signal.Lead, factor float64) {
	lead = signal.Lead{Name: Printable(name), Step: max(step, -step)}
	kind := KindOf(lead.Name)
	lead.NotECG = kind == Other
	if factor, ok := Millivolts(unit); ok {
		lead.Unit, lead.Step = signal.Millivolt, lead.Step*factor
		return lead, factor
	}
	if lead.NotECG || otherUnits[plainUnit(unit)] {
		lead.NotECG, lead.Unit = true, Printable(unit)
	}
	return lead, 1
}

// Printable returns a file's text as one trimmed line without control characters.
func Printable(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
