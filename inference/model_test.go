package inference_test

import (
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/assets"
	"ecglens/inference"
	"ecglens/inference/inferencetest"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/synth"
)

// ectopic returns a synthetic lead with premature ventricular beats, and its true beats.
func ectopic(tb testing.TB, seconds float64) (signal.Channel, []signal.Beat) {
	tb.Helper()
	made, err := synth.Make(synth.Options{Rhythm: "pvc", Seconds: seconds, Rate: 360, Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	samples := make([]float32, made.Record.Length)
	if err := made.Record.Read(samples, 0, 0); err != nil {
		tb.Fatal(err)
	}
	return signal.NewChannel(samples, made.Record.Rate), made.Beats
}

func TestEveryEmbeddedCardIsComplete(t *testing.T) {
	paths, _ := fs.Glob(assets.Models, "models/*.json")
	cards := inference.Builtin()
	if len(cards) != len(paths) || cards[0].ID != inference.DefaultModel {
		t.Fatalf("%d of %d cards parse, and the first is %s", len(cards), len(paths), cards[0].ID)
	}
	size := 0
	for _, card := range cards {
		_, onnx, err := inference.Find(card.ID)
		size += len(onnx)
		if err != nil || card.Summary == "" || card.Protocol == "" || card.Command == "" || len(card.TrainedOn) == 0 || card.Test == nil {
			t.Errorf("%s lacks its file, summary, protocol, command, training records or test: %v", card.ID, err)
		}
		if _, ok := card.TestConfusion(); !ok && card.Task == inference.BeatTask {
			t.Errorf("%s has no test matrix", card.ID)
		}
	}
	if size >= 25e6 {
		t.Errorf("the models take %d bytes", size)
	}
}

func TestEveryBeatModelSurvivesAwkwardInput(t *testing.T) {
	beating, _ := ectopic(t, 4)
	gaps := make([]float32, 1440)
	signal.FillGap(gaps)
	channels := []signal.Channel{beating, signal.NewChannel(make([]float32, 1440), 360), signal.NewChannel(gaps, 360)}
	for _, card := range inference.BuiltinFor(inference.BeatTask) {
		model := inferencetest.Model(t, card.ID)
		for _, channel := range channels {
			for _, beats := range [][]signal.Beat{{{Sample: 700}}, {{Sample: 0}, {Sample: 1}, {Sample: 1439, AfterGap: true}}} {
				err := model.Classify(t.Context(), channel, beats, 0, len(beats))
				if err != nil || !beats[len(beats)-1].Classified() {
					t.Errorf("%s: %v, %v", card.ID, beats, err)
				}
			}
		}
	}
}

func TestALabelIsTheSameInAnyBatch(t *testing.T) {
	model := inferencetest.Model(t, "")
	channel, whole := ectopic(t, 2400)
	parts := slices.Clone(whole)
	spans := []signal.Span{{End: 1}, {Start: 1, End: 777}, {Start: 777, End: len(parts)}}
	err := errors.Join(model.Classify(t.Context(), channel, whole, 0, len(whole)), model.ClassifySpans(t.Context(), channel, parts, spans))
	if err != nil {
		t.Fatal(err)
	}
	for i := range whole {
		if math.Abs(float64(whole[i].Confidence()-parts[i].Confidence())) > 1e-3 {
			t.Fatalf("beat %d: %v at once, %v in parts", i, whole[i], parts[i])
		}
	}
}

func TestFeaturesHaveARowABeat(t *testing.T) {
	channel, beats := ectopic(t, 30)
	features, err := inferencetest.Model(t, "").Features(t.Context(), channel, beats, 5, 15)
	if err != nil || len(features) != 10 || len(features[9]) <= signal.NumClasses || slices.Equal(features[0], features[9]) {
		t.Errorf("got %v, %v", features, err)
	}
}

func TestClassifyRefusesBadRangesAndStopsWhenCancelled(t *testing.T) {
	model := inferencetest.Model(t, "")
	channel, beats := ectopic(t, 10)
	if model.Classify(t.Context(), channel, beats, 0, len(beats)+1) == nil {
		t.Error("a range past the last beat was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := model.Classify(ctx, channel, beats, 0, len(beats)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// ownModel writes the default model as a user's pair of files, after change.
func ownModel(t *testing.T, change func(card *inference.Card, onnx *[]byte)) string {
	t.Helper()
	orttest.Require(t)
	card, onnx, err := inference.Find(inference.DefaultModel)
	if err != nil {
		t.Fatal(err)
	}
	card.ID = "mine"
	change(&card, &onnx)
	text, err := json.Marshal(card)
	prefix := filepath.Join(t.TempDir(), "mine")
	if err := errors.Join(err, os.WriteFile(prefix+".json", text, 0o600), os.WriteFile(prefix+".onnx", onnx, 0o600)); err != nil {
		t.Fatal(err)
	}
	return prefix
}

func TestAUsersPairLoadsByEitherFile(t *testing.T) {
	prefix := ownModel(t, func(*inference.Card, *[]byte) {})
	for _, path := range []string{prefix + ".json", prefix + ".onnx"} {
		if model := inferencetest.Model(t, path); model.Card.ID != "mine" || model.Source != path {
			t.Errorf("%s loaded as %s from %s", path, model.Card.ID, model.Source)
		}
	}
}

func TestAModelThatDoesNotFitIsRefusedWithTheReason(t *testing.T) {
	for reason, change := range map[string]func(*inference.Card, *[]byte){
		"the card lists 2 classes":  func(c *inference.Card, _ *[]byte) { c.Classes = []string{"N", "V"} },
		"is no beat class":          func(c *inference.Card, _ *[]byte) { c.Classes = []string{"N", "X"} },
		"no input recipe is named":  func(c *inference.Card, _ *[]byte) { c.Recipe.Name = "nothing" },
		"but recipe recurrence":     func(c *inference.Card, _ *[]byte) { c.Recipe.Name = "recurrence" },
		"update ECG Lens":           func(c *inference.Card, _ *[]byte) { c.Version = inference.CardVersion + 1 },
		"diagnoses 12-lead records": func(c *inference.Card, _ *[]byte) { c.Task = inference.DiagnosisTask },
		"cannot read the model":     func(_ *inference.Card, onnx *[]byte) { *onnx = (*onnx)[:1000] },
		"is empty":                  func(_ *inference.Card, onnx *[]byte) { *onnx = nil },
	} {
		if _, err := inference.Load(ownModel(t, change) + ".onnx"); err == nil || !strings.Contains(err.Error(), reason) {
			t.Errorf("want %q, got %v", reason, err)
		}
	}
}

func TestAVersion1CardOpens(t *testing.T) {
	card, err := inference.FindCard("testdata/card-v1.json")
	confusion, ok := card.TestConfusion()
	if err != nil || !ok || confusion.Counts[signal.V][signal.N] != 2 || confusion.Missed[signal.V] != 1 {
		t.Errorf("got %+v, %v", confusion, err)
	}
	if !card.TrainedOnRecord(&signal.Record{Name: "101", Rate: 360}) || card.TrainedOnRecord(&signal.Record{Name: "101", Rate: 250}) {
		t.Error("training records are not told by name and rate")
	}
}

func BenchmarkDefaultModel(b *testing.B) {
	model := inferencetest.Model(b, "")
	channel, beats := ectopic(b, 4*3600)
	for b.Loop() {
		if err := model.Classify(b.Context(), channel, beats, 0, len(beats)); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(beats)), "µs/beat")
}
