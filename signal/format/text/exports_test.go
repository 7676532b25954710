package text

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format/internal/formattest"
)

func TestOtherProgramsExportsGiveTheLeadItsUnitAndItsRate(t *testing.T) {
	value := func(i int) string { return fmt.Sprintf("%.3f", microvolts(i)) }
	rows := func(header, format string) string {
		return lines(header, func(i int) string { return fmt.Sprintf(format, seconds(i), value(i)) })
	}
	watch := func(rate, unit string, spelling ...string) string {
		return lines("Namn,Test\nEnhet,\"Watch6,2\"\nFrekvens,"+rate+"\n\nEnhet,"+unit+"\n\n",
			func(i int) string { return strings.NewReplacer(spelling...).Replace(value(i)) })
	}
	want := make([]float64, rowCount)
	for i := range want {
		want[i] = microvolts(i) / 1000
	}
	for name, text := range map[string]string{
		"a watch in Swedish": watch("360 hertz", "μV", "-", "−", ".", ","),
		"a watch in Russian": watch("360 герц", "мкВ", ".", ","),
		"a watch in Chinese": watch("360赫兹", "微伏"),
		"a watch in Hebrew":  watch("\u200f360 הרץ", "µV", "-", "\u200e-"),
		"a watch, unnamed":   lines("Sample rate,360.000 Hz\nLead,Lead I\nUnit,uV\n\n", value),
		"a watch, unnamed, in German": lines("Messrate,360 Hertz\nAbleitung,Ableitung I\nEinheit,µV\n\n",
			func(i int) string { return fmt.Sprint(microvolts(i), ",0") }),
		"LabChart":     rows("Interval=\t0.00277778 s\nChannelTitle=\tPulse\tI\nRange=\t10.000 V\t500.0 uV\nUnitName=\t%\t*\n", "%.5f\t7\t%s"),
		"AcqKnowledge": rows("a.acq\n2.77778 msec/sample\n2 channels\nRSP100C\nVolts\nI\nuV\nsec\tCH1\tCH2\t\n\t3000\t3000\t\n", "%.5f\t7\t%s\t"),
		"AcqKnowledge, untimed": lines("a.acq\n2.77778 msec/sample\n1 channel\nI\nuV\nCH1\t\n3000\t\n",
			func(i int) string { return value(i) + "\t" }),
		"PhysioNet, odd units": rows("'Elapsed time','FHR','UC','I'\n'hh:mm:ss.mmm','nd','pm','uV'\n", "'0:%06.3f',7,7,%s"),
		"a rate a sensor":      lines("Resp sampling rate: 25 Hz\nECG sample rate (samples/s): 360\nOther sampling rate: 50 Hz\nI (uV)\n", value),
		"Shift JIS":            rows("time,I(\x83\xcaV)\n", "%.5f,%s"),
		"Tera Term":            rows("", "[Sat Mar 14 12:00:%06.3f 2020] I:%s uV"),
		"ESP-IDF":              lines("", func(i int) string { return fmt.Sprintf("I (%.0f) I: %s uV", 500+1000*seconds(i), value(i)) }),
	} {
		t.Run(name, func(t *testing.T) {
			record := formattest.Read(t, Read, []byte(text))
			lead := slices.IndexFunc(record.Leads, func(lead signal.Lead) bool { return !lead.NotECG })
			if lead < 0 || record.Leads[lead].Name != "I" || !record.Leads[lead].Calibrated() || record.Rate != 360 {
				t.Fatalf("got %+v at %v Hz; %q", record.Leads, record.Rate, record.Warnings)
			}
			formattest.Lead(t, record, lead, want...)
		})
	}
}

func TestTheFirstLineOfOneColumn(t *testing.T) {
	for _, c := range []struct {
		first, rest string
		name        string
		want        float64 // the first sample
		warning     string
	}{
		{"0", "0.0\n0.005\n", "", 0, "column's name"},
		{"0", "-0.145\n-0.141\n", "", -0.145, "column's name"},
		{"0", "512\n515\n", "", 512, "column's name"},
		{"0", "0.005\n0\n", "", 0, ""},
		{"0", "0.013\n0.027\n", "", 0, ""},
		{"0", "3\n-2\n", "", 0, ""},
		{"5x2", "512\n515\n", "", nan, "unreadable"},
		{"\xfe483", "512\n515\n", "", nan, "unreadable"},
		{"V5", "512\n515\n", "V5", 512, ""},
		{"ECG thorax", "512\n515\n", "ECG thorax", 512, ""},
		{"ECG (10 uV)", "512\n515\n", "ECG (10 uV)", 512, ""},
	} {
		t.Run(c.first+" "+c.rest, func(t *testing.T) {
			record := formattest.Read(t, Read, []byte(c.first+"\n"+strings.Repeat(c.rest, 20)))
			lead, got := record.Leads[0], formattest.Samples(t, record, 0)[0]
			if formattest.Warned(t, record, c.warning); lead.Name != c.name || lead.NotECG || !formattest.Near(got, c.want, 0) {
				t.Errorf("got %+v, beginning with %g", lead, got)
			}
		})
	}
}
