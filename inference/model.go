package inference

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"ecglens/inference/ort"
	"ecglens/inference/recipe"
	"ecglens/signal"
)

// The outputs of a beat model. Only the first is required, and a model with none of that name gives it first.
const (
	probabilitiesOutput = "probabilities" // beats x classes
	featuresOutput      = "features"      // beats x any width
	afOutput            = "af"            // a probability a beat
)

// Model is a loaded beat classifier. It is safe for concurrent use and needs no closing.
type Model struct {
	Card Card
	// Source is the id or path that loads this model again.
	Source string

	recipe  recipe.Recipe
	layout  recipe.Layout
	session *ort.Session
	classes []signal.Class
	// inputOrder holds, for each of the session's inputs, its index in the layout.
	inputOrder []int
}

var loadedBuiltins sync.Map // *Model by id

// Load loads a beat model by built-in id, or by the path of a user's card or
// ONNX file; empty means DefaultModel. A model that does not fit its recipe is
// refused with the reason. Without ONNX Runtime the error wraps ort.ErrUnavailable.
func Load(idOrPath string) (*Model, error) {
	idOrPath = cmp.Or(idOrPath, DefaultModel)
	if model, ok := loadedBuiltins.Load(idOrPath); ok {
		return model.(*Model), nil
	}
	card, onnx, err := Find(idOrPath)
	if err != nil {
		return nil, err
	}
	if card.Task != BeatTask {
		return nil, fmt.Errorf("model %s diagnoses 12-lead records and labels no beats: use it with 'ecglens diagnose'", card.ID)
	}
	if err := ort.Start(); err != nil {
		return nil, err
	}
	model := &Model{Card: card, Source: idOrPath}
	if err := model.open(onnx); err != nil {
		return nil, fmt.Errorf("model %s: %w", idOrPath, err)
	}
	if _, ok := builtinCard(idOrPath); ok {
		loadedBuiltins.Store(idOrPath, model)
	}
	return model, nil
}

// HasAF reports whether the model sets each beat's AF probability.
func (m *Model) HasAF() bool { return m.session.Output(afOutput) >= 0 }

func (m *Model) open(onnx []byte) (err error) {
	if m.classes, err = m.Card.BeatClasses(); err != nil {
		return err
	}
	if m.recipe, err = recipe.New(m.Card.Recipe); err != nil {
		return err
	}
	m.layout = m.recipe.Layout()
	if m.session, err = ort.NewSession(onnx); err != nil {
		return err
	}
	if err := m.matchInputs(); err != nil {
		return err
	}
	// A trial run refuses a wrong output now and not in the middle of an analysis.
	const trialBeats = 2
	outputs, err := m.run(m.layout.Buffers(nil, trialBeats), trialBeats)
	if err != nil {
		return err
	}
	return m.label(make([]signal.Beat, trialBeats), outputs, 0)
}

// matchInputs pairs the file's inputs with the recipe's by name, or else by position.
func (m *Model) matchInputs() error {
	wanted, name := m.layout.Inputs, m.Card.Recipe.Name
	if len(m.session.Inputs) != len(wanted) {
		return fmt.Errorf("the ONNX file takes %d inputs, but recipe %s gives %d: %s", len(m.session.Inputs), name, len(wanted), describe(wanted))
	}
	for position, port := range m.session.Inputs {
		index := slices.IndexFunc(wanted, func(input recipe.Input) bool { return input.Name == port.Name })
		if index < 0 {
			index = position
		}
		if slices.Contains(m.inputOrder, index) {
			return fmt.Errorf("input %q matches none of recipe %s: %s", port.Name, name, describe(wanted))
		}
		fits := func(have, want int) bool { return have < 0 || have == want }
		if len(port.Shape) == 0 || !slices.EqualFunc(port.Shape[1:], wanted[index].Shape, fits) {
			return fmt.Errorf("input %q has shape %v, but recipe %s gives %v for each beat", port.Name, port.Shape, name, wanted[index].Shape)
		}
		if port.Shape[0] >= 0 {
			return fmt.Errorf("input %q takes exactly %d beats: export the model with a dynamic first dimension", port.Name, port.Shape[0])
		}
		m.inputOrder = append(m.inputOrder, index)
	}
	return nil
}

func describe(inputs []recipe.Input) string {
	described := make([]string, len(inputs))
	for i, input := range inputs {
		described[i] = input.String()
	}
	return strings.Join(described, ", ")
}

// run computes the outputs for count beats and checks that each has a row a beat.
func (m *Model) run(buffers [][]float32, count int) ([]ort.Tensor, error) {
	inputs := make([]ort.Tensor, len(m.inputOrder))
	for i, index := range m.inputOrder {
		inputs[i] = ort.Tensor{Shape: append([]int{count}, m.layout.Inputs[index].Shape...), Data: buffers[index]}
	}
	outputs, err := m.session.Run(inputs...)
	if err != nil {
		return nil, err
	}
	for i, output := range outputs {
		if len(output.Shape) == 0 || output.Shape[0] != count || len(output.Data) == 0 {
			return nil, fmt.Errorf("output %q has shape %v for %d beats", m.session.Outputs[i].Name, output.Shape, count)
		}
	}
	return outputs, nil
}
