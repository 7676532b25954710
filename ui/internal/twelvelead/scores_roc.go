package twelvelead

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"ecglens/app/chart"
	"ecglens/app/palette"
)

// labelColours are Paul Tol's "muted" set, which stays distinct under colour blindness.
var labelColours = []color.NRGBA{
	{0x33, 0x22, 0x88, 0xff}, {0xcc, 0x66, 0x77, 0xff}, {0x11, 0x77, 0x33, 0xff}, {0x88, 0xcc, 0xee, 0xff}, {0x99, 0x99, 0x33, 0xff},
	{0x88, 0x22, 0x55, 0xff}, {0x44, 0xaa, 0x99, 0xff}, {0xaa, 0x44, 0x99, 0xff}, {0xdd, 0xcc, 0x77, 0xff},
}

// labelColour leans towards the text's colour, so that it reads on either background.
func labelColour(index int, style chart.Style) color.NRGBA {
	return palette.Mix(labelColours[index%len(labelColours)], style.Foreground, 0.25)
}

// plotROC draws a curve a label, with a dot at its threshold. A selected label stands out.
func (s *Scores) plotROC(style chart.Style) *plot.Plot {
	if len(s.evaluation.Labels) == 0 {
		return nil
	}
	title := "ROC curves; a dot marks each threshold"
	if s.evaluation.Cases == nil {
		title = "Thresholds; score a folder for the ROC curves"
	}
	p := chart.New(style, title, "False positive rate", "True positive rate")
	p.Add(chart.Curve{XYs: plotter.XYs{{X: 0, Y: 0}, {X: 1, Y: 1}}, Style: style.Line(style.Grid, 1)})
	for i, label := range s.evaluation.Labels {
		if label.Matrix.Positives() == 0 {
			continue
		}
		ink := labelColour(i, style)
		if selected := s.labels.Selected(); selected >= 0 && selected != i {
			ink = palette.Fade(ink, 0.2)
		}
		curve := chart.Curve{Style: style.Line(ink, 1.6)}
		for _, point := range label.ROC {
			curve.XYs = append(curve.XYs, plotter.XY{X: point[0], Y: point[1]})
		}
		p.Add(curve, chart.Dots{XYs: plotter.XYs{{X: 1 - label.Matrix.Specificity(), Y: label.Matrix.Recall()}}, Color: ink, Radius: 4})
		p.Legend.Add(s.evaluation.Card.Classes[i], curve)
	}
	p.Legend.Top, p.Legend.TextStyle, p.Legend.Padding = false, style.Text(), vg.Points(4)
	p.Legend.XOffs, p.Legend.YOffs = -vg.Points(8), vg.Points(8)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	return p
}
