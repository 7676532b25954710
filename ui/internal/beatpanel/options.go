package beatpanel

import (
	"cmp"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"

	"ecglens/app/picture"
	"ecglens/ui/internal/parts"
)

const allComponents = "All, overlaid"

var thresholds = []float64{0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5}

// optionsForm edits the options of the kinds that have any.
type optionsForm struct {
	content *fyne.Container
	options *picture.Options

	recurrence, scalogram                             fyne.CanvasObject
	wavelet, levels, threshold, component, continuous *parts.Select
	reset                                             *parts.Button
}

func newOptionsForm(options *picture.Options, changed func()) *optionsForm {
	f := &optionsForm{options: options}
	choice := func(labels []string, apply func(i int)) *parts.Select {
		return parts.NewSelect("", labels, func(i int) {
			apply(i)
			if !slices.Contains(options.Components(), options.Component) {
				options.Component = ""
			}
			changed()
		})
	}
	var levels, shares []string
	for level := range picture.MaxLevels {
		levels = append(levels, strconv.Itoa(level+1))
	}
	for _, threshold := range thresholds {
		shares = append(shares, strconv.FormatFloat(threshold, 'f', -1, 64))
	}
	f.wavelet = choice(picture.Recurrence.Wavelets(), func(i int) { options.Wavelet = f.wavelet.Options[i] })
	f.levels = choice(levels, func(i int) { options.Levels = i + 1 })
	f.threshold = choice(append(shares, "None: distances"), func(i int) {
		if options.Distances = i == len(thresholds); !options.Distances {
			options.Threshold = thresholds[i]
		}
	})
	f.component = choice(nil, func(i int) { options.Component = f.component.Options[i] })
	f.continuous = choice(picture.CWT.Wavelets(), func(i int) { options.ContinuousWavelet = f.continuous.Options[i] })
	f.reset = parts.NewButton("Back to what the models see", nil, func() {
		*options = picture.DefaultOptions()
		changed()
	})
	f.recurrence = container.New(layout.NewFormLayout(), parts.NewText("Wavelet"), f.wavelet, parts.NewText("Levels"), f.levels,
		parts.NewText("Threshold"), f.threshold, parts.NewText("Component"), f.component)
	f.scalogram = container.New(layout.NewFormLayout(), parts.NewText("Wavelet"), f.continuous)
	f.content = container.NewVBox(f.recurrence, f.scalogram, f.reset)
	return f
}

// show displays the options that apply to a kind.
func (f *optionsForm) show(kind picture.Kind) {
	o := *f.options
	parts.SetVisible(f.recurrence, kind == picture.Recurrence)
	parts.SetVisible(f.scalogram, kind == picture.CWT)
	parts.SetVisible(f.reset, len(kind.Wavelets()) > 0)
	parts.SetEnabled(f.reset, o != picture.DefaultOptions())
	f.wavelet.Display(o.Wavelet)
	f.levels.Display(strconv.Itoa(o.Levels))
	if o.Distances {
		f.threshold.Display(f.threshold.Options[len(thresholds)])
	} else {
		f.threshold.Display(strconv.FormatFloat(o.Threshold, 'f', -1, 64))
	}
	f.component.Options = append([]string{allComponents}, o.Components()...)
	f.component.Display(cmp.Or(o.Component, allComponents))
	f.continuous.Display(o.ContinuousWavelet)
	f.content.Refresh()
}
