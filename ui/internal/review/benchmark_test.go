package review

import (
	"testing"

	"ecglens/app/analysis"
	"ecglens/app/study"
	"ecglens/signal"
)

// BenchmarkMillionBeats times the work that follows each edit of a ten-day record.
func BenchmarkMillionBeats(b *testing.B) {
	many := make([]signal.Beat, 1_000_000)
	for i := range many {
		many[i] = signal.Beat{Sample: sampleOf(i), Class: signal.Class(i % 50 / 49 * 2)}
		many[i].Probability[many[i].Class] = 0.5 + float32(i*7919%1000)/2000
	}
	record := &signal.Record{Rate: rate, Length: len(many) * rr, Leads: make([]signal.Lead, 1), Source: signal.Memory{nil}}
	s := study.New(record, nil, study.Options{NoSidecar: true})
	s.SetAnalysis(analysis.Result{Beats: many})
	for name, work := range map[string]func(){
		"all":   func() { beatFilter{}.samples(s.Snapshot()) },
		"class": func() { beatFilter{byClass: true, class: signal.V}.samples(s.Snapshot()) },
		"doubt": func() { beatFilter{subset: leastConfidentFirst}.samples(s.Snapshot()) },
		"strip": func() { summarise(s.Snapshot(), 1920) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
