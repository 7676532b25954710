package leads_test

import (
	"math"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/leads/leadstest"
)

func TestSpellings(t *testing.T) {
	for lead, names := range map[leads.Lead][]string{
		leads.I:   {"i", " I ", "Lead I", "LeadI", "DI", "ECG I", "Lead I (Einthoven)", "Ⅰ"},
		leads.II:  {"ii", "MDC_ECG_LEAD_II", "II (mV)", "II [µV]", "D2", "MLII", "Ⅱ"},
		leads.AVR: {"AVR", "avr", "a VR", "ECG-aVR", "-aVR"},
		leads.V1:  {"v1", "V 1", "C1", "EKG V1-Ref", "lead_v1", "V₁"},
	} {
		for _, name := range names {
			if got, ok := leads.Parse(name); !ok || got != lead {
				t.Errorf("%q reads as %v, %v; want %v", name, got, ok, lead)
			}
		}
	}
	for _, name := range []string{"", "ECG", "ECG1", "Lead 2", "V4R", "V7", "V1-V2", "V", "CM5", "Resp"} {
		if got, ok := leads.Parse(name); ok {
			t.Errorf("%q reads as %v", name, got)
		}
	}
}

func requireSameLeads(t *testing.T, set leads.Set, whole *signal.Record) {
	t.Helper()
	got := make([]float32, whole.Length)
	for _, lead := range leads.All() {
		if err := set.Record().Read(got, int(lead), 0); err != nil {
			t.Fatal(err)
		}
		near := func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-5 }
		if !slices.EqualFunc(got, leadstest.Samples(whole, lead), near) {
			t.Errorf("lead %v differs", lead)
		}
	}
}

func TestAnyTwoLimbLeadsGiveTheOthersInAnyOrder(t *testing.T) {
	whole := leadstest.Heart{Rate: 100, Seconds: 2, RR: []float64{1}, Axis: 20}.Record()
	for first := leads.I; first <= leads.AVF; first++ {
		for second := first + 1; second <= leads.AVF; second++ {
			set := leads.Match(leadstest.Keep(whole, leads.V6, second, leads.V1, leads.V3, leads.V2, first, leads.V5, leads.V4))
			if !set.Complete() || len(set.Derived()) != 4 {
				t.Fatalf("from %v and %v: missing %v, derived %v", first, second, set.Missing(), set.Derived())
			}
			requireSameLeads(t, set, whole)
		}
	}
}

func TestCabreraLeadIsTurnedBack(t *testing.T) {
	whole := leadstest.Sinus().Record()
	cabrera := leadstest.Keep(whole, leads.All()...)
	cabrera.Leads[leads.AVR].Name = "-aVR"
	for i := range leadstest.Samples(cabrera, leads.AVR) {
		leadstest.Samples(cabrera, leads.AVR)[i] *= -1
	}
	requireSameLeads(t, leads.Match(cabrera), whole)
}

func TestProperNameBeatsAnAlias(t *testing.T) {
	record := leadstest.Keep(leadstest.Sinus().Record(), append([]leads.Lead{leads.V6}, leads.All()...)...)
	record.Leads[0].Name = "C3" // an EEG electrode
	requireSameLeads(t, leads.Match(record), leadstest.Sinus().Record())
}

func TestMissingLeadsAreNamedAndReadAsGaps(t *testing.T) {
	set := leads.Match(leadstest.Keep(leadstest.Sinus().Record(), leads.II, leads.V1, leads.V2, leads.V3, leads.V4, leads.V5))
	if got, want := leads.Join(set.Missing()), "I, III, aVR, aVL, aVF and V6"; got != want {
		t.Errorf("missing %s, want %s", got, want)
	}
	sample := []float32{0}
	if err := set.Record().Read(sample, int(leads.V6), 0); err != nil || !signal.IsGap(sample[0]) {
		t.Errorf("V6 reads %v, %v", sample, err)
	}
}
