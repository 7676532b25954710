package chart

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// KeyEntry names one colour of a chart.
type KeyEntry struct {
	Label string
	Color color.Color
}

// Key is a legend in one row, at the top right of the data. Leave it some headroom.
type Key struct {
	Style   Style
	Entries []KeyEntry
}

// Plot implements plot.Plotter.
func (k Key) Plot(canvas draw.Canvas, _ *plot.Plot) {
	label, size := k.Style.Text(), k.Style.TextSize
	label.Font.Size, label.XAlign, label.YAlign = size*0.92, draw.XRight, draw.YCenter
	at := vg.Point{X: canvas.Max.X - size/3, Y: canvas.Max.Y - size*0.7}
	fill := func(ink color.Color, left, right, halfHeight vg.Length) {
		canvas.SetColor(ink)
		canvas.Fill(vg.Rectangle{Min: vg.Point{X: left, Y: at.Y - halfHeight}, Max: vg.Point{X: right, Y: at.Y + halfHeight}}.Path())
	}
	for i := len(k.Entries) - 1; i >= 0; i-- {
		swatch := at.X - label.Width(k.Entries[i].Label) - size
		fill(k.Style.Background, swatch-size*0.7, at.X, size*0.6)
		fill(k.Entries[i].Color, swatch, swatch+size*0.7, size*0.35)
		canvas.FillText(label, at, k.Entries[i].Label)
		at.X = swatch - size*0.7
	}
}
