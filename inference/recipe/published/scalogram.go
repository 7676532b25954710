package published

import (
	"ecglens/imaging/beatimage"
	"ecglens/inference/recipe"
)

func init() {
	register("cwt", func(o *options) (recipe.Layout, binder, error) { return newScalogram(o) })
	register("cwt-rr", func(o *options) (recipe.Layout, binder, error) {
		return newScalogram(o, recipe.Input{Name: "rr", Shape: []int{localRRFeatures}})
	})
	register("cwt-rr-hos", func(o *options) (recipe.Layout, binder, error) { return newScalogram(o, statisticsInput) })
	register("rr-hos", newStatistics)
}

// statisticsInput holds the RR features and then the higher-order statistics.
var statisticsInput = recipe.Input{Name: "statistics", Shape: []int{rrFeatures + neighbourhood*beatMoments}}

const scalogramBatch = 16

// newScalogram gives the scalogram and, as a second input, the local RR features or all of statisticsInput.
func newScalogram(o *options, second ...recipe.Input) (recipe.Layout, binder, error) {
	scalogram, err := beatimage.NewScalogram(o.text("wavelet", beatimage.DefaultContinuousWavelet))
	first := recipe.Input{Name: "scalogram", Shape: []int{1, beatimage.ScalogramSide, beatimage.ScalogramSide}}
	store := scalogram.Transform
	if o.flag("compact") {
		first.Shape = []int{len(beatimage.NewLevelled().Wave.Samples)}
		store = func(dst []float32, wave beatimage.Wave) { copy(dst, wave.Samples) }
	}
	layout := recipe.Layout{Inputs: append([]recipe.Input{first}, second...), Batch: scalogramBatch}
	return layout, bindNeighbours(func(rows [][]float32, beats *neighbours, index int) error {
		beat, err := beats.load(index)
		if err != nil {
			return err
		}
		store(rows[0], beat.Wave)
		if len(rows) == 1 {
			return nil
		}
		return beats.statistics(rows[1], index)
	}), err
}

func newStatistics(*options) (recipe.Layout, binder, error) {
	layout := recipe.Layout{Inputs: []recipe.Input{statisticsInput}, Batch: 64}
	return layout, bindNeighbours(func(rows [][]float32, beats *neighbours, index int) error {
		return beats.statistics(rows[0], index)
	}), nil
}

func bindNeighbours(write func(rows [][]float32, beats *neighbours, index int) error) binder {
	return func(source beatimage.Source) (func() writer, error) {
		height, err := beatimage.TypicalHeight(source)
		return func() writer {
			beats := &neighbours{source: source, height: height}
			return func(rows [][]float32, index int) error { return write(rows, beats, index) }
		}, err
	}
}
