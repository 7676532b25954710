package score

import (
	"math"
	"slices"
	"testing"

	"ecglens/signal"
)

// beats makes beats from a letter each and their samples.
func beats(t *testing.T, letters string, samples ...int) []signal.Beat {
	t.Helper()
	made := make([]signal.Beat, len(samples))
	for i, sample := range samples {
		class, err := signal.ParseClass(letters[i : i+1])
		if err != nil {
			t.Fatal(err)
		}
		made[i] = signal.Beat{Sample: sample, Class: class}
	}
	return made
}

// At 1000 Hz a sample is a millisecond, so each case can be checked by eye.
func TestMatch(t *testing.T) {
	for _, c := range []struct {
		name             string
		reference, found []int
		skipped          []signal.Span
		want             []Pair
	}{
		{"at the tolerance", []int{1000}, []int{1150}, nil, []Pair{{0, 0}}},
		{"past the tolerance", []int{1000}, []int{1151}, nil, []Pair{{0, None}, {None, 0}}},
		{"the closer detection wins", []int{1000}, []int{900, 1010}, nil, []Pair{{None, 0}, {0, 1}}},
		{"the closer reference wins", []int{1000, 1200}, []int{1140}, nil, []Pair{{0, None}, {1, 0}}},
		{"a closer detection that is taken", []int{1000, 1110}, []int{880, 1100}, nil, []Pair{{0, 0}, {1, 1}}},
		{"flutter is skipped", []int{1000, 5000}, []int{1000, 3000}, []signal.Span{{Start: 2000, End: 6000}}, []Pair{{0, 0}}},
		{"nothing found", []int{1000}, nil, nil, []Pair{{0, None}}},
	} {
		got := Match(beats(t, "NN", c.reference...), beats(t, "NN", c.found...), 1000, c.skipped)
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestMeasuresOfAWorkedExample(t *testing.T) {
	// Of three V beats one is right, one is called N and one is missed. V is also
	// claimed for an N, for no beat at all, and (excused) for an F and a Q.
	reference := beats(t, "VVVNNFQS", 1000, 2000, 3000, 4000, 5000, 6000, 7000, 8000)
	found := beats(t, "VNVNVVSV", 1000, 2000, 4000, 5000, 6000, 7000, 8000, 9000)
	c := Tally(Match(reference, found, 1000, nil), reference, found)
	qrsSe, qrsP := c.Detection()
	for name, pair := range map[string][2]float64{
		"V Se":               {c.Sensitivity(signal.V), 1.0 / 3},
		"V +P":               {c.Predictivity(signal.V), 1.0 / 3},
		"N F1":               {c.F1(signal.N), 0.5},
		"accuracy":           {c.Accuracy(), 3.0 / 9},
		"macro F1":           {c.MacroF1(), (0.5 + 1 + 1.0/3 + 0 + 0) / 5},
		"N against the rest": {c.OneAgainstRestAccuracy(signal.N), 7.0 / 9},
		"QRS Se":             {qrsSe, 7.0 / 8},
		"QRS +P":             {qrsP, 7.0 / 8},
	} {
		if !(math.Abs(pair[0]-pair[1]) < 1e-12) {
			t.Errorf("%s is %v, want %v", name, pair[0], pair[1])
		}
	}
	if !math.IsNaN(c.Predictivity(signal.F)) {
		t.Error("F was never claimed, yet has a +P")
	}
}

func TestSpansFromAnnotations(t *testing.T) {
	annotations := []signal.Annotation{
		{Sample: 10, Symbol: "+", Text: "(AFIB\x00"}, {Sample: 20, Symbol: "["}, {Sample: 30, Symbol: "]"},
		{Sample: 50, Symbol: "+", Text: "(N"}, {Sample: 80, Symbol: "+", Text: "(AFIB"},
	}
	if got := SkippedSpans(annotations, 100); !slices.Equal(got, []signal.Span{{Start: 20, End: 31}}) {
		t.Errorf("skipped %v", got)
	}
	got := CompareSpans(RhythmSpans(annotations, 100, Fibrillation), []signal.Span{{Start: 40, End: 90}}, 10)
	if want := (Duration{Reference: 6, Found: 5, Shared: 2}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCalibrationError(t *testing.T) {
	// Four beats are called N with confidence 0.9, and three of them are.
	reference, found := beats(t, "NNNV", 0, 1000, 2000, 3000), beats(t, "NNNN", 0, 1000, 2000, 3000)
	for i := range found {
		found[i].Probability[signal.N] = 0.9
	}
	if got := Calibrate(Match(reference, found, 1000, nil), reference, found).ExpectedError(); math.Abs(got-0.15) > 1e-6 {
		t.Errorf("got %v, want 0.15", got)
	}
}
