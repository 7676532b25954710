package published

import (
	"ecglens/imaging/beatimage"
	"ecglens/inference/recipe"
)

func init() { register("recurrence", newRecurrence) }

// newRecurrence gives the multi-scale recurrence plot, or in compact form each component's points.
func newRecurrence(o *options) (recipe.Layout, binder, error) {
	wavelet := o.text("wavelet", beatimage.DefaultWavelet)
	levels := o.whole("levels", beatimage.DefaultLevels, 1, beatimage.MaxLevels)
	threshold := o.number("threshold", beatimage.DefaultThreshold)
	compact := o.flag("compact")
	if _, err := beatimage.NewRecurrence(wavelet, levels, threshold); err != nil {
		return recipe.Layout{}, nil, err
	}
	input := recipe.Input{Name: "recurrence", Shape: []int{levels + 1, beatimage.RecurrenceSide, beatimage.RecurrenceSide}}
	if compact {
		input.Shape = input.Shape[:2]
	}
	return recipe.Layout{Inputs: []recipe.Input{input}, Batch: 16}, func(source beatimage.Source) (func() writer, error) {
		return func() writer {
			plot, _ := beatimage.NewRecurrence(wavelet, levels, threshold) // the options passed above
			return func(rows [][]float32, index int) error {
				if err := plot.Load(source, index); err != nil {
					return err
				}
				if compact {
					copy(rows[0], plot.Points)
				} else {
					plot.Plots(rows[0])
				}
				return nil
			}
		}, nil
	}, nil
}
