package trend

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"

	"ecglens/app/chart"
)

// MarkTime draws a line at a sample in the heart rate or the ectopy chart.
func (t *Trends) MarkTime(p *plot.Plot, style chart.Style, sample int) {
	x := t.seconds(sample)
	p.Add(chart.Curve{XYs: plotter.XYs{{X: x, Y: p.Y.Min}, {X: x, Y: p.Y.Min + (p.Y.Max-p.Y.Min)*0.9}}, Style: style.Line(style.Foreground, 1)})
}

// MarkPair rings the beat at a sample, if there is one, in the Poincaré plot.
func (t *Trends) MarkPair(p *plot.Plot, style chart.Style, sample int) {
	i, found := t.snapshot.BeatAt(sample)
	if pair, ok := t.pair(i); found && ok {
		at, unit := plotter.XYs{pair}, style.TextSize/12
		p.Add(chart.Dots{XYs: at, Color: style.Foreground, Radius: 5 * unit}, chart.Dots{XYs: at, Color: style.Background, Radius: 3.6 * unit},
			chart.Dots{XYs: at, Color: classColor(style, t.snapshot.Beats[i].Class), Radius: 2.2 * unit})
	}
}
