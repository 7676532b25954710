package waves_test

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/signaltest"
	"ecglens/signal/waves"
)

// markedIntervals returns the median PR, QRS and QT in ms of LUDB's marks, which bracket each wave: ( p ) ( N ) ( t ).
func markedIntervals(marks []signal.Annotation, rate float64) map[string]float64 {
	is := func(i int, symbol string) bool { return i >= 0 && i < len(marks) && marks[i].Symbol == symbol }
	found := map[string][]float64{}
	add := func(name string, from, to int) {
		found[name] = append(found[name], float64(marks[to].Sample-marks[from].Sample)*1000/rate)
	}
	for i := range marks {
		if !is(i-1, "(") || !is(i, "N") || !is(i+1, ")") {
			continue
		}
		add("QRS", i-1, i+1)
		if is(i-4, "(") && is(i-3, "p") {
			add("PR", i-4, i-1)
		}
		if is(i+3, "t") && is(i+4, ")") {
			add("QT", i-1, i+4)
		}
	}
	medians := map[string]float64{}
	for name, values := range found {
		slices.Sort(values)
		medians[name] = (values[(len(values)-1)/2] + values[len(values)/2]) / 2
	}
	return medians
}

// ludbDifferences returns ours less LUDB's by part and interval; NaN where only LUDB has the interval.
func ludbDifferences(t *testing.T) map[[2]string][]float64 {
	paths, _ := filepath.Glob(filepath.Join(signaltest.Data(t, "ludb"), "*.ii"))
	differences := map[[2]string][]float64{}
	for _, path := range paths {
		record, err := format.Open(strings.TrimSuffix(path, "ii")+"hea", format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		marks, err := wfdb.ReadAnnotations(path)
		if err != nil {
			t.Fatal(err)
		}
		part, ours, marked := "other", measure(t, record).Intervals, markedIntervals(marks, record.Rate)
		if number, _ := strconv.Atoi(record.Name); number%8 == 1 {
			part = "tuning"
		}
		for name, reading := range map[string]waves.Reading{"PR": ours.PR, "QRS": ours.QRS, "QT": ours.QT} {
			if !reading.Present {
				reading.Value = math.NaN()
			}
			if reference, ok := marked[name]; ok {
				for _, key := range [][2]string{{part, name}, {"all", name}} {
					differences[key] = append(differences[key], reading.Value-reference)
				}
			} else if reading.Present {
				t.Logf("record %s has a %s that LUDB does not mark", record.Name, name)
			}
		}
		record.Close()
	}
	return differences
}

// The constants were tuned on records 1, 9, 17 ... 193. Run with -v for the figures of docs/twelve-lead.md.
// The limits for QRS and QT guard what is reached; the aims are 10 and 20 ms.
func TestAgainstLUDB(t *testing.T) {
	differences := ludbDifferences(t)
	for _, part := range []string{"tuning", "other", "all"} {
		for _, limit := range []struct {
			name      string
			deviation float64
		}{{"PR", 14}, {"QRS", 17}, {"QT", 32}} {
			marked := differences[[2]string{part, limit.name}]
			measured := slices.DeleteFunc(slices.Clone(marked), math.IsNaN)
			mean, deviation := stat.MeanStdDev(measured, nil)
			t.Logf("%-6s %-3s %d of %d records: mean %+.1f ms, SD %.1f ms", part, limit.name, len(measured), len(marked), mean, deviation)
			if part == "all" && !(math.Abs(mean) <= 15 && deviation <= limit.deviation && 10*len(measured) >= 9*len(marked)) {
				t.Errorf("%s must be measured in 9 of 10 records, with a mean within 15 ms and an SD of at most %g ms", limit.name, limit.deviation)
			}
		}
	}
}
