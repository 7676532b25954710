package export

import (
	"context"
	"flag"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"ecglens/signal"
	"ecglens/signal/format"
)

// TestMain seeds the property tests, so that every run tries the same cases. Pass -rapid.seed for others.
func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "8")
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

var (
	anyRate = rapid.OneOf(rapid.SampledFrom([]float64{100, 128, 249.89, 250, 360, 511.562, 1000, 1000.0 / 3}), rapid.Float64Range(50, 4000))
	anyLead = rapid.SampledFrom([]signal.Lead{
		{Name: "MLII", Unit: "mV", Step: 0.005}, {Name: "V1", Unit: "mV", Step: 0.00488}, {Name: "-aVR", Unit: "mV"},
		{Name: "chest, left", Unit: "mV"}, {Name: "A2", Step: 1}, {Name: "ABP", Unit: "mmHg", NotECG: true},
	})
	anyLabel = rapid.SampledFrom([]signal.Annotation{
		{Symbol: "N"}, {Symbol: "V"}, {Symbol: "+", Text: "(AFIB"}, {Symbol: `"`, Text: "=cmd; Übelkeit"}, {Symbol: `"`, Text: "N"},
	})
)

func drawRecord(t *rapid.T) (*signal.Record, []signal.Annotation) {
	leads := rapid.SliceOfNDistinct(anyLead, 1, 4, func(lead signal.Lead) string { return lead.Name }).Draw(t, "leads")
	length := rapid.IntRange(3, 700).Draw(t, "length")
	samples := make([][]float32, len(leads))
	for i, lead := range leads {
		step, reach := lead.Step, rapid.SampledFrom([]int{0, 300, 30000, 2000000}).Draw(t, "reach")
		if step == 0 {
			step = math.Pi / 1000
		}
		offset := rapid.IntRange(-5000, 5000).Draw(t, "offset")
		for _, count := range rapid.SliceOfN(rapid.IntRange(-reach, reach), length, length).Draw(t, "counts") {
			samples[i] = append(samples[i], float32(float64(count+offset)*step))
		}
		gap := rapid.IntRange(0, length).Draw(t, "gap")
		signal.FillGap(samples[i][gap:min(gap+rapid.IntRange(0, 50).Draw(t, "gap length"), length)])
	}
	record := signal.NewRecord(anyRate.Draw(t, "rate"), leads, samples)
	record.Start = time.Date(2024, 2, 29, 23, 59, 58, 25e7, time.UTC)
	var annotations []signal.Annotation
	for _, sample := range slices.Sorted(slices.Values(rapid.SliceOfN(rapid.IntRange(0, length-1), 0, 8).Draw(t, "places"))) {
		annotation := anyLabel.Draw(t, "label")
		annotation.Sample = sample
		annotations = append(annotations, annotation)
	}
	return record, annotations
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for _, kind := range Kinds() {
		path := filepath.Join(t.TempDir(), "copy"+kind.Extension)
		t.Run(kind.Name, rapid.MakeCheck(func(t *rapid.T) {
			record, annotations := drawRecord(t)
			if _, err := Write(context.Background(), path, record, Options{Annotations: annotations}); err != nil {
				t.Fatal(err)
			}
			copied, err := format.Open(path, format.Options{})
			if err != nil {
				t.Fatal(err)
			}
			defer copied.Close()
			drift := math.Abs(copied.Rate/record.Rate-1) * float64(record.Length) // samples
			if copied.Length != record.Length || len(copied.Leads) != len(record.Leads) || drift > 0.01 ||
				(kind.HoldsPatient && !copied.Start.Equal(record.Start)) {
				t.Fatalf("got %+v", copied)
			}
			for lead := range record.Leads {
				compareLead(t, kind, record, copied, lead)
			}
			if got, err := format.Reference(copied); err != nil || !slices.Equal(got, annotations) {
				t.Fatalf("annotations: got %+v, want %+v; error %v", got, annotations, err)
			}
		}))
	}
}

func compareLead(t *rapid.T, kind Kind, record, copied *signal.Record, index int) {
	lead, copiedLead := record.Leads[index], copied.Leads[index]
	if copiedLead.Name != lead.Name || copiedLead.Unit != lead.Unit || copiedLead.NotECG != lead.NotECG {
		t.Fatalf("got %+v, want %+v", copiedLead, lead)
	}
	want, got := record.Source.(signal.Memory)[index], make([]float32, record.Length)
	if err := copied.Read(got, index, 0); err != nil {
		t.Fatal(err)
	}
	reach := 0.0
	for _, sample := range want {
		if !signal.IsGap(sample) {
			reach = max(reach, math.Abs(float64(sample)))
		}
	}
	// CSV is exact, WFDB keeps a lead's counts or else half a microvolt, and EDF has 16 bits.
	tolerance := reach * 2e-7
	switch {
	case kind.Name == "EDF+" && (lead.Step == 0 || reach > 30000*lead.Step || lead.Step == 0.00488), kind.Name == "WFDB" && lead.NotECG:
		tolerance += reach / 20000
	case kind.Name == "WFDB" && lead.Step == 0:
		tolerance += 0.0005
	}
	for i := range want {
		if signal.IsGap(got[i]) != signal.IsGap(want[i]) || math.Abs(float64(got[i])-float64(want[i])) > tolerance+1e-9 {
			t.Fatalf("%s, sample %d: got %v, want %v", lead.Name, i, got[i], want[i])
		}
	}
}
