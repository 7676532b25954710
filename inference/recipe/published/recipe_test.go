package published

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ecglens/inference/recipe"
	"ecglens/signal"
)

var recipeNames = []string{"recurrence", "rainbow-stft", "image", "cwt", "cwt-rr", "rr-hos", "cwt-rr-hos"}

// heartbeats returns 8 s of smooth beats at uneven intervals.
func heartbeats(rate float64, gain, offset float32) ([]float32, []signal.Beat) {
	samples := slices.Repeat([]float32{offset}, int(8*rate))
	var beats []signal.Beat
	for _, peak := range []float64{1, 1.8, 2.3, 3.4, 4.2, 5, 5.6, 6.6} {
		beats = append(beats, signal.Beat{Sample: int(math.Round(peak * rate))})
		for i := range samples {
			since := float64(i)/rate - peak
			r, t := since/0.02, (since-0.22)/0.06
			samples[i] += gain * float32(math.Exp(-r*r)+0.3*math.Exp(-t*t))
		}
	}
	return samples, beats
}

func tensors(t *testing.T, name string, channel signal.Channel, beats []signal.Beat, from, to int) [][]float32 {
	t.Helper()
	made, err := recipe.New(recipe.Spec{Name: name})
	if err != nil {
		t.Fatal(err)
	}
	fill, err := made.Bind(channel, beats)
	if err != nil {
		t.Fatal(err)
	}
	buffers := made.Layout().Buffers(nil, to-from)
	for _, buffer := range buffers {
		signal.FillGap(buffer)
	}
	if err := fill(buffers, from, to); err != nil {
		t.Fatal(err)
	}
	return buffers
}

func TestEveryValueIsFiniteOnAwkwardInput(t *testing.T) {
	ordinary, _ := heartbeats(360, 1, 0)
	huge, _ := heartbeats(360, 1e37, 0)
	holed := slices.Clone(ordinary)
	signal.FillGap(holed[300:700])
	holed[900] = float32(math.Inf(1))
	last := len(ordinary) - 1
	awkward := []signal.Beat{{Sample: 0}, {Sample: 360}, {Sample: 360}, {Sample: 361}, {Sample: 828, AfterGap: true}, {Sample: last}}
	for title, samples := range map[string][]float32{
		"ordinary": ordinary, "huge": huge, "holed": holed,
		"flat": make([]float32, len(ordinary)), "absent": slices.Repeat([]float32{signal.Gap()}, len(ordinary)),
	} {
		for _, name := range recipeNames {
			for _, beats := range [][]signal.Beat{awkward, awkward[1:2]} {
				for _, values := range tensors(t, name, signal.NewChannel(samples, 360), beats, 0, len(beats)) {
					if at := slices.IndexFunc(values, func(v float32) bool { return v-v != 0 }); at >= 0 {
						t.Errorf("%s of a %s signal: value %d is %g", name, title, at, values[at])
					}
				}
			}
		}
	}
}

func TestABeatDoesNotDependOnItsBatch(t *testing.T) {
	samples, beats := heartbeats(360, 1, 0)
	channel := signal.NewChannel(samples, 360)
	for _, name := range recipeNames {
		whole := tensors(t, name, channel, beats, 0, len(beats))
		for i, alone := range tensors(t, name, channel, beats, 6, 7) {
			if !slices.Equal(alone, whole[i][6*len(alone):][:len(alone)]) {
				t.Errorf("%s: input %d differs", name, i)
			}
		}
	}
}

func TestImagesDoNotDependOnRateGainOrOffset(t *testing.T) {
	samples, beats := heartbeats(360, 1, 0)
	otherSamples, otherBeats := heartbeats(1000, 400, -900)
	for _, name := range []string{"cwt-rr", "image"} {
		want := tensors(t, name, signal.NewChannel(samples, 360), beats, 2, 4)
		for i, got := range tensors(t, name, signal.NewChannel(otherSamples, 1000), otherBeats, 2, 4) {
			var sum float64
			for j := range got {
				sum += math.Abs(float64(got[j] - want[i][j]))
			}
			if mean := sum / float64(len(got)); mean > 0.005 {
				t.Errorf("%s: input %d differs by %g on average", name, i, mean)
			}
		}
	}
}

func TestRRFeaturesWorkedByHand(t *testing.T) {
	// Intervals of 1, 1, 0.5 and 1.5 s; the gap and the 20 s without beats are none.
	beats := []signal.Beat{{Sample: 0}, {Sample: 100}, {Sample: 200}, {Sample: 250}, {Sample: 400}, {Sample: 700, AfterGap: true}, {Sample: 2700}}
	const local = 2.5 / 3
	want := [rrFeatures]float64{-0.5, 0.5, local - 1, 1.0 / 3, 0.5, 1.5, local, 1}
	for i, got := range measureRR(beats, 3, 100) {
		if math.Abs(float64(got)-want[i]) > 1e-6 {
			t.Errorf("feature %d is %g, want %g", i, got, want[i])
		}
	}
}

func TestMomentsWorkedByHand(t *testing.T) {
	// The deviations are -1, -1, -1 and 3, so the central moments are 3, 6 and 21.
	skewness, kurtosis := shapeMoments([]float32{0, 0, 0, 4})
	if math.Abs(float64(skewness)-6/math.Pow(3, 1.5)) > 1e-6 || math.Abs(float64(kurtosis)-(21.0/9-3)) > 1e-6 {
		t.Errorf("skewness %g, kurtosis %g", skewness, kurtosis)
	}
}

func TestBadOptionsAreRefusedByName(t *testing.T) {
	for _, test := range []struct{ recipe, option, value, want string }{
		{"recurrence", "wavelet", "mexh", "bior4.4, sym6, db6"},
		{"recurrence", "levels", "5", "from 1 to 4"},
		{"recurrence", "threshold", "NaN", "between 0 and 1"},
		{"cwt-rr", "wavelet", "db6", "mexh"},
		{"image", "kind", "cwt", "gadf gasf"},
		{"rainbow-stft", "compact", "perhaps", "true or false"},
		{"rr-hos", "wavelet", "mexh", `no option is named "wavelet"`},
	} {
		_, err := recipe.New(recipe.Spec{Name: test.recipe, Options: map[string]string{test.option: test.value}})
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%+v: got %v", test, err)
		}
	}
}
