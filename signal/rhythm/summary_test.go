package rhythm

import (
	"math"
	"strings"
	"testing"
	"time"

	"ecglens/signal"
)

func TestSummary(t *testing.T) {
	// 90 minutes at 60 a minute with every tenth beat V, but for 20 intervals at 120 and 10 at 30.
	in := record(strings.Repeat(normal(9)+"V", 540), func(i int) int {
		switch {
		case i > 100 && i <= 120:
			return 500
		case i > 4000 && i <= 4010:
			return 2000
		}
		return 1000
	})
	in.Unreadable = []signal.Span{span(1000_000, 1100_000)}
	in.Start = time.Date(2020, 1, 1, 9, 40, 0, 0, time.UTC)
	s := Summarise(in, []signal.Event{{Kind: signal.AtrialFibrillation, Span: span(1050_000, 1630_000)}})

	if len(s.Hours) != 3 || s.Hours[0].End != 1200_000 || s.Hours[2].End != in.Length {
		t.Fatalf("hours: %+v", s.Hours)
	}
	for _, check := range []struct {
		name      string
		got, want float64
	}{
		{"recorded", s.RecordedSeconds, 5400},
		{"analysed", s.AnalysedSeconds, 5300},
		{"unreadable", s.UnreadableSeconds, 100},
		{"beats", float64(s.Beats), 5300},
		{"V burden", s.Burden(signal.V), 0.1},
		{"AF burden", s.AFBurden(), 0.1},
		{"mean", s.MeanBPM, 60},
		{"highest", s.Highest.BPM, 120},
		{"time of the highest", float64(s.Highest.Sample), 102_500},
		{"lowest", s.Lowest.BPM, 30},
		{"time of the lowest", float64(s.Lowest.Sample), 3998_500},
		{"longest interval", float64(s.LongestInterval.Len()), 2000},
		{"first hour's beats", float64(s.Hours[0].Beats), 1110},
		{"first hour's AF", s.Hours[0].AFSeconds, 100},
		{"second hour's highest", s.Hours[1].Highest.BPM, 60},
		{"AF episodes", float64(s.Events[signal.AtrialFibrillation]), 1},
	} {
		if math.Abs(check.got-check.want) > 1e-9 {
			t.Errorf("%s: got %v, want %v", check.name, check.got, check.want)
		}
	}
}
