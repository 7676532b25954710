package figures

import (
	"testing"

	"ecglens/app/analysis"
	"ecglens/app/paper"
	"ecglens/app/study/studytest"
	"ecglens/signal"
)

func TestNumbers(t *testing.T) {
	for _, c := range [][2]string{

		{Percent(0.00001), "< 0.1 %"}, {Percent(0.99999), "99.9 %"}, {Percent(0.125), "12.5 %"},
		{Span(2.34), "2.3 s"}, {Span(59.7), "1 min 0 s"}, {Span(90061), "25 h 1 min"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestUnlabelledBeatsAreNotCountedAsNormal(t *testing.T) {
	record := signal.NewChannel(make([]float32, 1000), 100).Record
	snapshot := studytest.Open(record, analysis.Result{Beats: []signal.Beat{{Sample: 100}, {Sample: 200}}}).Snapshot()
	if rows := Beats(snapshot).Rows; rows[0].Value != "2" || rows[1].Value != notAssessed || rows[3].Value != notAssessed {
		t.Errorf("rows %+v", rows)
	}
}

func TestAnUnreadableRecordIsNotReportedAsFreeOfEvents(t *testing.T) {
	record := signal.NewChannel(make([]float32, 1000), 100).Record
	snapshot := studytest.Open(record, analysis.Result{Unreadable: []signal.Span{{End: 1000}}}).Snapshot()
	for _, row := range Events(snapshot, paper.Clock{Record: record}).Rows {
		if row.Value != notAssessed {
			t.Errorf("%s: %s", row.Label, row.Value)
		}
	}
}
