package picture

import (
	"fmt"
	"slices"

	"ecglens/imaging"
	"ecglens/imaging/beatimage"
)

// recurrenceInks tint a white page where a component does not recur: D1 to D4, then the approximation.
var recurrenceInks = [MaxLevels + 1][3]float32{
	{0.98, 0.80, 0.45}, {0.85, 0.50, 0.50}, {0.60, 0.82, 0.62}, {0.78, 0.65, 0.88}, {0.22, 0.42, 0.68},
}

func (p *Picture) drawRecurrence(source beatimage.Source, index int, options Options) error {
	plot, err := beatimage.NewRecurrence(options.Wavelet, options.Levels, options.Threshold)
	if err == nil {
		err = plot.Load(source, index)
	}
	if err != nil {
		return err
	}
	const side = beatimage.RecurrenceSide
	names := options.Components()
	p.setWave(plot.Wave)
	p.Shape, p.Tensor = []int{len(names), side, side}, make([]float32, len(names)*side*side)
	p.Detail = fmt.Sprintf("%s, level %d, ", options.Wavelet, options.Levels)
	if options.Distances {
		plot.Distances(p.Tensor)
		p.Detail += "no threshold"
	} else {
		plot.Plots(p.Tensor)
		p.Detail += fmt.Sprintf("threshold %.3g", options.Threshold)
	}
	difference := func(component, cell int) float32 {
		if options.Distances {
			return p.Tensor[component*side*side+cell]
		}
		return 1 - p.Tensor[component*side*side+cell]
	}

	shown := slices.Index(names, options.Component)
	if shown < 0 {
		shown = len(names) - 1
		p.overlay(names, difference)
	} else {
		p.Detail += ", " + options.Component
		p.Legend = scaleLegend(imaging.Sequential, "different", "alike")
		p.paint(func(cell int) [3]float32 { return imaging.Sequential[imaging.Level(1-difference(shown, cell))] })
	}
	first, last := plot.Extent(shown)
	halfCell := (last - first) / (side - 1) / 2
	p.X = timeAxis(first-halfCell, last+halfCell)
	p.Y = p.X
	return nil
}

// overlay prints each component in its own ink, as strongly as its two points differ.
func (p *Picture) overlay(names []string, difference func(component, cell int) float32) {
	inks := append(slices.Clone(recurrenceInks[:len(names)-1]), recurrenceInks[MaxLevels])
	for i, name := range names {
		p.Legend = append(p.Legend, Swatch{Label: name, Colour: opaque(inks[i])})
	}
	p.paint(func(cell int) [3]float32 {
		colour := [3]float32{1, 1, 1}
		for component, ink := range inks {
			strength := difference(component, cell)
			for channel := range colour {
				colour[channel] *= 1 - strength*(1-ink[channel])
			}
		}
		return colour
	})
}

// scaleLegend labels evenly spaced colours of a map, from its lowest to its highest.
func scaleLegend(colours *imaging.ColourMap, labels ...string) []Swatch {
	legend := make([]Swatch, len(labels))
	for i, label := range labels {
		legend[i] = Swatch{Label: label, Colour: opaque(colours[imaging.Level(float32(i)/float32(len(labels)-1))])}
	}
	return legend
}
