// Package inference loads models, each an ONNX file and a card, and labels beats with them.
package inference

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"ecglens/assets"
)

// DefaultModel is the id of the beat model to use on a new patient.
const DefaultModel = "context"

// ErrUnknownModel means a name that is neither a built-in id nor the path of a model.
var ErrUnknownModel = errors.New("no model is named")

// Builtin lists the cards of the embedded models: the default, the other beat models, then the rest.
func Builtin() []Card { return slices.Clone(builtin()) }

// BuiltinFor lists the embedded models of one task.
func BuiltinFor(task Task) []Card {
	return slices.DeleteFunc(Builtin(), func(card Card) bool { return card.Task != task })
}

var builtin = sync.OnceValue(func() []Card {
	var cards []Card
	paths, _ := fs.Glob(assets.Models, "models/*.json")
	for _, path := range paths {
		// A test shows that every embedded card parses.
		data, _ := assets.Models.ReadFile(path)
		if card, err := ParseCard(data); err == nil {
			cards = append(cards, card)
		}
	}
	rank := func(card Card) string {
		if card.ID == DefaultModel {
			return ""
		}
		return string(card.Task) + card.ID
	}
	slices.SortFunc(cards, func(a, b Card) int { return cmp.Compare(rank(a), rank(b)) })
	return cards
})

// FindCard returns the card of a built-in id, or of the path of a user's card or ONNX file.
func FindCard(idOrPath string) (Card, error) {
	if card, ok := builtinCard(idOrPath); ok {
		return card, nil
	}
	extension := strings.ToLower(filepath.Ext(idOrPath))
	if extension != ".json" && extension != ".onnx" {
		var ids []string
		for _, card := range builtin() {
			ids = append(ids, card.ID)
		}
		return Card{}, fmt.Errorf("%w %q: use %s, or the path of your own .onnx file or .json card",
			ErrUnknownModel, idOrPath, strings.Join(ids, ", "))
	}
	path := sibling(idOrPath, ".json")
	data, err := os.ReadFile(path)
	if err != nil {
		return Card{}, fmt.Errorf("a model needs a card and an ONNX file with the same name: %w", err)
	}
	card, err := ParseCard(data)
	if err != nil {
		return Card{}, fmt.Errorf("%s: %w", path, err)
	}
	return card, nil
}

// Find is FindCard with the bytes of the ONNX file.
func Find(idOrPath string) (Card, []byte, error) {
	card, err := FindCard(idOrPath)
	if err != nil {
		return Card{}, nil, err
	}
	var onnx []byte
	if _, ok := builtinCard(idOrPath); ok {
		onnx, err = assets.Models.ReadFile("models/" + card.ID + ".onnx")
	} else {
		onnx, err = os.ReadFile(sibling(idOrPath, ".onnx"))
	}
	if err != nil {
		return Card{}, nil, fmt.Errorf("model %s has no ONNX file beside its card: %w", card.ID, err)
	}
	return card, onnx, nil
}

func builtinCard(id string) (Card, bool) {
	index := slices.IndexFunc(builtin(), func(card Card) bool { return card.ID == id })
	if index < 0 {
		return Card{}, false
	}
	return builtin()[index], true
}

func sibling(path, extension string) string {
	if strings.EqualFold(filepath.Ext(path), extension) {
		return path
	}
	return strings.TrimSuffix(path, filepath.Ext(path)) + extension
}
