package diagnosis

import (
	"context"
	"slices"

	"ecglens/signal"
	"ecglens/signal/leads"
)

// MaxWindows bounds the work on a long record: ten minutes' worth, spread from end to end.
const MaxWindows = 60

// Input is the windows of a record in which every lead can be read.
type Input struct {
	Windows []Window
	// Skipped counts the windows left out for a dead lead.
	Skipped int
}

// ReadInput computes a record's windows. If leads are missing or uncalibrated,
// or dead in every window, the error is a *LeadError.
func ReadInput(ctx context.Context, record *signal.Record) (Input, error) {
	standard, err := Standard(record)
	if err != nil {
		return Input{}, err
	}
	var input Input
	var dead []leads.Lead
	for _, start := range WindowStarts(standard, MaxWindows) {
		if err := ctx.Err(); err != nil {
			return Input{}, err
		}
		window, err := ReadWindow(standard, start)
		if err != nil {
			return Input{}, err
		}
		if dead = append(dead, window.Dead...); len(window.Dead) > 0 {
			input.Skipped++
		} else {
			input.Windows = append(input.Windows, window)
		}
	}
	if len(input.Windows) == 0 {
		slices.Sort(dead)
		return Input{}, &LeadError{Dead, slices.Compact(dead)}
	}
	return input, nil
}

// Score is a model's answer for one class.
type Score struct {
	Probability float64
	// Strongest is the span of the window with the highest probability.
	Strongest signal.Span
}

// episodic reports whether one beat is enough for a class.
func episodic(class string) bool { return class == "PAC" || class == "PVC" }

// Score returns a score a class: the mean over the windows, or for premature beats the maximum.
func (m *Model) Score(ctx context.Context, input Input) ([]Score, error) {
	scores, highest := make([]Score, len(m.Card.Classes)), make([]float64, len(m.Card.Classes))
	for _, window := range input.Windows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		probabilities, err := m.Probabilities(window.Samples)
		if err != nil {
			return nil, err
		}
		for class, probability := range probabilities {
			scores[class].Probability += probability / float64(len(input.Windows))
			if probability >= highest[class] {
				highest[class], scores[class].Strongest = probability, window.Span
			}
		}
	}
	for class, name := range m.Card.Classes {
		if episodic(name) {
			scores[class].Probability = highest[class]
		}
	}
	return scores, nil
}
