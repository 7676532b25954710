package rhythm

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
)

const testRate = 1000

// record has a beat for each letter of labels, the first at 0.5 s and beat i after interval(i) ms.
func record(labels string, interval func(i int) int) Input {
	in, sample := Input{Rate: testRate}, 500
	for i, letter := range labels {
		class, _ := signal.ParseClass(string(letter))
		if i > 0 {
			sample += interval(i)
		}
		in.Beats = append(in.Beats, signal.Beat{Sample: sample, Class: class})
	}
	in.Length = sample + 500
	return in
}

func steady(ms int) func(int) int { return func(int) int { return ms } }

func normal(count int) string { return strings.Repeat("N", count) }

func wantSpans(t *testing.T, in Input, kind signal.EventKind, want ...signal.Span) {
	t.Helper()
	var got []signal.Span
	for _, event := range Events(in) {
		if event.Kind == kind {
			got = append(got, event.Span)
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", kind, got, want)
	}
}

func span(start, end int) signal.Span { return signal.Span{Start: start, End: end} }

func TestEctopicPatterns(t *testing.T) {
	event := func(kind signal.EventKind, first, last int) signal.Event {
		return signal.Event{Kind: kind, Span: span(500+1000*first, 501+1000*last)}
	}
	for labels, want := range map[string][]signal.Event{
		"NNVNNSNSSN":   nil,
		"NVNVNN":       nil,
		"NVVN":         {event(signal.Couplet, 1, 2)},
		"NVVVNSSS":     {event(signal.VentricularRun, 1, 3), event(signal.SupraventricularRun, 5, 7)},
		"VNVNVNVNN":    {event(signal.Bigeminy, 0, 6)},
		"NVNNVNNVN":    {event(signal.Trigeminy, 1, 7)},
		"NVNVNVVN":     {event(signal.Couplet, 5, 6)},
		"VNVNVNNVNNVN": {event(signal.Bigeminy, 0, 4), event(signal.Trigeminy, 4, 10)},
	} {
		if got := Events(record(labels, steady(1000))); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", labels, got, want)
		}
	}
}

func TestOnlyReadableSilenceIsAPause(t *testing.T) {
	in := record(normal(6), func(i int) int { return []int{0, 1000, 1000, 3000, 1000, 1000}[i] })
	wantSpans(t, in, signal.Pause, span(2500, 5500))

	tolerant, noisy, fluttering := in, in, in
	tolerant.Limits.PauseSeconds = 3.5
	wantSpans(t, tolerant, signal.Pause)
	noisy.Unreadable = []signal.Span{span(3500, 5000), span(3000, 4000)}
	wantSpans(t, noisy, signal.Pause)
	wantSpans(t, noisy, signal.Unreadable, span(3000, 5000))
	fluttering.Flutter = []signal.Span{span(3000, 5000)}
	wantSpans(t, fluttering, signal.Pause)
	wantSpans(t, fluttering, signal.VentricularFlutter, span(3000, 5000))
	in.Beats[3].AfterGap = true
	wantSpans(t, in, signal.Pause)
}

func TestBeatsInUnreadableTimeMakeNoEvents(t *testing.T) {
	in := record("NVVVN", steady(1000))
	in.Unreadable = []signal.Span{span(2000, 3000)}
	wantSpans(t, in, signal.VentricularRun)
	wantSpans(t, in, signal.Couplet)
}

func TestSustainedRates(t *testing.T) {
	in := record(normal(200), func(i int) int {
		switch {
		case i > 20 && i <= 40:
			return 1500
		case i > 60 && i <= 120, i > 150 && i <= 160:
			return 400
		}
		return 900
	})
	wantSpans(t, in, signal.Bradycardia, span(18500, 47001))
	wantSpans(t, in, signal.Tachycardia, span(66500, 90101))
	in.Limits = Limits{BradycardiaBPM: 35, TachycardiaBPM: 160}
	wantSpans(t, in, signal.Bradycardia)
	wantSpans(t, in, signal.Tachycardia)

	wantSpans(t, record(normal(23), steady(400)), signal.Tachycardia, span(500, 9301))
	wantSpans(t, record(normal(7), steady(1500)), signal.Bradycardia, span(500, 9501))
}

func TestFibrillationFromTheModel(t *testing.T) {
	in := record(normal(100), steady(1000))
	for i := range in.Beats {
		in.Beats[i].AF = 0.05
		if (i >= 30 && i < 60) != (i == 10 || i == 45) {
			in.Beats[i].AF = 0.95
		}
	}
	in.Beats[50].AF = 0
	wantSpans(t, in, signal.AtrialFibrillation, span(30000, 60000))
	in.Unreadable = []signal.Span{span(40000, 42000)}
	wantSpans(t, in, signal.AtrialFibrillation, span(30000, 40000), span(42000, 60000))

	short := record(normal(10), steady(1000))
	for i := range short.Beats {
		short.Beats[i].AF = 0.7
	}
	wantSpans(t, short, signal.AtrialFibrillation, span(0, 10000))
}

func TestFibrillationFromIntervals(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	irregular := record(normal(300), func(int) int { return 500 + random.IntN(600) })
	if burden := Summarise(irregular, Events(irregular)).AFBurden(); burden < 0.95 {
		t.Errorf("random intervals: burden %.2f", burden)
	}
	alternating := record(strings.Repeat("NS", 150), func(i int) int { return 1000 - i%2*400 + random.IntN(20) })
	wantSpans(t, alternating, signal.AtrialFibrillation)
}

func TestEmptyInputs(t *testing.T) {
	for _, in := range []Input{{}, {Rate: 360}, {Rate: 360, Length: 100}, record("N", nil), record("NN", steady(0))} {
		events := Events(in)
		if summary := Summarise(in, events); len(events) > 0 || summary.MeanBPM != 0 || Variability(in).SDNN != 0 {
			t.Errorf("%+v: got %v and %+v", in, events, summary)
		}
	}
}

func day() Input {
	random := rand.New(rand.NewPCG(1, 1))
	in := record(strings.Repeat(normal(95)+"VVNSN", 1000), func(int) int { return 800 + random.IntN(60) })
	for i := range in.Beats {
		in.Beats[i].AF = 0.01
	}
	return in
}

func BenchmarkDay(b *testing.B) {
	in := day()
	events := Events(in)
	for name, work := range map[string]func(){
		"Events":      func() { Events(in) },
		"Summarise":   func() { Summarise(in, events) },
		"Variability": func() { Variability(in) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				work()
			}
		})
	}
}
