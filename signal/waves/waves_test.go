package waves_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
	"ecglens/signal/waves"
)

func measure(tb testing.TB, record *signal.Record) *waves.Result {
	tb.Helper()
	result, err := waves.Measure(tb.Context(), record, signal.Span{End: record.Length})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

func expect(t *testing.T, name string, got waves.Reading, want, tolerance float64) {
	t.Helper()
	if !got.Present || math.Abs(got.Value-want) > tolerance {
		t.Errorf("%s is %+v, want %g ± %g", name, got, want, tolerance)
	}
}

func TestKnownIntervalsAtAnyRate(t *testing.T) {
	for _, rate := range []float64{250, 360, 500, 1000} {
		heart := leadstest.Sinus()
		heart.Rate = rate
		got := measure(t, heart.Record()).Intervals
		expect(t, "rate", got.HeartRate, 75, 0.2)
		expect(t, "PR", got.PR, leadstest.PR, 10)
		expect(t, "QRS", got.QRS, leadstest.QRS, 12)
		expect(t, "QT", got.QT, leadstest.QT, 16)
		expect(t, "Bazett", got.QTcBazett, got.QT.Value*1.1180, 1) // 1/√0.8
		expect(t, "Fridericia", got.QTcFridericia, got.QT.Value*1.0772, 1)
	}
}

func TestAxisAllRound(t *testing.T) {
	for _, axis := range []float64{-150, -90, -45, 0, 30, 90, 120} {
		heart := leadstest.Sinus()
		heart.Axis = axis
		expect(t, "axis", measure(t, heart.Record()).Axis, axis, 1)
	}
}

func TestFibrillationHasNoPWave(t *testing.T) {
	record := leadstest.Heart{Rate: 500, Seconds: 10, RR: []float64{0.71, 0.93, 0.62, 1.04, 0.85}, Axis: 40, NoP: true}.Record()
	for _, lead := range []leads.Lead{leads.II, leads.V1} {
		for i := range leadstest.Samples(record, lead) {
			leadstest.Samples(record, lead)[i] += float32(0.08 * math.Sin(float64(i)/13+math.Sin(float64(i)/170)))
		}
	}
	result := measure(t, record)
	if result.P.Present() || result.PR.Present {
		t.Errorf("P is %+v and PR %+v", result.P, result.PR)
	}
	expect(t, "QRS", result.Intervals.QRS, leadstest.QRS, 12)
}

func TestEctopicBeatsAndGapsStayOutOfTheMedian(t *testing.T) {
	record := leadstest.Sinus().Record()
	clean := measure(t, record)
	for _, lead := range leads.All() {
		samples := leadstest.Samples(record, lead)
		for i := 1000; i < 1300; i++ {
			samples[i] *= float32(2 * (int(lead)%2*2 - 1))
		}
		signal.FillGap(samples[3000:3500])
	}
	spoilt := measure(t, record)
	if spoilt.Averaged > clean.Averaged-3 {
		t.Errorf("%d of %d beats were averaged", spoilt.Averaged, clean.Averaged)
	}
	expect(t, "rate", spoilt.HeartRate, 75, 1)
	expect(t, "QT", spoilt.QT, clean.QT.Value, 4)
}

func TestPacemakerSpikesAreNotWaves(t *testing.T) {
	for _, height := range []float32{1, 10} {
		record := leadstest.Sinus().Record()
		for _, lead := range leads.All() {
			for onset := 250; onset < record.Length; onset += 400 {
				leadstest.Samples(record, lead)[onset-85] += height
				leadstest.Samples(record, lead)[onset-4] -= height
			}
		}
		got := measure(t, record).Intervals
		expect(t, "rate", got.HeartRate, 75, 0.2)
		expect(t, "QRS", got.QRS, leadstest.QRS, 12)
		expect(t, "QT", got.QT, leadstest.QT, 16)
	}
}

func TestOneLeadGivesIntervalsButNoAxis(t *testing.T) {
	result := measure(t, leadstest.Keep(leadstest.Sinus().Record(), leads.V5))
	expect(t, "PR", result.PR, leadstest.PR, 10)
	if result.Axis.Present {
		t.Errorf("the axis is %+v", result.Axis)
	}
}

func TestNoHeartGivesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, value := range map[string]func() float32{
		"flat": func() float32 { return 0.3 }, "gap": signal.Gap, "noise": func() float32 { return float32(random.NormFloat64()) },
	} {
		for _, seconds := range []float64{0, 0.01, 1, 10} {
			record := leadstest.Heart{Rate: 360, Seconds: seconds, RR: []float64{1}}.Record()
			for _, samples := range record.Source.(signal.Memory) {
				for i := range samples {
					samples[i] = value()
				}
			}
			if got := measure(t, record).Intervals; got != (waves.Intervals{}) {
				t.Errorf("%s of %g s gives %+v", name, seconds, got)
			}
		}
	}
}

func TestAnyHeartRateGivesOrderedMarks(t *testing.T) {
	for rr := 0.2; rr < 4; rr *= 1.2 {
		r := measure(t, leadstest.Heart{Rate: 250, Seconds: 10, RR: []float64{rr}, Axis: 45}.Record())
		if (r.P.Present() && r.P.End > r.QRS.Onset) || (r.T.Present() && r.T.Onset < r.QRS.End) {
			t.Errorf("RR %.2f s: P %v, QRS %v, T %v", rr, r.P, r.QRS, r.T)
		}
	}
}

func BenchmarkMeasure(b *testing.B) {
	record := leadstest.Sinus().Record()
	for b.Loop() {
		measure(b, record)
	}
}
