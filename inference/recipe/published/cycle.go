package published

import (
	"fmt"
	"maps"
	"slices"

	"ecglens/imaging"
	"ecglens/imaging/beatimage"
	"ecglens/inference/recipe"
)

func init() {
	register("rainbow-stft", newRainbowSTFT)
	register("image", newImage)
}

const (
	side = beatimage.CycleSide
	// cycleBatch is small because a beat's images take 1.7 MB, and the network runs fastest within the cache.
	cycleBatch = 2
)

var fields = map[string]func(*beatimage.Cycle) beatimage.Field{
	"rainbow": (*beatimage.Cycle).Rainbow,
	"stft":    (*beatimage.Cycle).STFT,
	"gasf":    (*beatimage.Cycle).GASF,
	"gadf":    (*beatimage.Cycle).GADF,
	"mtf":     (*beatimage.Cycle).MTF,
}

// newRainbowSTFT gives the two coloured images, or in compact form their values before enlarging and colouring.
func newRainbowSTFT(o *options) (recipe.Layout, binder, error) {
	inputs := []recipe.Input{{Name: "rainbow", Shape: []int{3, side, side}}, {Name: "stft", Shape: []int{3, side, side}}}
	store := beatimage.Field.Paint
	if o.flag("compact") {
		inputs[0].Shape, inputs[1].Shape = []int{imaging.RainbowBands, side}, []int{beatimage.STFTSide, beatimage.STFTSide}
		store = func(field beatimage.Field, dst []float32) { copy(dst, field.Values) }
	}
	return recipe.Layout{Inputs: inputs, Batch: cycleBatch}, bindCycle(func() cycleWriter {
		return func(rows [][]float32, cycle *beatimage.Cycle) {
			store(cycle.Rainbow(), rows[0])
			store(cycle.STFT(), rows[1])
		}
	}), nil
}

// newImage gives one coloured image of the standard cycle, shrunk to "size".
func newImage(o *options) (recipe.Layout, binder, error) {
	kind, size := o.text("kind", "rainbow"), o.whole("size", side, 8, side)
	field, ok := fields[kind]
	if !ok {
		return recipe.Layout{}, nil, fmt.Errorf("option kind must be one of %v, not %q", slices.Sorted(maps.Keys(fields)), kind)
	}
	layout := recipe.Layout{Inputs: []recipe.Input{{Name: "image", Shape: []int{3, size, size}}}, Batch: cycleBatch}
	return layout, bindCycle(func() cycleWriter {
		whole := make([]float32, 3*side*side)
		return func(rows [][]float32, cycle *beatimage.Cycle) {
			field(cycle).Paint(whole)
			for channel := range 3 {
				imaging.Shrink(rows[0][channel*size*size:], whole[channel*side*side:], size, side)
			}
		}
	}), nil
}

// cycleWriter sets the rows from a loaded cycle.
type cycleWriter func(rows [][]float32, cycle *beatimage.Cycle)

func bindCycle(newWriter func() cycleWriter) binder {
	return func(source beatimage.Source) (func() writer, error) {
		return func() writer {
			cycle, write := beatimage.NewCycle(), newWriter()
			return func(rows [][]float32, index int) error {
				if err := cycle.Load(source, index); err != nil {
					return err
				}
				write(rows, cycle)
				return nil
			}
		}, nil
	}
}
