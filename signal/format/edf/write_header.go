package edf

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"ecglens/signal"
)

const (
	unknownDate = "01.01.85"
	gapNote     = "digital minimum = no signal"
)

func (w *writer) header() string {
	var text strings.Builder
	put := func(width int, value string) {
		value = ascii(value)
		text.WriteString(value[:min(width, len(value))] + strings.Repeat(" ", max(0, width-len(value))))
	}
	start, date, fullDate := w.record.Start, unknownDate, "X"
	if start.Year() >= 1985 && start.Year() <= 2084 { // all that two digits can say
		date, fullDate = start.Format("02.01.06"), strings.ToUpper(start.Format(longDate))
	}
	signals := w.signalFields()
	put(8, edfMark)
	put(80, patientField(w.record.Patient))
	put(80, "Startdate "+fullDate+" X X X")
	put(8, date)
	put(8, start.Format("15.04.05"))
	put(8, strconv.Itoa((len(signals)+1)*blockSize))
	put(44, "EDF+C")
	put(8, strconv.Itoa(w.records))
	put(8, formatNumber(w.duration, math.Round))
	put(4, strconv.Itoa(len(signals)))
	for i, width := range [10]int{16, 80, 8, 8, 8, 8, 8, 80, 8, 32} {
		for _, fields := range signals {
			put(width, fields[i])
		}
	}
	return text.String()
}

func (w *writer) signalFields() [][10]string {
	var signals [][10]string
	for i, lead := range w.record.Leads {
		values, label, transducer, filter := w.ranges[i], lead.Name, "ECG electrode", ""
		if lead.NotECG {
			transducer = ""
		}
		if values.hasGaps {
			filter = gapNote
		}
		if (&signalHeader{label: label}).isAnnotations() {
			label = "Annotations"
		}
		signals = append(signals, [10]string{
			label, transducer, lead.Unit, values.physical[0], values.physical[1],
			strconv.Itoa(values.digital[0]), strconv.Itoa(values.digital[1]), filter, strconv.Itoa(w.perRecord),
		})
	}
	return append(signals, [10]string{annotationLabel, "", "", "-1", "1", "-32768", "32767", "", strconv.Itoa(w.listSize / 2)})
}

func patientField(patient signal.Patient) string {
	subfield := func(text string) string { return cmp.Or(strings.Join(strings.Fields(ascii(text)), "_"), "X") }
	sex, birth, id := "X", "X", subfield(patient.ID)
	if patient.Sex == "M" || patient.Sex == "F" {
		sex = patient.Sex
	}
	if date, err := time.Parse(time.DateOnly, patient.Birth); err == nil {
		birth = strings.ToUpper(date.Format(longDate))
	}
	return strings.Join([]string{id[:min(len(id), 36)], sex, birth, subfield(patient.Name)}, " ")
}

var asciiSpelling = strings.NewReplacer("µ", "u", "μ", "u", "°", "deg", "ß", "ss")

// ascii spells text in the printable ASCII that a header is limited to.
func ascii(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r < ' ' || r > '~':
			return '_'
		}
		return r
	}, norm.NFKD.String(asciiSpelling.Replace(text)))
}
