package diagnosis

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/inference"
	"ecglens/inference/ort/orttest"
)

// ownModel copies a built-in model's network beside an edited card.
func ownModel(t *testing.T, network string, edit func(*inference.Card)) string {
	card, cardErr := inference.FindCard(SuperclassModel)
	_, onnx, onnxErr := inference.Find(network)
	edit(&card)
	text, textErr := json.Marshal(card)
	base := filepath.Join(t.TempDir(), "own")
	if err := errors.Join(cardErr, onnxErr, textErr, os.WriteFile(base+".json", text, 0o666), os.WriteFile(base+".onnx", onnx, 0o666)); err != nil {
		t.Fatal(err)
	}
	return base + ".onnx"
}

func TestOwnModelNeedsNoThresholds(t *testing.T) {
	orttest.Require(t)
	model, err := Load(ownModel(t, SuperclassModel, func(card *inference.Card) { card.Thresholds = nil }))
	if err != nil || model.Card.Thresholds[4] != defaultThreshold {
		t.Fatalf("%+v, %v", model, err)
	}
}

func TestMisfitsAreRefused(t *testing.T) {
	orttest.Require(t)
	for cause, path := range map[string]string{
		"labels beats":        inference.DefaultModel,
		"gives one input":     ownModel(t, inference.DefaultModel, func(*inference.Card) {}),
		"lists 5 classes":     ownModel(t, RhythmModel, func(*inference.Card) {}),
		"1 thresholds":        ownModel(t, SuperclassModel, func(card *inference.Card) { card.Thresholds = []float64{0.5} }),
		`asks for recipe "x"`: ownModel(t, SuperclassModel, func(card *inference.Card) { card.Recipe.Name = "x" }),
	} {
		if _, err := Load(path); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want mention of %q", err, cause)
		}
	}
}
