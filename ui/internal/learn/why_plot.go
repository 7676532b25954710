package learn

import (
	"math"

	"gonum.org/v1/plot"

	"ecglens/app/chart"
	"ecglens/app/learn"
	"ecglens/app/palette"
	"ecglens/ui/internal/theme"
)

// plot shades the beat by how much the model relies on each part, with the usual beat for comparison.
func (w *why) plot(style chart.Style) *plot.Plot {
	const from, to, band = learn.OcclusionFrom, learn.OcclusionTo, 20.0
	e, scheme := w.explanation, theme.Scheme()
	if e == nil {
		return nil
	}
	p, deepest := newWavePlot(style, e.Waveform), float64(notableLoss)
	for ms := float64(from); ms < to; ms += band {
		deepest = max(deepest, e.Reliance(ms))
	}
	shade := func(share float64) chart.Boxes {
		return chart.Boxes{Color: palette.Fade(scheme.Class(e.Answer.Class), 0.5*share)}
	}
	for ms := float64(from); ms < to; ms += band {
		boxes := shade(e.Reliance(ms) / deepest)
		boxes.Regions = []chart.Region{{MinX: ms, MaxX: ms + band, MinY: math.Inf(-1), MaxY: math.Inf(1)}}
		p.Add(boxes)
	}
	beat, usual := waveCurve(style, e.Waveform, from, to, scheme.Text, false), waveCurve(style, e.Measures.Usual, from, to, scheme.Muted, true)
	if p.Legend.Add("This beat", beat); len(usual.XYs) > 0 {
		p.Add(usual)
		p.Legend.Add("Usual beat", usual)
	}
	p.Add(beat)
	p.Legend.Add("Relied on for "+e.Answer.Class.String(), shade(1))
	frameWaves(p, from, to)
	return p
}
