// Package chart styles gonum/plot charts and renders them for the screen. The
// same plot draws on any vector canvas through its own Draw method.
//
// Lengths are points, and on screen a point is one pixel at scale 1.
package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style is the colours and type size of a chart.
type Style struct {
	Background, Foreground color.NRGBA
	Muted                  color.NRGBA // axes and their labels
	Grid                   color.NRGBA
	Accent                 color.NRGBA // data that has no colour of its own
	TextSize               vg.Length
}

// Light returns the style for a light window and for paper.
func Light() Style {
	return Style{
		Background: color.NRGBA{0xff, 0xff, 0xff, 0xff}, Foreground: color.NRGBA{0x1b, 0x1f, 0x24, 0xff},
		Muted: color.NRGBA{0x57, 0x60, 0x6a, 0xff}, Grid: color.NRGBA{0xe3, 0xe6, 0xea, 0xff},
		Accent: color.NRGBA{0x1f, 0x5f, 0xa8, 0xff}, TextSize: 12,
	}
}

// Dark returns the style for a dark window.
func Dark() Style {
	return Style{
		Background: color.NRGBA{0x16, 0x19, 0x1e, 0xff}, Foreground: color.NRGBA{0xe6, 0xe9, 0xed, 0xff},
		Muted: color.NRGBA{0x9d, 0xa7, 0xb3, 0xff}, Grid: color.NRGBA{0x2e, 0x34, 0x3c, 0xff},
		Accent: color.NRGBA{0x6c, 0xb2, 0xf5, 0xff}, TextSize: 12,
	}
}

// IsDark reports whether the background is dark.
func (s Style) IsDark() bool { return color.GrayModel.Convert(s.Background).(color.Gray).Y < 128 }

// Text returns the style of a label drawn by a plotter.
func (s Style) Text() text.Style {
	return text.Style{
		Color:   s.Foreground,
		Font:    font.Font{Typeface: "Liberation", Variant: "Sans", Size: s.TextSize},
		Handler: plot.DefaultTextHandler,
	}
}

// Line returns a solid line whose width is a multiple of the style's thinnest.
func (s Style) Line(ink color.Color, weight float64) draw.LineStyle {
	return draw.LineStyle{Color: ink, Width: vg.Length(weight) * s.TextSize / 12}
}

// New returns an empty plot with a grid. Any of its titles may be empty.
func New(style Style, title, xTitle, yTitle string) *plot.Plot {
	p := Bare(style, title, xTitle, yTitle)
	p.Add(&plotter.Grid{Vertical: style.Line(style.Grid, 1), Horizontal: style.Line(style.Grid, 1)})
	return p
}

// Bare is New without the grid.
func Bare(style Style, title, xTitle, yTitle string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = style.Background
	restyle := func(target *text.Style, ink color.Color, size vg.Length) {
		target.Color, target.Font = ink, style.Text().Font
		target.Font.Size = size
	}
	p.Title.Text, p.Title.Padding = title, style.TextSize/2
	restyle(&p.Title.TextStyle, style.Foreground, style.TextSize*1.15)
	restyle(&p.Legend.TextStyle, style.Foreground, style.TextSize)
	p.Legend.Top, p.Legend.ThumbnailWidth = true, style.TextSize
	p.X.Label.Text, p.Y.Label.Text = xTitle, yTitle
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, style.Muted, style.TextSize)
		restyle(&axis.Tick.Label, style.Muted, style.TextSize*0.92)
		axis.LineStyle, axis.Tick.LineStyle = style.Line(style.Muted, 1), style.Line(style.Muted, 1)
		axis.Tick.Length, axis.Tick.Marker = style.TextSize/3, RoundTicks{}
		axis.Padding, axis.Label.Padding = 0, style.TextSize/4
	}
	return p
}
