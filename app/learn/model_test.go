package learn

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"ecglens/app/analysis"
	"ecglens/inference/inferencetest"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/rhythm"
	"ecglens/signal/synth"
)

func ignore(float64) {}

// analyse runs the default analysis, and returns its accuracy and the share of the time that it calls AF.
func analyse(t *testing.T, options synth.Options) (accuracy, fibrillation float64) {
	made, err := synth.Make(options)
	if err != nil {
		t.Fatal(err)
	}
	result, err := analysis.Run(t.Context(), made.Record, analysis.Options{Model: inferencetest.Model(t, "")})
	if err != nil {
		t.Fatal(err)
	}
	for _, event := range rhythm.Events(result.Rhythm(made.Record, rhythm.DefaultLimits())) {
		if event.Kind == signal.AtrialFibrillation {
			fibrillation += float64(event.Len()) / float64(made.Record.Length)
		}
	}
	return score.Tally(score.Match(made.Beats, result.Beats, made.Record.Rate, nil), made.Beats, result.Beats).Accuracy(), fibrillation
}

func TestTheDefaultAnalysisAgreesWithSyntheticRhythms(t *testing.T) {
	for _, name := range []string{"sinus", "pac", "pvc", "bigeminy", "af"} {
		for seed, rate := range []float64{360, 125, 250, 500} {
			accuracy, fibrillation := analyse(t, synth.Options{Rhythm: name, Seed: uint64(seed), Rate: rate})
			t.Logf("%-8s seed %d, %g Hz: %.1f %% of beats right, AF %.0f %% of the time", name, seed, rate, 100*accuracy, 100*fibrillation)
			if (name == "af" && fibrillation < 0.8) || (name != "af" && (accuracy < 0.95 || fibrillation > 0)) {
				t.Fail()
			}
		}
	}
}

func TestAPVCsLabelRestsOnItsOwnWaves(t *testing.T) {
	strip := synthetic(t, Synthetic{Rhythm: "pvc"})
	truth := slices.Clone(strip.Beats)
	e, err := Explain(t.Context(), inferencetest.Model(t, ""), strip.Specimen, ignore)
	if err != nil {
		t.Fatal(err)
	}
	strongest := e.Strongest()
	if e.Answer.Class != signal.V || strongest.From > 300 || strongest.To < 0 || e.Reliance(40) <= e.Reliance(480) || !e.ByUsual || e.OnTime == nil {
		t.Errorf("%+v rests on %+v", e.Answer, strongest)
	}
	if !slices.Equal(strip.Beats, truth) {
		t.Error("the caller's beats were changed")
	}
}

func TestHidingChangesOnlyItsSpan(t *testing.T) {
	beat := Specimen{Channel: signal.NewChannel([]float32{9, 1, 7, 7, 7, 5, 9}, 1000), Beats: []signal.Beat{{Sample: 3}}}
	for want, cover := range map[[7]float32]Waveform{
		{9, 1, 2, 3, 4, 5, 9}:  {},
		{9, 1, 7, 13, 9, 5, 9}: {Samples: []float32{0, 10, 0, 0}, Peak: 1, Rate: 500},
	} {
		var got [7]float32
		s := beat.hiding(-2, 2, cover)
		if err := errors.Join(s.Channel.Read(got[:3], 0), s.Channel.Read(got[3:], 3)); err != nil || got != want {
			t.Errorf("got %v (%v), want %v", got, err, want)
		}
	}
}

func TestRetimingKeepsTheBeatsAndEvensTheirIntervals(t *testing.T) {
	s := synthetic(t, Synthetic{Rhythm: "pvc"}).Specimen
	before, _ := s.Measure()
	moved := s.retimed(before)
	if after, _ := moved.Measure(); math.Abs(after.Before-before.UsualRR) > 0.005 || math.Abs(after.After-before.UsualRR) > 0.005 {
		t.Errorf("the intervals are %g and %g s, and usually %g s", after.Before, after.After, before.UsualRR)
	}
	for i := s.Index - 1; i <= s.Index+1; i++ {
		want, got := make([]float32, 80), make([]float32, 80)
		err := errors.Join(s.Channel.Read(want, s.Beats[i].Sample-40), moved.Channel.Read(got, moved.Beats[i].Sample-40))
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("beat %d changed (%v)", i, err)
		}
	}
}

func TestTheMapKeepsClassesTogether(t *testing.T) {
	strip := synthetic(t, Synthetic{Rhythm: "trigeminy"})
	points, err := MapBeats(t.Context(), inferencetest.Model(t, ""), strip.Channel, strip.Beats, ignore)
	if err != nil || len(points) != len(strip.Beats) {
		t.Fatal(len(points), err)
	}
	strays := 0
	for i, p := range points {
		nearest, least := 0, math.Inf(1)
		for j, q := range points {
			if d := math.Hypot(p.X-q.X, p.Y-q.Y); j != i && d < least {
				nearest, least = j, d
			}
		}
		if strip.Beats[nearest].Class != strip.Beats[i].Class {
			strays++
		}
	}
	if strays > 2 {
		t.Errorf("%d of %d beats lie next to one of another class", strays, len(points))
	}
}

func TestTheMapsSampleKeepsRareClassesWhole(t *testing.T) {
	beats := make([]signal.Beat, 100_000)
	for i := 0; i < len(beats); i += 10 {
		beats[i].Class = signal.V
	}
	beats[5].Class, beats[99_995].Class = signal.F, signal.F
	chosen, counts := sampleByClass(beats, MapLimit), map[signal.Class]int{}
	for _, i := range chosen {
		counts[beats[i].Class]++
	}
	if counts[signal.F] != 2 || counts[signal.V] != 499 || counts[signal.N] != 499 || chosen[MapLimit-2] < 99_000 {
		t.Errorf("chose %v, up to beat %d", counts, chosen[len(chosen)-2])
	}
}

func TestLongWorkStopsWhenCancelled(t *testing.T) {
	strip, model := synthetic(t, Synthetic{Rhythm: "pvc"}), inferencetest.Model(t, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, explainErr := Explain(ctx, model, strip.Specimen, ignore)
	_, mapErr := MapBeats(ctx, model, strip.Channel, strip.Beats, ignore)
	if !errors.Is(explainErr, context.Canceled) || !errors.Is(mapErr, context.Canceled) {
		t.Error(explainErr, mapErr)
	}
}

// BenchmarkSliderStep is the background work behind one move of a slider in the synthesiser.
func BenchmarkSliderStep(b *testing.B) {
	model := inferencetest.Model(b, "")
	for b.Loop() {
		strip := synthetic(b, Synthetic{Rhythm: "pvc", Noise: 0.05})
		_, err := Judge(b.Context(), model, strip)
		for _, s := range []Specimen{strip.Specimen, strip.Normal} {
			_, portrayErr := s.Portray("", "recurrence")
			err = errors.Join(err, portrayErr)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkExplain(b *testing.B) {
	strip, model := synthetic(b, Synthetic{Rhythm: "pvc"}), inferencetest.Model(b, "")
	for b.Loop() {
		if _, err := Explain(b.Context(), model, strip.Specimen, ignore); err != nil {
			b.Fatal(err)
		}
	}
}
