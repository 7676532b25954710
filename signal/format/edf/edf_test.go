package edf

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/formattest"
)

var nan = math.NaN()

// fixture has an ECG in µV at two samples a one-second record, breathing at one, and a record for each list.
func fixture(variant string, declared int, lists ...string) []byte {
	text := fmt.Sprintf("%-8s%-80s%-80s%-8s%-8s%-8d%-44s%-8d%-8s%-4d", "0", "A-7 F 02-MAY-1951 Test_Person",
		"Startdate 03-MAR-2002 X X X", "03.03.02", "14.30.00", 1024, variant, declared, "1", 3)
	for i, field := range [][3]string{
		{"ECG II", "Resp", annotationLabel}, {}, {"uV", "", ""}, {"-1000", "0", "-1"}, {"1000", "100", "1"},
		{"-100", "0", "-32768"}, {"100", "100", "32767"}, {}, {"2", "1", "20"}, {},
	} {
		for _, value := range field {
			text += fmt.Sprintf("%-*s", [10]int{16, 80, 8, 8, 8, 8, 8, 80, 8, 32}[i], value)
		}
	}
	data := []byte(text)
	for i, list := range lists {
		list = strings.ReplaceAll(list, "|", afterText)
		data = append(data, formattest.Pack(binary.LittleEndian, []int16{int16(2 * i), int16(2*i + 1), 50}, list, make([]byte, 40-len(list)))...)
	}
	return data
}

var discontinuous = fixture("EDF+D", 4, "+0.5||", "+1.5||\x00+2\x151|Dizzy|V|", "+4.5||", "+5.5||\x00+6|+: (N|")

func TestAPauseBecomesAGapAndAnnotationsKeepTheirPlace(t *testing.T) {
	record := formattest.Read(t, Read, discontinuous)
	formattest.Lead(t, record, 0, 0, 0.01, 0.02, 0.03, nan, nan, nan, nan, 0.04, 0.05, 0.06, 0.07)
	formattest.Lead(t, record, 1, 50, 50, 50, 50, nan, nan, nan, nan, 50, 50, 50, 50)
	if want := time.Date(2002, 3, 3, 14, 30, 0, 5e8, time.UTC); !record.Start.Equal(want) || !record.Leads[1].NotECG ||
		record.Patient != (signal.Patient{ID: "A-7", Name: "Test Person", Sex: "F", Birth: "1951-05-02"}) {
		t.Errorf("got %+v", record)
	}
	got, err := Annotations(formattest.File(discontinuous), record.Rate)
	want := []signal.Annotation{{Sample: 3, Symbol: `"`, Text: "Dizzy"}, {Sample: 3, Symbol: "V"}, {Sample: 11, Symbol: "+", Text: "(N"}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTheFileAndNotTheHeaderGivesTheLength(t *testing.T) {
	for declared, warning := range map[int]string{-1: "", 2: "", 99999999: "truncated"} {
		data := fixture("EDF+C", declared, "+0||", "+1||", "+2||")
		record := formattest.Read(t, Read, data[:len(data)-45])
		formattest.Lead(t, record, 0, 0, 0.01, 0.02, 0.03)
		formattest.Warned(t, record, warning)
	}
}

func TestDamageIsRefused(t *testing.T) {
	formattest.Refused(t, Read, discontinuous[:300], "truncated")
	formattest.Refused(t, Read, fixture("EDF+D", 2, "+9||", "+1||"), "backwards")
	formattest.Refused(t, Read, fixture("EDF+D", 2, "+0||", ""), "no time")
	formattest.Refused(t, Read, fixture("EDF+D", 2, "+0||", "+99999999||"), "limit")
}

func TestAnEndMarkTrimsOnlyTheLastDataRecord(t *testing.T) {
	for onset, want := range map[string]int{"+2.5": 5, "+0.5": 6} {
		if record := formattest.Read(t, Read, fixture("EDF+C", 3, "+0||", "+1||", "+2||\x00"+onset+"|"+endText+"|")); record.Length != want {
			t.Errorf("with the mark at %s s: got %d samples, want %d", onset, record.Length, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, Read, discontinuous, append([]byte(bdfMark), fixture("24BIT", 1, "", "")[8:]...))
}

func FuzzAnnotations(f *testing.F) {
	f.Add(discontinuous)
	f.Fuzz(func(t *testing.T, data []byte) {
		formattest.Bounded(t, len(data), func() { _, _ = Annotations(formattest.File(data), 250) })
	})
}
