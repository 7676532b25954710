package picture

import (
	"bytes"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"ecglens/inference/recipe"
	_ "ecglens/inference/recipe/published"
	"ecglens/signal"
	"ecglens/signal/synth"
)

func synthetic(tb testing.TB, seconds float64) (signal.Channel, []signal.Beat) {
	tb.Helper()
	made, err := synth.Make(synth.Options{Rhythm: "sinus", HeartRate: 100, Seconds: seconds, Rate: 250, Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	return made.Record.Channel(0), made.Beats
}

func mustMake(tb testing.TB, channel signal.Channel, beats []signal.Beat, index int, kind Kind, options Options) *Picture {
	tb.Helper()
	made, err := Make(channel, beats, index, kind, options)
	if err != nil {
		tb.Fatal(err)
	}
	return made
}

func TestThePictureIsWhatTheModelSees(t *testing.T) {
	channel, beats := synthetic(t, 10)
	for kind, source := range map[Kind]struct {
		recipe.Spec
		input int
	}{
		Recurrence: {Spec: recipe.Spec{Name: "recurrence"}},
		Rainbow:    {Spec: recipe.Spec{Name: "rainbow-stft"}},
		STFT:       {Spec: recipe.Spec{Name: "rainbow-stft"}, input: 1},
		CWT:        {Spec: recipe.Spec{Name: "cwt-rr-hos"}},
		GASF:       {Spec: recipe.Spec{Name: "image", Options: map[string]string{"kind": "gasf"}}},
		GADF:       {Spec: recipe.Spec{Name: "image", Options: map[string]string{"kind": "gadf"}}},
		MTF:        {Spec: recipe.Spec{Name: "image", Options: map[string]string{"kind": "mtf"}}},
	} {
		made, err := recipe.New(source.Spec)
		if err != nil {
			t.Fatal(err)
		}
		buffers := made.Layout().Buffers(nil, 1)
		fill, err := made.Bind(channel, beats)
		if err == nil {
			err = fill(buffers, 5, 6)
		}
		if err != nil {
			t.Fatal(err)
		}
		shown := mustMake(t, channel, beats, 5, kind, Options{})
		if !slices.Equal(shown.Tensor, buffers[source.input]) || !slices.Equal(shown.Shape, made.Layout().Inputs[source.input].Shape) {
			t.Errorf("%s differs from recipe %s", kind, source.Name)
		}
	}
}

func TestEveryKindIsDescribedAtTheEdgesOfARecord(t *testing.T) {
	channel, _ := synthetic(t, 10)
	beats := []signal.Beat{{Sample: 0}, {Sample: channel.Length() - 1}}
	for _, kind := range Kinds() {
		for index := range beats {
			p := mustMake(t, channel, beats, index, kind, Options{})
			if p.Title == "" || p.Reading == "" || p.Detail == "" || len(p.Legend) < 2 || p.X.From >= 0 || p.X.To <= 0 {
				t.Errorf("%s: %q, %q, %q, %v, %+v", kind, p.Title, p.Reading, p.Detail, p.Legend, p.X)
			}
			if p.Image.Rect.Dx() != p.Shape[2] || !p.Image.Opaque() {
				t.Errorf("%s: the image is %v or not wholly painted", kind, p.Image.Rect)
			}
		}
	}
}

func TestAFastBeatIsPartlyPredicted(t *testing.T) {
	channel, _ := synthetic(t, 10)
	// 0.5 s is 180 samples at 360 Hz: 72 before the peak at 109, and 108 after.
	beats := []signal.Beat{{Sample: 500}, {Sample: 625}, {Sample: 750}, {Sample: 800, AfterGap: true}}
	for index, want := range []signal.Span{{End: 218}, {Start: 37, End: 218}, {Start: 37, End: 270}, {End: 270}} {
		if got := mustMake(t, channel, beats, index, Rainbow, Options{}).Recorded; got != want {
			t.Errorf("beat %d: recorded %v, want %v", index, got, want)
		}
	}
}

func TestTheScalogramsRedPeakIsTheRWave(t *testing.T) {
	channel, beats := synthetic(t, 10)
	p := mustMake(t, channel, beats, 5, CWT, Options{})
	row := p.Tensor[19*100:][:100] // 20 Hz
	column := slices.Index(row, slices.Max(row))
	if at := p.Instants((float64(column)+0.5)/100, 0.8); len(at) != 1 || math.Abs(at[0]) > 10 {
		t.Errorf("the strongest coefficient stands for %v ms", at)
	}
	if colour := p.Image.RGBAAt(column, 99-19); colour.R < 2*(colour.B/2+20) {
		t.Errorf("it is painted %v", colour)
	}
}

func TestInstants(t *testing.T) {
	axis := Axis{From: -300, To: 300}
	for _, test := range []struct {
		kind Kind
		x, y float64
		want []float64
	}{
		{Recurrence, 0.5, 0, []float64{0, 300}},
		{STFT, 0.25, 0.5, []float64{-150}},
		{Rainbow, 0.5, 0.1, []float64{0}},
		{Rainbow, 0.5, 0.2, []float64{-150, 150}},
		{Rainbow, 0.5, 0.9, nil},
		{GASF, 1.1, 0.5, nil},
	} {
		p := Picture{Kind: test.kind, X: axis, Y: axis}
		if got := p.Instants(test.x, test.y); !slices.Equal(got, test.want) {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestEachOptionChangesThePicture(t *testing.T) {
	channel, beats := synthetic(t, 10)
	for kind, variants := range map[Kind][]Options{
		Recurrence: {{Wavelet: "db6"}, {Levels: 1}, {Levels: MaxLevels}, {Threshold: 0.1}, {Distances: true}, {Component: "D2"}},
		CWT:        {{ContinuousWavelet: "morl"}, {ContinuousWavelet: "gaus4"}, {ContinuousWavelet: "gaus8"}},
	} {
		usual := mustMake(t, channel, beats, 5, kind, DefaultOptions())
		for _, options := range variants {
			if p := mustMake(t, channel, beats, 5, kind, options); bytes.Equal(p.Image.Pix, usual.Image.Pix) || p.Detail == usual.Detail {
				t.Errorf("%+v changes nothing", options)
			}
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	channel, beats := synthetic(t, 10)
	for want, test := range map[string]struct {
		index   int
		kind    Kind
		options Options
	}{
		"there is no beat": {len(beats), CWT, Options{}},
		"no picture":       {0, "spiral", Options{}},
		"1 to 4 levels":    {0, Recurrence, Options{Levels: 9}},
		"no component":     {0, Recurrence, Options{Component: "A3"}},
	} {
		if _, err := Make(channel, beats, test.index, test.kind, test.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestPNGIsEnlargedWithoutSmoothing(t *testing.T) {
	channel, beats := synthetic(t, 10)
	p := mustMake(t, channel, beats, 5, Recurrence, Options{})
	var file bytes.Buffer
	if err := p.WritePNG(&file, 3); err != nil {
		t.Fatal(err)
	}
	read, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for x := range 3 * 72 {
		if read.At(x, 50) != p.Image.At(x/3, 50/3) {
			t.Fatalf("pixel %d is %v", x, read.At(x, 50))
		}
	}
}

func BenchmarkMainPicturesInTenDays(b *testing.B) {
	channel, beats := synthetic(b, 10*24*3600)
	for b.Loop() {
		for _, kind := range Kinds()[:3] {
			mustMake(b, channel, beats, len(beats)/2, kind, Options{})
		}
	}
}
