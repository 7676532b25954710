package format_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/internal/formattest"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/signaltest"
)

// listing describes one output of the WFDB library's rdsamp.
type listing struct {
	record, file string
	leads        []int // nil is all
	from         int   // in rows
	// perRow is the number of our samples that rdsamp averaged into a row, rounding to a count.
	perRow int
	// baselines is set for a listing in counts; the last serves the remaining columns.
	baselines []float64
	invalid   float64 // the count that shows a gap
}

func TestWFDBSamplesEqualRdsamps(t *testing.T) {
	zero := []float64{0}
	for _, l := range []listing{
		{record: "100", file: "2b", leads: []int{1}, from: 1, baselines: []float64{1024}},
		{record: "100_3chan", file: "2c"},
		{record: "test01_00s", file: "1a", baselines: zero},
		{record: "test01_00s_skewframe", file: "4a", perRow: 2, baselines: zero},
		{record: "test01_00s_skewframe", file: "4d"},
		{record: "binformats", file: "1f", baselines: zero},
		{record: "flacformats", file: "flac", baselines: zero},
		{record: "3000003_0003", file: "1d", leads: []int{1}, from: 125},
		{record: "310derive", file: "2d", from: 2, baselines: zero},
		{record: "311derive", file: "2e", from: 1},
		{record: "a103l", file: "1b", leads: []int{2, 0}, from: 12500},
		{record: "a103l", file: "1c", leads: []int{0, 1}, from: 20000, baselines: zero},
		{record: "03700181", file: "4b", perRow: 4, baselines: []float64{0, -1605, 0}},
		{record: "03700181", file: "4c", leads: []int{0, 2}, from: 1000, perRow: 4},
		{record: "s0010_re", file: "3b", leads: []int{13, 0, 4, 8, 3}, from: 5000},
		{record: "multi-segment/041s/041s", file: "multi-fixed-d", leads: []int{3, 2, 1}, baselines: []float64{-1600, 0}, invalid: -2048},
		{record: "multi-segment/fixed1/v102s", file: "multi-fixed-c", leads: []int{1, 0, 3}, from: 70000},
		{record: "multi-segment/p000878/p000878-2137-10-26-16-57", file: "multi-variable-d", leads: []int{0, 1}, from: 3550,
			baselines: []float64{-128, -64}, invalid: -128},
	} {
		t.Run(l.file, l.check)
	}
}

func (l listing) check(t *testing.T) {
	record := mustOpen(t, signaltest.Formats(t, "wfdb", l.record+".hea"), format.Options{})
	var rows [][]float64
	for _, line := range gunzip(t, "wfdb", "expected", "record-"+l.file+".gz") {
		rows = append(rows, numbers(line))
	}
	perRow := max(l.perRow, 1)
	for column := range rows[0] {
		lead := column
		if l.leads != nil {
			lead = l.leads[column]
		}
		samples, step := formattest.Samples(t, record, lead), record.Leads[lead].Step
		for i, row := range rows {
			var got float32
			for _, sample := range samples[(l.from+i)*perRow:][:perRow] {
				got += sample / float32(perRow)
			}
			if want := l.physical(row[column], column, step); !formattest.Near(got, want, 1e-8+float64(min(perRow-1, 1))*step) {
				t.Fatalf("lead %d, row %d: got %v, want %v", lead, i, got, want)
			}
		}
	}
}

func (l listing) physical(value float64, column int, step float64) float64 {
	switch {
	case l.baselines == nil:
		return value
	case l.invalid != 0 && value == l.invalid:
		return math.NaN()
	}
	return (value - l.baselines[min(column, len(l.baselines)-1)]) * step
}

func TestWFDBAnnotationsEqualRdanns(t *testing.T) {
	for name, listing := range map[string]string{"100.atr": "ann-1.gz", "12726.anI": "ann-2.gz", "1003.atr": "ann-3.gz"} {
		got, err := wfdb.ReadAnnotations(signaltest.Formats(t, "wfdb", name))
		lines := gunzip(t, "wfdb", "expected", listing)
		if err != nil || len(got) != len(lines) {
			t.Fatalf("%s: %d annotations, want %d; error %v", name, len(got), len(lines), err)
		}
		for i, a := range got {
			text := fmt.Sprint(a.Sample, " ", a.Symbol, " ", a.Subtype, a.Channel, a.Number, " ", a.Text)
			if want := strings.Join(strings.Fields(lines[i])[1:], " "); strings.TrimSpace(text) != want {
				t.Fatalf("%s: got %q, want %q", name, text, want)
			}
		}
	}
	far, err := wfdb.ReadAnnotations(signaltest.Formats(t, "wfdb", "huge.qrs"))
	if err != nil || len(far) != 1 || far[0] != (signal.Annotation{Sample: 1e10, Symbol: "N"}) {
		t.Errorf("huge.qrs: %+v, %v", far, err)
	}
}

func TestAnyPartOfALongFLACStreamIsFound(t *testing.T) {
	record := mustOpen(t, signaltest.Formats(t, "wfdb", "mixedsignals.hea"), format.Options{})
	whole, part := formattest.Samples(t, record, 1), make([]float32, 5000)
	for _, start := range []int{50000, 4095, 30001, 0} {
		if err := record.Read(part, 1, start); err != nil {
			t.Fatal(err)
		}
		for i, got := range part {
			if !formattest.Near(got, float64(whole[start+i]), 0) {
				t.Fatalf("sample %d: got %v, want %v", start+i, got, whole[start+i])
			}
		}
	}
	constant := mustOpen(t, signaltest.Formats(t, "wfdb", "flac_3_constant.hea"), format.Options{})
	if err := constant.Read(part, 1, constant.Length-len(part)); err != nil || part[len(part)-1] != 0.25 {
		t.Errorf("the last sample is %v; error %v", part[len(part)-1], err)
	}
}
