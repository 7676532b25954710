package paper

import (
	"testing"
	"time"

	"ecglens/signal"
)

func TestTimesAreWrittenAndReadBack(t *testing.T) {
	record := &signal.Record{Rate: 100, Length: 100 * 3 * 86400, Start: time.Date(2020, 1, 1, 23, 59, 30, 0, time.UTC)}
	for _, c := range []struct {
		wall   bool
		sample int
		text   string
	}{
		{false, 0, "0:00.0"}, {false, 5990, "0:59.9"}, {false, 366100, "1:01:01.0"}, {false, 100 * 90000, "25:00:00.0"},
		{true, 0, "23:59:30.0"}, {true, 3050, "d2 00:00:00.5"}, {true, 100 * 86500, "d3 00:01:10.0"},
	} {
		clock := Clock{Record: record, Wall: c.wall}
		if got := clock.Format(float64(c.sample), 1); got != c.text {
			t.Errorf("sample %d is written %q, want %q", c.sample, got, c.text)
		}
		if got, err := clock.Parse(c.text); got != c.sample || err != nil {
			t.Errorf("%q is read as %d, %v", c.text, got, err)
		}
	}
	clock := Clock{Record: record, Wall: true}
	for text, want := range map[string]int{"00:10": 63000, "12,5": 1250} {
		if got, err := clock.Parse(text); got != want || err != nil {
			t.Errorf("%q is read as %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "noon", "1:75", "-3", "NaN", "Inf", "1:2:3:4", "d9 10:00", "d1 10:00"} {
		if got, err := clock.Parse(text); err == nil {
			t.Errorf("%q is read as %d", text, got)
		}
	}
}
