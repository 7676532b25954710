package text

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"ecglens/signal/format/internal/formattest"
)

const rowCount = 3000

var nan = math.NaN()

// microvolts is a made-up lead with both signs, and values on each side of a thousand.
func microvolts(i int) float64 {
	return math.Round(1200*math.Sin(float64(i)/17) - 145 + float64(i*7%11))
}

// lines writes a header and rowCount rows.
func lines(header string, row func(i int) string) string {
	var text strings.Builder
	text.WriteString(header)
	for i := range rowCount {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

func seconds(i int) float64 { return float64(i) / 360 }

// timed writes a table in microvolts with the given time column.
func timed(heading string, cell func(i int) string) string {
	return lines(heading+",II (µV)\n", func(i int) string { return fmt.Sprint(cell(i), ",", microvolts(i)) })
}

func clockAt(start, layout string) func(int) string {
	origin, _ := time.Parse(time.DateTime, start)
	return func(i int) string { return origin.Add(time.Duration(seconds(i) * 1e9)).Format(layout) }
}

func must(text string, err error) string {
	if err != nil {
		panic(err)
	}
	return text
}

// savedForms are ways of saving one lead II at 360 Hz, all of which must read the same.
func savedForms() map[string]string {
	plain := func(i int) string { return fmt.Sprintf("%.3f,%.3f", seconds(i), microvolts(i)/1000) }
	clean := lines("time,II (mV)\n", plain)
	micro := timed("time", func(i int) string { return fmt.Sprintf("%.4f", seconds(i)) })
	replace := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	random := rand.New(rand.NewPCG(1, 2))
	return map[string]string{
		"clean":              clean,
		"tabs":               replace(",", "\t"),
		"pipes":              replace(",", " | "),
		"spaces":             replace(",", "   "),
		"one space":          replace(",", " "),
		"comma and space":    replace(",", ", "),
		"decimal comma":      replace(",", ";", ".", ","),
		"decimal comma, tab": replace(",", "\t", ".", ","),
		"decimal comma, gap": replace(",", " ", ".", ","),
		"quoted":             `"` + strings.TrimSuffix(replace(",", `","`, ".", ",", "\n", "\"\n\""), `"`),
		"trailing separator": replace("\n", ",\n"),
		"CR LF":              replace("\n", "\r\n"),
		"CR":                 replace("\n", "\r"),
		"double spaced":      replace("\n", "\n\n"),
		"separator rows":     replace("0\n", "0\n,\n"),
		"no last newline":    strings.TrimSpace(clean),
		"typographic minus":  replace("-", "−"),
		"byte-order mark":    "\ufeff" + clean,
		"UTF-16":             must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(micro)),
		"UTF-16, no mark":    must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(micro)),
		"Windows-1252":       must(charmap.Windows1252.NewEncoder().String(micro)),
		"Mac Roman":          must(charmap.Macintosh.NewEncoder().String(micro)),
		"code page 850":      must(charmap.CodePage850.NewEncoder().String(micro)),
		"titles":             "ECG of 3 March, bed 4\n2024\nGain,200\n\n" + clean,
		"total row":          clean + "Total,-435\n",
		"units in cells":     lines("time,II\n", func(i int) string { return fmt.Sprintf("%.3f s, %.0f uV", seconds(i), microvolts(i)) }),
		"colour codes":       replace("\n", "\x1b[0m\n\x1b[32m"),
		"no first time":      replace("\n0.000,", "\n,"),
		"Excel's hint":       "sep=,\n" + clean,
		"footer":             clean + "\nMean,0.2\nEnd of export\n",
		"comment header":     "# " + clean,
		"units row":          lines("Time,II\ns,mV\n", plain),
		"unit line":          lines("Units: mV\nTime,II\n", plain),
		"unit suffix":        lines("t_s,II_mV\n", plain),
		"repeated header":    replace("\n4.000,", "\ntime,II (mV)\n4.000,"),
		"row numbers":        lines(",time,II (mV)\n", func(i int) string { return fmt.Sprint(i, ",", plain(i)) }),
		"time last":          lines("II (uV),time\n", func(i int) string { return fmt.Sprint(microvolts(i), ",", seconds(i)) }),
		"exponents":          lines("time,II (V)\n", func(i int) string { return fmt.Sprintf("%.6e,%.6E", seconds(i), microvolts(i)/1e6) }),
		"thousands":          lines("time;II (uV)\n", func(i int) string { return fmt.Sprintf("%.3f;%s", seconds(i), grouped(microvolts(i))) }),
		"milliseconds":       timed("Time [ms]", func(i int) string { return fmt.Sprintf("%.0f", 5000+1000*seconds(i)) }),
		"unstated ms":        timed("time", func(i int) string { return fmt.Sprintf("%.0f", 1000*seconds(i)) }),
		"micros":             timed("micros", func(i int) string { return fmt.Sprintf("%.0f", 1e6*seconds(i)) }),
		"epoch":              timed("timestamp", func(i int) string { return fmt.Sprintf("%.3f", 1.7e9+seconds(i)) }),
		"hundredths":         timed("time", func(i int) string { return fmt.Sprintf("%.2f", seconds(i)) }),
		"jitter":             timed("time", func(i int) string { return fmt.Sprintf("%.4f", 1+seconds(i)+(random.Float64()-0.5)/450) }),
		"wild jitter":        timed("time", func(i int) string { return fmt.Sprintf("%.4f", 1+seconds(i)+random.NormFloat64()/400) }),
		"bursts":             timed("time", func(i int) string { return fmt.Sprintf("%.5f", seconds(i/12*12)+float64(i%12)*2e-5) }),
		"a stall": timed("time", func(i int) string {
			return fmt.Sprintf("%.4f", seconds(i)+seconds(max(0, 1100-i))*float64(min(i/1000, 1)))
		}),
		"one garbled time":     replace("\n4.000,", "\n4000,"),
		"clock":                timed("time", clockAt("2024-03-01 13:05:00", "15:04:05.000")),
		"clock over midnight":  timed("time", clockAt("2024-03-01 23:59:57", "15:04:05.000")),
		"twelve-hour clock":    timed("time", clockAt("2024-03-01 11:59:57", "1/2/2006 3:04:05.000 PM")),
		"minutes and seconds":  timed("time", clockAt("2024-03-01 11:59:57", "04:05.0")),
		"whole seconds":        timed("time", clockAt("2024-03-01 13:05:00", time.DateTime)),
		"Python's log":         timed("time", clockAt("2024-03-01 13:05:00", "2006-01-02 15:04:05,000")),
		"a column of millis":   timed("time,ms", clockAt("2024-03-01 13:05:00", "15:04:05,000")),
		"pandas' elapsed time": timed("", clockAt("2024-03-01 00:00:00", "0 days 15:04:05.000000")),
		"ISO 8601":             timed("when", clockAt("2024-02-29 23:59:57", time.RFC3339Nano)),
		"stated rate":          lines("Sampling rate: 360 Hz\nII (mV)\n", func(i int) string { return fmt.Sprint(microvolts(i) / 1000) }),
		"stated, with commas":  lines("fs=360\nII (mV)\n", func(i int) string { return strings.Replace(fmt.Sprint(microvolts(i)/1000), ".", ",", 1) }),
		"PhysioNet interval":   lines("'sample interval','II'\n'0.00277778 sec','uV'\n", func(i int) string { return fmt.Sprint(i, ",", microvolts(i)) }),
		"a row a lead":         "Sample rate,360\nII (uV)," + strings.TrimSuffix(strings.ReplaceAll(lines("", func(i int) string { return fmt.Sprint(microvolts(i)) }), "\n", ","), ","),
		"Arduino monitor": lines("\x00\xfe\xf8rl\n13:04:59.100 -> Starting up\n", func(i int) string {
			return fmt.Sprint(clockAt("2024-03-01 13:05:00", "15:04:05.000")(i/12*12), " -> II:", microvolts(i), " uV")
		}),
		"plotter labels": lines("", func(i int) string { return fmt.Sprintf("millis:%.0f,II (uV):%.0f", 1000*seconds(i), microvolts(i)) }),
	}
}

func grouped(value float64) string {
	text := fmt.Sprint(value)
	if math.Abs(value) < 1000 {
		return text
	}
	return text[:len(text)-3] + "," + text[len(text)-3:]
}

func TestTextAsPeopleSaveItReadsTheSame(t *testing.T) {
	want := make([]float64, rowCount)
	for i := range want {
		want[i] = microvolts(i) / 1000
	}
	for name, text := range savedForms() {
		t.Run(name, func(t *testing.T) {
			record := formattest.Read(t, Read, []byte(text))
			if len(record.Leads) != 1 || record.Leads[0].Name != "II" || !record.Leads[0].Calibrated() || record.Rate != 360 {
				t.Fatalf("got %+v at %v Hz; %q", record.Leads, record.Rate, record.Warnings)
			}
			formattest.Lead(t, record, 0, want...)
		})
	}
}

func TestSmallTables(t *testing.T) {
	for _, c := range []struct {
		name, text string
		rate       float64
		warning    string
		leads      [][]float64
	}{
		{"gaps", "t,a,b\n0,1,\n0.01,NaN,2\n0.02,,\n0.03,4,n/a\n", 100, "", [][]float64{{1, nan, nan, 4}, {nan, 2, nan, nan}}},
		{"a garbled first row", "a,b\nabout 1,2\n3,4\n1,2\n", 0, "unreadable", [][]float64{{nan, 3, 1}, {2, 4, 2}}},
		{"dashes for units", "a,b\n-,-\n3,4\n1,2\n", 0, "", [][]float64{{3, 1}, {4, 2}}},
		{"an empty cell among titles", "Report\n\"\"\nfs = 200\n3\n1\n", 200, "", [][]float64{{3, 1}}},
		{"gaps first", "ecg\n\"\"\nnan\n3\n\"\"\n1\n", 0, "", [][]float64{{nan, nan, 3, nan, 1}}},
		{"lost rows", "t,a\n0,5\n.01,1\n.02,2\n.03,1\n.04,2\n.07,3\n.08,1\n.09,2\n", 100, "samples: 2", [][]float64{{5, 1, 2, 1, 2, nan, nan, 3, 1, 2}}},
		{"sample numbers are no rate", "time,a\n0,5\n1,3\n2,4\n3,1\n", 0, "", [][]float64{{5, 3, 4, 1}}},
		{"unless they are milliseconds", "time (ms),a\n0,5\n1,3\n2,4\n", 1000, "", [][]float64{{5, 3, 4}}},
		{"no names", "0.000,5\n0.004,3\n0.008,4\n", 250, "", [][]float64{{5, 3, 4}}},
		{"decimal commas alone", "-0,145\n0,5\n1\n", 0, "", [][]float64{{-0.145, 0.5, 1}}},
		{"two named integers", "a,b\n995,101\n990,102\n993,100\n", 0, "", [][]float64{{995, 990, 993}, {101, 102, 100}}},
		{"two integers or one decimal", "995,101\n990,102\n993,100\n", 0, "read as two columns", [][]float64{{995, 990, 993}, {101, 102, 100}}},
		{"pandas' numbering", "0,1\n0.5,0.1\n0.2,0.3\n0.4,0.1\n", 0, "", [][]float64{{0.5, 0.2, 0.4}, {0.1, 0.3, 0.1}}},
		{"R's row names", "\"a\" \"b\"\n\"1\" 5 6\n\"2\" 3 2\n\"3\" 4 7\n", 0, "", [][]float64{{5, 3, 4}, {6, 2, 7}}},
		{"electrode off", "512\n!\nLeads off\n498\nbattery is low\n5x2\n505\n500\n", 0, "left out", [][]float64{{512, nan, nan, 498, nan, 505, 500}}},
		{"a label a line", ">hr:70\n>ecg:5\n>hr:70\n>ecg:3\n>hr:71\n>ecg:4\n", 0, "", [][]float64{{5, 3, 4}}},
		{"half a first line", "12\n4,5,-1\n3,2,-4\n5,1,-1\n", 0, "", [][]float64{{4, 3, 5}, {5, 2, 1}, {-1, -4, -1}}},
		{"cut off", "t,a,b\n0,1,2\n0.01,3,4\n0.02,2,1\n0.03,5", 100, "truncated", [][]float64{{1, 3, 2}, {2, 4, 1}}},
		{"a heart rate is no rate", "Heart rate: 70\nNotch frequency: 50 Hz\n1\n3\n2\n", 0, "", [][]float64{{1, 3, 2}}},
		{"uneven times", "time,a\n0,1\n0.1,3\n5,2\n5.01,1\n5.02,2\n9,1\n30,2\n", 0, "evenly", [][]float64{{1, 3, 2, 1, 2, 1, 2}}},
		{"Polar H10", "time,ecg,hr\n1700000000000000000,0.1\n1700000000007692308,0.3,70\n1700000000015384615,0.2\n1700000000023076923,0.1\n" +
			"1700000000030769231,0.2\n", 130, "nanoseconds", [][]float64{{0.1, 0.3, 0.2, 0.1, 0.2}, {nan, 70, nan, nan, nan}}},
	} {
		t.Run(c.name, func(t *testing.T) {
			record := formattest.Read(t, Read, []byte(c.text))
			if record.Rate != c.rate || len(record.Leads) != len(c.leads) {
				t.Fatalf("got %+v at %v Hz; %q", record.Leads, record.Rate, record.Warnings)
			}
			formattest.Warned(t, record, c.warning)
			for i, want := range c.leads {
				formattest.Lead(t, record, i, want...)
			}
		})
	}
}

func TestANumberCutInHalfIsLeftOut(t *testing.T) {
	text := savedForms()["clean"]
	record := formattest.Read(t, Read, []byte(text[:len(text)-3]))
	if formattest.Warned(t, record, "truncated"); record.Length != rowCount-1 {
		t.Errorf("got %d samples", record.Length)
	}
}

func TestTablesThatCannotBeReadWithCertaintyAreRefused(t *testing.T) {
	formattest.Refused(t, Read, []byte("time,ecg\n0,000,-0,145\n0,004,-0,140\n0,008,0,020\n"), "semicolons")
	formattest.Refused(t, Read, []byte("time,ecg\n0.012,1\n0.008,2\n0.004,1\n0,3\n"), "backwards")
}

func TestOtherChannelsAreNotTakenForECG(t *testing.T) {
	record := formattest.Read(t, Read, []byte("acc_x,gain,EKG,ABP (mmHg)\n1,2,3,4\n0,1,2,3\n1,2,3,4\n"))
	for i, lead := range record.Leads {
		if lead.NotECG == (i == 2) {
			t.Errorf("%+v", lead)
		}
	}
}

func TestGuardLeavesNoCellThatBeginsAFormula(t *testing.T) {
	for text, want := range map[string]string{"=1+1": "'=1+1", "\t@A1": "'@A1", "a;-b, +c": "a;'-b,' +c", "V1-V2": "V1-V2"} {
		if got := Guard(text); got != want || unguard(got) != strings.TrimSpace(text) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	var seeds [][]byte
	for _, text := range savedForms() {
		seeds = append(seeds, []byte(text[:160]))
	}
	formattest.Fuzz(f, Read, append(seeds, []byte("Device,\"Watch6,7\"\nSample Rate,512 hertz\nUnit,µV\n-1,5\n2\n"))...)
}

func FuzzReadAnnotations(f *testing.F) {
	f.Add([]byte("sample,time_s,symbol,text\n5,0.1,'+,(N\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if annotations, _ := ReadAnnotations(formattest.File(data)); len(annotations) > len(data) {
			t.Errorf("%d annotations from %d bytes", len(annotations), len(data))
		}
	})
}

// BenchmarkReadAnHour reads an hour of a time column and two leads at 250 Hz.
func BenchmarkReadAnHour(b *testing.B) {
	data := []byte("time,I,II\n")
	for i := range 3600 * 250 {
		data = fmt.Appendf(data, "%.3f,%.3f,%.3f\n", float64(i)/250, microvolts(i)/1000, microvolts(i+9)/1000)
	}
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		formattest.Read(b, Read, data)
	}
}
