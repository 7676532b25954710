// Package published holds the input recipes of three published beat classifiers:
// Han et al. 2022, Chen et al. and Li et al. 2024. See docs/methods.md.
//
// Every recipe takes the option "shift", which moves each beat by so many samples
// at 360 Hz. The option "compact" gives the few numbers that an image expands
// from, so that a training set takes megabytes and not gigabytes.
package published

import (
	"sync"

	"ecglens/imaging/beatimage"
	"ecglens/inference/recipe"
	"ecglens/signal"
)

// maxShift is the largest "shift", 100 ms.
const maxShift = 36

// writer sets one beat's row of each input. It owns work space and serves one goroutine.
type writer func(rows [][]float32, index int) error

// binder measures a record, and returns a maker of writers for it.
type binder func(source beatimage.Source) (func() writer, error)

// beatRecipe is a recipe that builds each beat by itself.
type beatRecipe struct {
	layout recipe.Layout
	bind   binder
	shift  int
}

func register(name string, build func(*options) (recipe.Layout, binder, error)) {
	recipe.Register(name, func(given map[string]string) (recipe.Recipe, error) {
		o := &options{given: given}
		layout, bind, err := build(o)
		shift := o.whole("shift", 0, -maxShift, maxShift)
		if err := o.check(err); err != nil {
			return nil, err
		}
		return beatRecipe{layout: layout, bind: bind, shift: shift}, nil
	})
}

func (r beatRecipe) Layout() recipe.Layout { return r.layout }

func (r beatRecipe) Bind(channel signal.Channel, beats []signal.Beat) (recipe.Fill, error) {
	newWriter, err := r.bind(beatimage.Source{Channel: channel, Beats: beats, Shift: r.shift})
	if err != nil {
		return nil, err
	}
	writers := sync.Pool{New: func() any { return newWriter() }}
	return func(dst [][]float32, from, to int) error {
		write := writers.Get().(writer)
		defer writers.Put(write)
		rows := make([][]float32, len(dst))
		for index := from; index < to; index++ {
			for i, input := range r.layout.Inputs {
				rows[i] = dst[i][(index-from)*input.Size():][:input.Size()]
			}
			if err := write(rows, index); err != nil {
				return err
			}
		}
		return nil
	}, nil
}
