package diagnose

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ecglens/inference/diagnosis"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
	"ecglens/signal/signaltest"
)

func run(tb testing.TB, record *signal.Record) (*Result, error) {
	orttest.Require(tb)
	models, err := Models()
	if err != nil {
		tb.Fatal(err)
	}
	return Run(tb.Context(), record, models)
}

func open(tb testing.TB, elements ...string) *signal.Record {
	record, err := OpenEntry(signaltest.Data(tb, elements...))
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { record.Close() })
	return record
}

// positive diagnoses a record of PTB-XL's validation fold, and requires a finding.
func positive(t *testing.T, name, code string) (*signal.Record, *Result, Finding) {
	t.Helper()
	record := open(t, "ptbxl", "records100", name[:2]+"000", name+"_lr.hea")
	result, err := run(t, record)
	if err != nil {
		t.Fatal(err)
	}
	index := slices.IndexFunc(result.Positives(), func(f Finding) bool { return f.Code == code })
	if index < 0 {
		t.Fatalf("%s is not among: %s", code, result.Headline())
	}
	return record, result, result.Positives()[index]
}

func explain(t *testing.T, record *signal.Record, finding Finding) Explanation {
	t.Helper()
	explanation, err := finding.Explain(t.Context(), record, 0)
	if err != nil || len(explanation.Evidence) == 0 {
		t.Fatalf("%+v, %v", explanation, err)
	}
	return explanation
}

func TestEightShuffledLeadsGiveTheSameFindings(t *testing.T) {
	whole := leadstest.Sinus().Record()
	want, wholeErr := run(t, whole)
	got, err := run(t, leadstest.Keep(whole, leads.V6, leads.V5, leads.V4, leads.V3, leads.V2, leads.V1, leads.II, leads.I))
	if err := errors.Join(wholeErr, err); err != nil {
		t.Fatal(err)
	}
	same := func(a, b Finding) bool { return math.Abs(a.Probability-b.Probability) < 1e-3 }
	if len(got.Findings) != 14 || !slices.EqualFunc(got.Findings, want.Findings, same) || len(got.Notes) != 1 {
		t.Errorf("got %+v, want %+v and a note", got, want.Findings)
	}
}

func TestNoiseGetsNoDiagnosis(t *testing.T) {
	record, random := leadstest.Sinus().Record(), rand.New(rand.NewPCG(1, 1))
	for _, samples := range record.Source.(signal.Memory) {
		for i := range samples {
			samples[i] = float32(random.NormFloat64())
		}
	}
	if _, err := run(t, record); !errors.Is(err, ErrNoBeats) {
		t.Errorf("got %v", err)
	}
}

func TestFibrillationHasNoPRInterval(t *testing.T) {
	_, result, _ := positive(t, "00152", "AF")
	if got := Measurements(result.Waves.Intervals)[1]; got != (Measurement{"PR", Absent}) {
		t.Errorf("got %v", got)
	}
}

func TestRightBundleBranchBlockRestsOnV1(t *testing.T) {
	record, _, finding := positive(t, "01123", "RBBB")
	if explanation := explain(t, record, finding); explanation.Evidence[0].Lead != leads.V1 {
		t.Error(explanation.Sentence())
	}
}

func TestPrematureBeatIsSingledOut(t *testing.T) {
	record, result, finding := positive(t, "00219", "PVC")
	beats, earliest := result.Waves.Beats, 1
	for i := 2; i < len(beats); i++ {
		if beats[i]-beats[i-1] < beats[earliest]-beats[earliest-1] {
			earliest = i
		}
	}
	spans := explain(t, record, finding).Evidence[0].Spans
	premature := signal.Span{Start: beats[earliest] - 10, End: beats[earliest] + 40}
	if 2*len(spans) > len(beats) || !slices.ContainsFunc(spans, func(span signal.Span) bool { return span.Overlap(premature) > 0 }) {
		t.Errorf("the evidence lies at %v, and the premature beat at %v", spans, premature)
	}
}

func TestHeadlineNeverCallsAnAbnormalRecordNormal(t *testing.T) {
	finding := func(code string, probability float64) Finding {
		return Finding{Code: code, Score: diagnosis.Score{Probability: probability}, Threshold: 0.4}
	}
	for want, findings := range map[string][]Finding{
		"Normal ECG":                                  {finding("NORM", 0.9), finding("Normal", 0.9), finding("MI", 0.39)},
		"No finding reaches its threshold":            {finding("NORM", 0.2)},
		"Atrial fibrillation; Hypertrophy (possible)": {finding("NORM", 0.9), finding("HYP", 0.4), finding("AF", 0.8)},
	} {
		if got := (&Result{Findings: findings}).Headline(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// BenchmarkRecord is all that a ten-second file costs: reading, both models and the intervals.
func BenchmarkRecord(b *testing.B) {
	for name, path := range map[string][]string{"100Hz": {"ptbxl", "records100", "00000", "00152_lr.hea"}, "500Hz": {"ludb", "1.hea"}} {
		b.Run(name, func(b *testing.B) {
			once := func() {
				if _, err := run(b, open(b, path...)); err != nil {
					b.Fatal(err)
				}
			}
			once() // loads the models
			for b.Loop() {
				once()
			}
		})
	}
}
