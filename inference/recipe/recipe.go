// Package recipe defines how beats become a model's input tensors. A card names
// its recipe, and training, analysis and live input all build tensors through it.
package recipe

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ecglens/signal"
)

// Input is one input of a model, with its shape for a single beat.
type Input struct {
	Name  string
	Shape []int
}

// Size returns the number of values a beat.
func (in Input) Size() int {
	size := 1
	for _, dimension := range in.Shape {
		size *= dimension
	}
	return size
}

// String gives the name and shape, as in "image (3 x 72 x 72)".
func (in Input) String() string {
	return fmt.Sprintf("%s (%s)", in.Name, strings.ReplaceAll(strings.Trim(fmt.Sprint(in.Shape), "[]"), " ", " x "))
}

// Layout describes a recipe's tensors. Each has the beats as its first dimension.
type Layout struct {
	Inputs []Input
	// Batch is the number of beats worth building and running at once.
	Batch int
	// Margin is how many neighbours a side the network looks at along the first
	// dimension: 0 unless it reads its batch as a sequence.
	Margin int
}

// Buffers returns a slice an input with room for count beats, reusing those in dst.
func (l Layout) Buffers(dst [][]float32, count int) [][]float32 {
	if dst == nil {
		dst = make([][]float32, len(l.Inputs))
	}
	for i, input := range l.Inputs {
		dst[i] = slices.Grow(dst[i][:0], count*input.Size())[:count*input.Size()]
	}
	return dst
}

// Fill writes the tensors of beats[from:to] to dst, a slice an input. It sets
// every value, none to NaN, and may be called from several goroutines.
type Fill func(dst [][]float32, from, to int) error

// Recipe builds a model's inputs. It reads only a beat's Sample and AfterGap.
type Recipe interface {
	Layout() Layout
	// Bind measures whatever the recipe needs of the record as a whole. It runs
	// once a classification, even of one beat, so it reads a bounded amount of signal.
	Bind(channel signal.Channel, beats []signal.Beat) (Fill, error)
}

// Spec names a recipe and its options, as a card does.
type Spec struct {
	Name    string            `json:"name"`
	Options map[string]string `json:"options,omitempty"`
}

// Factory makes a recipe, refusing options it does not know.
type Factory func(options map[string]string) (Recipe, error)

var factories = map[string]Factory{}

// Register adds a recipe. Call it from an init function.
func Register(name string, factory Factory) { factories[name] = factory }

// Names lists the recipes in alphabetical order.
func Names() []string { return slices.Sorted(maps.Keys(factories)) }

// New makes the recipe that spec names.
func New(spec Spec) (Recipe, error) {
	factory, ok := factories[spec.Name]
	if !ok {
		return nil, fmt.Errorf("no input recipe is named %q: there are %s", spec.Name, strings.Join(Names(), ", "))
	}
	made, err := factory(spec.Options)
	if err != nil {
		return nil, fmt.Errorf("recipe %s: %w", spec.Name, err)
	}
	return made, nil
}
