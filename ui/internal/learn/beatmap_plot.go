package learn

import (
	"fmt"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"ecglens/app/chart"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
)

// classGlyphs tell the classes apart without their colours: a disc, a triangle, a square, a diamond and an upturned triangle.
var classGlyphs = [signal.NumClasses]polygon{{8, 0.5, 0.85}, {3, 0, 1.5}, {4, 0.5, 1.3}, {4, 0, 1.4}, {3, 0.5, 1.5}}

// polygon is a filled regular glyph. Its first corner lies a share of a side's angle from the top.
type polygon struct {
	corners    int
	turn, size float64
}

// DrawGlyph implements draw.GlyphDrawer.
func (p polygon) DrawGlyph(canvas *draw.Canvas, style draw.GlyphStyle, centre vg.Point) {
	corners := make([]vg.Point, p.corners)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * (float64(i) + p.turn) / float64(p.corners))
		corners[i] = centre.Add(vg.Point{X: vg.Length(p.size * sin), Y: vg.Length(p.size * cos)}.Scale(style.Radius))
	}
	canvas.FillPolygon(style.Color, corners)
}

// classAt returns the class that colours the beat at a sample, and false if it has gone or has no reference.
func (m *beatMap) classAt(sample int) (signal.Class, bool) {
	snapshot := m.ws.Snapshot()
	i, ok := snapshot.BeatAt(sample)
	if !ok {
		return 0, false
	}
	if m.byReference.Checked && len(snapshot.Reference) > 0 {
		reference, ok := snapshot.ReferenceBeat(i)
		return reference.Class, ok
	}
	return snapshot.Beats[i].Class, true
}

func (m *beatMap) plot(style chart.Style) *plot.Plot {
	if len(m.points) == 0 {
		return nil
	}
	var byClass [signal.NumClasses]plotter.XYs
	var selected plotter.XYs
	for _, point := range m.points {
		at := plotter.XY{X: point.X, Y: point.Y}
		if class, ok := m.classAt(point.Sample); ok {
			byClass[class] = append(byClass[class], at)
		}
		if point.Sample == m.ws.Cursor() {
			selected = append(selected, at)
		}
	}
	scheme, p := theme.Scheme(), chart.Bare(style, "", "", "")
	p.HideAxes()
	p.Legend.Padding = style.TextSize / 2
	for _, class := range signal.Classes() {
		if points := byClass[class]; len(points) > 0 {
			glyph := draw.GlyphStyle{Color: scheme.Class(class), Radius: style.TextSize / 4, Shape: classGlyphs[class]}
			scatter := &plotter.Scatter{XYs: points, GlyphStyle: glyph}
			p.Add(scatter)
			p.Legend.Add(fmt.Sprintf("%s  %s (%d)", class, class.Description(), len(points)), scatter)
		}
	}
	// The legend gets a margin of its own.
	width, height := p.X.Max-p.X.Min, p.Y.Max-p.Y.Min
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = p.X.Min-0.04*width, p.X.Max+0.35*width, p.Y.Min-0.06*height, p.Y.Max+0.06*height
	p.Add(ring{at: selected, style: style})
	return p
}

// ring circles the selected beat, if it is on the map.
type ring struct {
	at    plotter.XYs
	style chart.Style
}

// Plot implements plot.Plotter.
func (r ring) Plot(canvas draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&canvas)
	for _, point := range r.at {
		centre, radius := vg.Point{X: toX(point.X), Y: toY(point.Y)}, 0.7*r.style.TextSize
		var path vg.Path
		path.Move(centre.Add(vg.Point{X: radius}))
		path.Arc(centre, radius, 0, 2*math.Pi)
		canvas.SetLineStyle(r.style.Line(r.style.Foreground, 2))
		canvas.Stroke(path)
	}
}
