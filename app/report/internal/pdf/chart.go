package pdf

import (
	"errors"
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Chart draws a plot of straight lines, flat colours and text into an area.
func (d *Document) Chart(p *plot.Plot, area Rect) {
	canvas := &chartCanvas{document: d, state: canvasState{origin: Point{area.X, area.Bottom()}, scaleX: 1, scaleY: 1}}
	p.Draw(draw.NewCanvas(canvas, vg.Length(area.Width)*vg.Millimeter, vg.Length(area.Height)*vg.Millimeter))
	d.out.SetAlpha(1, "Normal")
	d.out.SetDashPattern(nil, 0)
}

// chartCanvas is a vg.Canvas on a page. Its y runs upwards, in points.
type chartCanvas struct {
	document *Document
	state    canvasState
	saved    []canvasState
}

type canvasState struct {
	origin                Point
	angle, scaleX, scaleY float64
	ink                   color.NRGBA
	lineWidth             vg.Length
}

func (c *chartCanvas) onPage(point vg.Point) Point {
	x, y := float64(point.X)*c.state.scaleX/pointsPerMM, float64(point.Y)*c.state.scaleY/pointsPerMM
	sin, cos := math.Sincos(c.state.angle)
	return Point{c.state.origin.X + x*cos - y*sin, c.state.origin.Y - x*sin - y*cos}
}

func (c *chartCanvas) SetLineWidth(width vg.Length) { c.state.lineWidth = width }
func (c *chartCanvas) Rotate(radians float64)       { c.state.angle += radians }
func (c *chartCanvas) Translate(point vg.Point)     { c.state.origin = c.onPage(point) }
func (c *chartCanvas) Scale(x, y float64) {
	c.state.scaleX, c.state.scaleY = c.state.scaleX*x, c.state.scaleY*y
}
func (c *chartCanvas) Push() { c.saved = append(c.saved, c.state) }
func (c *chartCanvas) Pop()  { c.state, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *chartCanvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	c.state.ink = color.NRGBAModel.Convert(ink).(color.NRGBA)
	c.document.out.SetAlpha(float64(c.state.ink.A)/255, "Normal")
	c.document.out.SetFillColor(rgb(c.state.ink))
}

func (c *chartCanvas) SetLineDash(pattern []vg.Length, offset vg.Length) {
	dashes := make([]float64, len(pattern))
	for i, dash := range pattern {
		dashes[i] = float64(dash) / pointsPerMM
	}
	c.document.out.SetDashPattern(dashes, float64(offset)/pointsPerMM)
}

func (c *chartCanvas) Stroke(path vg.Path) {
	if c.state.lineWidth > 0 {
		c.document.out.SetDrawColor(rgb(c.state.ink))
		c.document.out.SetLineWidth(float64(c.state.lineWidth) / pointsPerMM)
		c.paint(path, "D")
	}
}

func (c *chartCanvas) Fill(path vg.Path) { c.paint(path, "F") }

func (c *chartCanvas) paint(path vg.Path, operation string) {
	out := c.document.out
	for _, part := range path {
		switch at := c.onPage(part.Pos); part.Type {
		case vg.MoveComp:
			out.MoveTo(at.X, at.Y)
		case vg.LineComp:
			out.LineTo(at.X, at.Y)
		case vg.CloseComp:
			out.ClosePath()
		default:
			out.SetError(errors.New("a printed chart cannot hold curves"))
		}
	}
	out.DrawPath(operation)
}

func (c *chartCanvas) FillString(face font.Face, point vg.Point, text string) {
	out, at := c.document.out, c.onPage(point)
	out.TransformBegin()
	out.TransformRotate(c.state.angle*180/math.Pi, at.X, at.Y)
	c.document.Text(text, at, Font{Size: float64(face.Font.Size), Color: c.state.ink}, Left)
	out.TransformEnd()
}

func (c *chartCanvas) DrawImage(vg.Rectangle, image.Image) {
	c.document.out.SetError(errors.New("a printed chart cannot hold an image"))
}
