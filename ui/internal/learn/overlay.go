package learn

import (
	"cmp"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"ecglens/app/chart"
	"ecglens/app/learn"
	"ecglens/ui/internal/theme"
)

// plotOverlay draws the first beat dashed and the second solid, over as much time as their images cover.
func (p *pair) plotOverlay(style chart.Style) *plot.Plot {
	scheme := theme.Scheme()
	from, to := float64(learn.OcclusionFrom), float64(learn.OcclusionTo)
	var result *plot.Plot
	for _, s := range p.sides {
		if s.portrait == nil {
			continue
		}
		if shown := s.image.Picture(); shown != nil {
			from, to = min(from, shown.Time.From), max(to, shown.Time.To)
		}
		result = newWavePlot(style, s.portrait.Waveform)
	}
	if result == nil {
		return nil
	}
	inks := [2]color.NRGBA{scheme.Text, scheme.Accent}
	for i, s := range p.sides {
		if s.portrait != nil {
			curve := waveCurve(style, s.portrait.Waveform, from, to, inks[i], i == 0)
			result.Add(curve)
			result.Legend.Add(s.name, curve)
		}
	}
	frameWaves(result, from, to)
	if portrait := p.sides[p.hovered].portrait; portrait != nil {
		markInstants(result, style, portrait.Waveform, p.instants, scheme.Warning)
	}
	return result
}

func newWavePlot(style chart.Style, w learn.Waveform) *plot.Plot {
	style.TextSize *= 0.9
	p := chart.New(style, "", "Time from R (ms)", cmp.Or(w.Lead.Unit, "uncalibrated"))
	p.X.Tick.Marker, p.Y.Tick.Marker = chart.RoundTicks{Most: 5}, chart.RoundTicks{Most: 6}
	p.Legend.Padding, p.Legend.ThumbnailWidth = style.TextSize/3, 1.5*style.TextSize
	return p
}

// waveCurve returns the part of a waveform between two times in ms.
func waveCurve(style chart.Style, w learn.Waveform, from, to float64, ink color.NRGBA, dashed bool) chart.Curve {
	curve := chart.Curve{Style: style.Line(ink, 2.2)}
	if dashed {
		curve.Style = style.Line(ink, 1.2)
		curve.Style.Dashes = []vg.Length{4, 2}
	}
	for i, sample := range w.Samples {
		if ms := w.Milliseconds(i); ms >= from && ms <= to {
			curve.XYs = append(curve.XYs, plotter.XY{X: ms, Y: float64(sample)})
		}
	}
	return curve
}

// frameWaves fixes the time axis, and leaves room above and below the curves.
func frameWaves(p *plot.Plot, from, to float64) {
	if !(p.Y.Min < p.Y.Max) {
		p.Y.Min, p.Y.Max = -1, 1 // a flat line, or all gap
	}
	margin := (p.Y.Max - p.Y.Min) / 15
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = from, to, p.Y.Min-margin, p.Y.Max+margin
}

// markInstants draws a line at each instant, with a dot where it meets the waveform.
func markInstants(p *plot.Plot, style chart.Style, w learn.Waveform, instants []float64, ink color.NRGBA) {
	for _, ms := range instants {
		i := w.Peak + int(math.Round(ms*w.Rate/1000))
		if ms < p.X.Min || ms > p.X.Max || i < 0 || i >= len(w.Samples) {
			continue
		}
		p.Add(chart.Curve{XYs: plotter.XYs{{X: ms, Y: p.Y.Min}, {X: ms, Y: p.Y.Max}}, Style: style.Line(ink, 1.2)},
			chart.Dots{XYs: plotter.XYs{{X: ms, Y: float64(w.Samples[i])}}, Color: ink, Radius: style.TextSize / 2.6})
	}
}
