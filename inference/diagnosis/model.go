package diagnosis

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"ecglens/inference"
	"ecglens/inference/ort"
	"ecglens/signal/leads"
)

// The built-in models.
const (
	SuperclassModel = "lead12-superclass"
	RhythmModel     = "lead12-rhythm"
)

const defaultThreshold = 0.5

// Model is a loaded diagnosis model. It is safe for concurrent use and needs no closing.
type Model struct {
	// Card always has a threshold a class.
	Card    inference.Card
	session *ort.Session
}

var loadedBuiltins sync.Map // *Model by id

// Load loads a diagnosis model by built-in id, or by the path of a user's card
// or ONNX file. Without ONNX Runtime the error wraps ort.ErrUnavailable.
func Load(idOrPath string) (*Model, error) {
	if model, ok := loadedBuiltins.Load(idOrPath); ok {
		return model.(*Model), nil
	}
	card, onnx, err := inference.Find(idOrPath)
	if err != nil {
		return nil, err
	}
	if card.Task != inference.DiagnosisTask {
		return nil, fmt.Errorf("model %s labels beats and gives no diagnosis: use %s or %s", card.ID, SuperclassModel, RhythmModel)
	}
	if err := ort.Start(); err != nil {
		return nil, err
	}
	model := &Model{Card: card}
	if err := model.open(onnx); err != nil {
		return nil, fmt.Errorf("model %s: %w", idOrPath, err)
	}
	// A user's file may change between two loads.
	if idOrPath == card.ID {
		loadedBuiltins.Store(idOrPath, model)
	}
	return model, nil
}

func (m *Model) open(onnx []byte) (err error) {
	card := &m.Card
	if card.Thresholds == nil {
		card.Thresholds = slices.Repeat([]float64{defaultThreshold}, len(card.Classes))
	}
	switch {
	case card.Recipe.Name != Recipe:
		return fmt.Errorf("the card asks for recipe %q, but a diagnosis model reads %q", card.Recipe.Name, Recipe)
	case len(card.Thresholds) != len(card.Classes):
		return fmt.Errorf("the card has %d thresholds for %d classes", len(card.Thresholds), len(card.Classes))
	case slices.Min(card.Thresholds) <= 0 || slices.Max(card.Thresholds) > 1:
		return fmt.Errorf("the card's thresholds %v are not all probabilities above 0", card.Thresholds)
	}
	if m.session, err = ort.NewSession(onnx); err != nil {
		return err
	}
	fits := func(have, want int) bool { return have < 0 || have == want }
	if inputs := m.session.Inputs; len(inputs) != 1 || !slices.EqualFunc(inputs[0].Shape, inputShape(), fits) {
		return fmt.Errorf("the ONNX file takes %v, but recipe %s gives one input of shape %v", inputs, Recipe, inputShape())
	}
	// A trial run refuses a wrong output now and not at the first record.
	_, err = m.Probabilities(make([]float32, leads.Count*WindowSamples))
	return err
}

func inputShape() []int { return []int{1, leads.Count, WindowSamples} }

// Probabilities scores the samples of a Window, in the order of the card's classes.
func (m *Model) Probabilities(samples []float32) ([]float64, error) {
	outputs, err := m.session.Run(ort.Tensor{Shape: inputShape(), Data: samples})
	if err != nil {
		return nil, err
	}
	output := outputs[max(m.session.Output("probabilities"), 0)]
	if len(output.Data) != len(m.Card.Classes) {
		return nil, fmt.Errorf("the output has shape %v, but the card lists %d classes", output.Shape, len(m.Card.Classes))
	}
	probabilities := make([]float64, len(output.Data))
	for i, value := range output.Data {
		p := float64(value)
		if m.Card.Logits {
			p = 1 / (1 + math.Exp(-p))
		}
		const rounding = 1e-5
		if !(p >= -rounding && p <= 1+rounding) {
			return nil, fmt.Errorf(`the output %g is no probability: if the model gives logits, set "logits" in its card`, value)
		}
		probabilities[i] = min(max(p, 0), 1)
	}
	return probabilities, nil
}
