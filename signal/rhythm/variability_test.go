package rhythm

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"ecglens/signal"
)

// The reference is NeuroKit2's: python -m ecgtrain.crosscheck.hrv > testdata/hrv.json
func TestVariabilityAgreesWithNeuroKit(t *testing.T) {
	data, err := os.ReadFile("testdata/hrv.json")
	if err != nil {
		t.Fatal(err)
	}
	var reference struct {
		Intervals []int
		Cases     []struct {
			Ectopic  []int
			Measures map[string]float64
		}
	}
	if err := json.Unmarshal(data, &reference); err != nil || len(reference.Cases) == 0 {
		t.Fatal("no cases: ", err)
	}
	for _, c := range reference.Cases {
		in := record(normal(len(reference.Intervals)+1), func(i int) int { return reference.Intervals[i-1] })
		for _, i := range c.Ectopic {
			in.Beats[i].Class = signal.V
		}
		h := VariabilityGiven(in, nil)
		const exact, spectral = 1e-6, 0.05 // the two spectra differ in spline and window placement
		for name, check := range map[string]struct{ got, tolerance float64 }{
			"MeanNN": {h.MeanNN, exact}, "SDNN": {h.SDNN, exact}, "RMSSD": {h.RMSSD, exact},
			"pNN50": {h.PNN50, exact}, "SD1": {h.SD1, exact}, "SD2": {h.SD2, exact},
			"SDANN5": {h.SDANN, exact}, "SDNNI5": {h.SDNNIndex, exact}, "HTI": {h.TriangularIndex, exact},
			"VLF": {h.VLF, spectral}, "LF": {h.LF, spectral}, "HF": {h.HF, spectral}, "LFHF": {h.LFHF, spectral},
		} {
			if want := c.Measures[name]; !(math.Abs(check.got/want-1) <= check.tolerance) {
				t.Errorf("%d ectopic beats, %s: got %.4f, want %.4f", len(c.Ectopic), name, check.got, want)
			}
		}
	}
}

func TestVariabilityLeavesOutWhatIsNotSinusRhythm(t *testing.T) {
	in := record("NNNNVNNNNNNNNNNN", func(i int) int {
		return []int{0, 800, 800, 800, 500, 1100, 800, 800, 1600, 800, 800, 900, 800, 640, 910, 555}[i]
	})
	in.Beats[11].AfterGap = true
	af := signal.Event{Kind: signal.AtrialFibrillation, Span: span(in.Beats[13].Sample, in.Length)}
	h := VariabilityGiven(in, []signal.Event{af})
	if h.Intervals != 8 || h.MeanNN != 800 || h.SDNN != 0 || h.RMSSD != 0 || h.SpectrumSeconds != 0 {
		t.Errorf("got %+v, want eight intervals of 800 ms and no spectrum", h)
	}
}
