package quality

import (
	"errors"
	"testing"

	"ecglens/signal"
	"ecglens/signal/internal/ecgtest"
)

// samplesOfEachQuality returns the same heart recorded well and badly.
func samplesOfEachQuality(seconds float64) (clean, fair, noisy, noise, flat []float32) {
	e := ecgtest.Heart{Seconds: seconds, Rate: 250, BPM: 70}.Draw()
	noise = ecgtest.Noise(len(e.Samples), 1)
	with := func(size float32) []float32 {
		return e.Change(e.Span(0, seconds), func(i int, v float32) float32 { return v + size*noise[i] }).Samples
	}
	return e.Samples, with(0.03), with(0.2), noise, make([]float32, len(noise))
}

func TestBestLead(t *testing.T) {
	for _, seconds := range []float64{10, 100} {
		clean, fair, noisy, noise, flat := samplesOfEachQuality(seconds)
		ecg := func(name string) signal.Lead { return signal.Lead{Name: name, Unit: signal.Millivolt} }
		for name, c := range map[string]struct {
			leads   []signal.Lead
			samples [][]float32
			want    int
		}{
			"the first if it is fair": {[]signal.Lead{ecg("A"), ecg("B")}, [][]float32{fair, clean}, 0},
			"lead II if it is fair":   {[]signal.Lead{ecg("III"), ecg("ECG ii")}, [][]float32{clean, fair}, 1},
			"not a noisy lead II":     {[]signal.Lead{ecg("MLII"), ecg("V1")}, [][]float32{noisy, clean}, 1},
			"the only one with beats": {[]signal.Lead{ecg("I"), ecg("II"), ecg("V1")}, [][]float32{flat, noise, noisy}, 2},
			"never what is no ECG":    {[]signal.Lead{{Name: "Pleth", NotECG: true}, ecg("I")}, [][]float32{clean, flat}, 1},
		} {
			if got, err := BestLead(t.Context(), signal.NewRecord(250, c.leads, c.samples)); err != nil || got != c.want {
				t.Errorf("%s, %v s: got lead %d, %v", name, seconds, got, err)
			}
		}
	}
	if _, err := BestLead(t.Context(), signal.NewRecord(250, []signal.Lead{{NotECG: true}}, [][]float32{{0}})); !errors.Is(err, ErrNoECG) {
		t.Errorf("with no ECG: %v", err)
	}
	if got, err := BestLead(t.Context(), signal.NewRecord(250, make([]signal.Lead, 2), make([][]float32, 2))); got != 0 || err != nil {
		t.Errorf("with no samples: %d, %v", got, err)
	}
}

func TestAssess(t *testing.T) {
	for _, seconds := range []float64{2.5, 5} {
		clean, fair, noisy, noise, flat := samplesOfEachQuality(seconds)
		previous := 1.0
		for i, c := range []struct {
			samples []float32
			want    Grade
		}{{clean, Good}, {fair, Good}, {noisy, Noisy}, {noise, Unreadable}, {flat, NoSignal}, {nil, NoSignal}} {
			got := Assess(c.samples, 250)
			if got.Grade != c.want || got.Score > previous || got.Score < 0 {
				t.Errorf("%v s, case %d: got %+v after a score of %.2f, want %v", seconds, i, got, previous, c.want)
			}
			previous = got.Score
		}
	}
}
