package inference

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"ecglens/inference/recipe"
	"ecglens/inference/score"
	"ecglens/signal"
)

// CardVersion is the newest card format that this release reads.
const CardVersion = 1

// Task is the kind of answer a model gives.
type Task string

// The tasks.
const (
	BeatTask      Task = "beats"     // one class a beat
	DiagnosisTask Task = "diagnosis" // several findings a 12-lead record
)

// Card describes a model: what it reads, what it answers, and how far to trust it.
type Card struct {
	Version int    `json:"version"`
	ID      string `json:"id"`
	Title   string `json:"title,omitempty"`
	Summary string `json:"summary,omitempty"`
	Task    Task   `json:"task"`
	// Classes names the columns of the model's output.
	Classes []string    `json:"classes"`
	Recipe  recipe.Spec `json:"recipe"`
	// Logits is set when the output still needs a softmax.
	Logits bool `json:"logits,omitempty"`
	// Thresholds holds, for a diagnosis model, the probability from which each class is positive.
	Thresholds []float64     `json:"thresholds,omitempty"`
	TrainedOn  []TrainingSet `json:"trained_on,omitempty"`
	// Protocol says in words how the data were split, and Split names that split in package protocol.
	Protocol string `json:"protocol,omitempty"`
	Split    string `json:"split,omitempty"`
	Test     *Test  `json:"test,omitempty"`
	Command  string `json:"command,omitempty"` // repeats the training
	// Limits are cautions that a user should read beside the figures.
	Limits []string `json:"limits,omitempty"`
}

// TrainingSet lists the records of one database that a model learned from.
type TrainingSet struct {
	Database string   `json:"database"`
	Credit   string   `json:"credit,omitempty"`
	Rate     float64  `json:"rate_hz,omitempty"`
	Records  []string `json:"records,omitempty"`
	// Folds stands in for Records where a database is divided into numbered folds.
	Folds []int `json:"folds,omitempty"`
}

// Test is a model's measured result.
type Test struct {
	Description string `json:"description"` // which beats or records, and end to end or at reference
	// Confusion has a row a reference class and a column a predicted one, in the card's class order.
	Confusion [][]int `json:"confusion,omitempty"`
	Missed    []int   `json:"missed,omitempty"`
	Extra     []int   `json:"extra,omitempty"`
	// Labels holds a diagnosis model's matrix a class: [[TN, FP], [FN, TP]].
	Labels  map[string][2][2]int `json:"labels,omitempty"`
	Figures map[string]float64   `json:"figures,omitempty"`
}

// ParseCard reads a card and checks that it is complete.
func ParseCard(data []byte) (Card, error) {
	card := Card{Version: 1, Task: BeatTask}
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\ufeff")), &card); err != nil {
		return Card{}, fmt.Errorf("the card is not valid JSON in UTF-8: %w", err)
	}
	switch {
	case card.Version > CardVersion:
		return Card{}, fmt.Errorf("the card has version %d and this release reads up to %d: update ECG Lens", card.Version, CardVersion)
	case card.ID == "":
		return Card{}, errors.New(`the card has no "id"`)
	case card.Recipe.Name == "":
		return Card{}, errors.New(`the card names no "recipe"`)
	case len(card.Classes) < 2:
		return Card{}, errors.New(`the card needs at least two "classes"`)
	case card.Task == DiagnosisTask:
		return card, nil
	case card.Task != BeatTask:
		return Card{}, fmt.Errorf("the card's task is %q, not %q or %q", card.Task, BeatTask, DiagnosisTask)
	}
	_, err := card.BeatClasses()
	return card, err
}

// BeatClasses returns the class of each output column of a beat model.
func (c Card) BeatClasses() ([]signal.Class, error) {
	var classes []signal.Class
	for _, name := range c.Classes {
		class, err := signal.ParseClass(name)
		if err != nil {
			return nil, fmt.Errorf("the card's classes: %w", err)
		}
		if slices.Contains(classes, class) {
			return nil, fmt.Errorf("the card lists class %s twice", class)
		}
		classes = append(classes, class)
	}
	return classes, nil
}

// TestConfusion returns a beat model's own test matrix, and false if the card has none that fits its classes.
func (c Card) TestConfusion() (confusion score.Confusion, ok bool) {
	classes, err := c.BeatClasses()
	if err != nil || c.Test == nil || len(c.Test.Confusion) != len(classes) {
		return confusion, false
	}
	for row, class := range classes {
		if len(c.Test.Confusion[row]) != len(classes) {
			return score.Confusion{}, false
		}
		for column, count := range c.Test.Confusion[row] {
			confusion.Counts[class][classes[column]] = count
		}
		if len(c.Test.Missed) == len(classes) && len(c.Test.Extra) == len(classes) {
			confusion.Missed[class], confusion.Extra[class] = c.Test.Missed[row], c.Test.Extra[row]
		}
	}
	return confusion, true
}

// TrainedOnRecord reports whether the card lists a record of this name and
// rate. It serves only to warn beside a score; no analysis consults it.
func (c Card) TrainedOnRecord(record *signal.Record) bool {
	return slices.ContainsFunc(c.TrainedOn, func(set TrainingSet) bool {
		return (set.Rate == 0 || set.Rate == record.Rate) && slices.Contains(set.Records, record.Name)
	})
}
