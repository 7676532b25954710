package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Curve is a line that breaks wherever a value is NaN.
type Curve struct {
	plotter.XYs
	Style draw.LineStyle
}

// Plot implements plot.Plotter.
func (c Curve) Plot(canvas draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&canvas)
	var piece []vg.Point
	stroke := func() {
		if len(piece) == 1 { // a lone value would be invisible
			piece = []vg.Point{piece[0].Sub(vg.Point{X: c.Style.Width}), piece[0].Add(vg.Point{X: c.Style.Width})}
		}
		canvas.StrokeLines(c.Style, canvas.ClipLinesXY(piece)...)
		piece = nil
	}
	for _, point := range c.XYs {
		if finite(point) {
			piece = append(piece, vg.Point{X: toX(point.X), Y: toY(point.Y)})
		} else if len(piece) > 0 {
			stroke()
		}
	}
	if len(piece) > 0 {
		stroke()
	}
}

// DataRange implements plot.DataRanger.
func (c Curve) DataRange() (minX, maxX, minY, maxY float64) { return extent(c.XYs) }

// Thumbnail implements plot.Thumbnailer.
func (c Curve) Thumbnail(canvas *draw.Canvas) {
	canvas.StrokeLine2(c.Style, canvas.Min.X, canvas.Center().Y, canvas.Max.X, canvas.Center().Y)
}

// Dots is a scatter that stays quick and small with a million points, since it
// skips those that an earlier one covers.
type Dots struct {
	plotter.XYs
	Color  color.Color
	Radius vg.Length
}

// Plot implements plot.Plotter.
func (d Dots) Plot(canvas draw.Canvas, p *plot.Plot) {
	if d.Radius <= 0 {
		return
	}
	toX, toY := p.Transforms(&canvas)
	size := canvas.Size()
	columns, rows := int(size.X/d.Radius)+1, int(size.Y/d.Radius)+1
	covered := make([]bool, max(columns, 0)*max(rows, 0))
	canvas.SetColor(d.Color)
	for _, point := range d.XYs {
		at := vg.Point{X: toX(point.X), Y: toY(point.Y)}
		if !canvas.Contains(at) {
			continue
		}
		if cell := int((at.Y-canvas.Min.Y)/d.Radius)*columns + int((at.X-canvas.Min.X)/d.Radius); !covered[cell] {
			covered[cell] = true
			canvas.Fill(octagon(at, d.Radius))
		}
	}
}

// octagon passes for a disc at the size of a dot, and is much cheaper to fill.
func octagon(centre vg.Point, radius vg.Length) vg.Path {
	const far, near = 0.98, 0.41
	path := make(vg.Path, 0, 9)
	for i, corner := range [...]vg.Point{
		{X: far, Y: near}, {X: near, Y: far}, {X: -near, Y: far}, {X: -far, Y: near},
		{X: -far, Y: -near}, {X: -near, Y: -far}, {X: near, Y: -far}, {X: far, Y: -near},
	} {
		if at := centre.Add(corner.Scale(radius)); i == 0 {
			path.Move(at)
		} else {
			path.Line(at)
		}
	}
	path.Close()
	return path
}

// DataRange implements plot.DataRanger.
func (d Dots) DataRange() (minX, maxX, minY, maxY float64) { return extent(d.XYs) }

// Thumbnail implements plot.Thumbnailer.
func (d Dots) Thumbnail(canvas *draw.Canvas) {
	canvas.SetColor(d.Color)
	canvas.Fill(octagon(canvas.Center(), canvas.Size().X/3))
}

// Boxes fills rectangles: bars, bands and shaded stretches. An infinite edge reaches the axis's end.
type Boxes struct {
	Regions []Region
	Color   color.Color
}

// Plot implements plot.Plotter.
func (b Boxes) Plot(canvas draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&canvas)
	var path vg.Path // one path, so that neighbours show no seam
	for _, box := range b.Regions {
		left, right := max(box.MinX, p.X.Min), min(box.MaxX, p.X.Max)
		bottom, top := max(box.MinY, p.Y.Min), min(box.MaxY, p.Y.Max)
		if left < right && bottom < top {
			corners := vg.Rectangle{Min: vg.Point{X: toX(left), Y: toY(bottom)}, Max: vg.Point{X: toX(right), Y: toY(top)}}
			path = append(path, corners.Path()...)
		}
	}
	if len(path) > 0 {
		canvas.SetColor(b.Color)
		canvas.Fill(path)
	}
}

// Thumbnail implements plot.Thumbnailer.
func (b Boxes) Thumbnail(canvas *draw.Canvas) {
	canvas.SetColor(b.Color)
	canvas.Fill(canvas.Path())
}

func finite(point plotter.XY) bool {
	return !math.IsNaN(point.X+point.Y) && !math.IsInf(point.X+point.Y, 0)
}

func extent(points plotter.XYs) (minX, maxX, minY, maxY float64) {
	minX, maxX, minY, maxY = math.Inf(1), math.Inf(-1), math.Inf(1), math.Inf(-1)
	for _, point := range points {
		if finite(point) {
			minX, maxX, minY, maxY = min(minX, point.X), max(maxX, point.X), min(minY, point.Y), max(maxY, point.Y)
		}
	}
	return minX, maxX, minY, maxY
}
