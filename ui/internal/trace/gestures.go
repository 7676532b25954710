package trace

import (
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"ecglens/ui/internal/parts"
)

// wheelNotch is the distance that Fyne reports for one click of a mouse wheel.
const wheelNotch = 25

// Point is a place on the paper.
type Point struct {
	Sample   int // inside the record
	Row      Row // the nearest
	Y        float64
	OnLabels bool
	Shift    bool // was held
}

// Within reports whether a sample is drawn within some millimetres of the point.
func (p *Paper) Within(point Point, sample int, millimetres float64) bool {
	return math.Abs(float64(sample-point.Sample)) <= millimetres/p.Speed*p.pyramid.Record().Rate
}

// Drag follows the mouse, and hears last of its release, with done set.
type Drag func(to Point, done bool)

type drag struct {
	from    fyne.Position
	shift   bool
	started bool
	follow  Drag // nil while panning
	last    Point
	start   float64 // the first sample in sight when it began
	wheel   float32 // the part of a notch turned so far
}

// PointAt returns what lies at a position in the widget. The paper must have a record.
func (p *Paper) PointAt(position fyne.Position) Point {
	x, y := p.Pixel(position)
	lines := p.Lines()
	point := Point{Row: lines[0].Rows[0], Y: y, Shift: p.drag.shift}
	for _, line := range lines {
		for _, row := range line.Rows {
			if int(y) >= row.Band.Min.Y {
				point.Row = row
			}
		}
		point.OnLabels = point.OnLabels || (int(y) >= line.Labels.Min.Y && int(y) < line.Labels.Max.Y)
	}
	x = min(max(x, float64(point.Row.Area.Min.X)), float64(point.Row.Area.Max.X))
	point.Sample = max(0, min(int(math.Round(point.Row.Sample(x))), p.pyramid.Record().Length-1))
	return point
}

// MouseDown implements desktop.Mouseable. Fyne reports a drag only once it is under way, so its start is noted here.
func (p *Paper) MouseDown(event *desktop.MouseEvent) {
	p.drag = drag{from: event.Position, shift: event.Modifier&fyne.KeyModifierShift != 0}
	p.TakeFocus()
}

// MouseUp implements desktop.Mouseable.
func (p *Paper) MouseUp(*desktop.MouseEvent) {}

// Tapped implements fyne.Tappable.
func (p *Paper) Tapped(event *fyne.PointEvent) {
	if !p.blank() && p.OnTapped != nil {
		p.OnTapped(p.PointAt(event.Position))
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (p *Paper) TappedSecondary(event *fyne.PointEvent) {
	if !p.blank() && p.OnMenu != nil {
		p.OnMenu(p.PointAt(event.Position), event.AbsolutePosition)
	}
}

// Dragged implements fyne.Draggable.
func (p *Paper) Dragged(event *fyne.DragEvent) {
	if p.blank() {
		return
	}
	d := &p.drag
	if !d.started {
		d.started = true
		d.start, _ = p.sight()
		if p.OnDragStart != nil {
			d.follow = p.OnDragStart(p.PointAt(d.from))
		}
	}
	if d.follow != nil {
		d.last = p.PointAt(event.Position)
		d.follow(d.last, false)
		return
	}
	g := p.geometry()
	x, y := p.Pixel(event.Position.Subtract(d.from))
	if p.FullDisclosure {
		p.moveTo(d.start - y/float64(g.area.Dy())*g.samples())
	} else {
		p.moveTo(d.start - x*g.samplesPerPixel)
	}
}

// DragEnd implements fyne.Draggable.
func (p *Paper) DragEnd() {
	ended := p.drag
	if p.drag = (drag{}); ended.follow != nil {
		ended.follow(ended.last, true)
	}
}

// Scrolled implements fyne.Scrollable: the wheel pans, or zooms while Control is held.
func (p *Paper) Scrolled(event *fyne.ScrollEvent) {
	if p.blank() {
		return
	}
	notches, zooming := (event.Scrolled.DY+event.Scrolled.DX)/wheelNotch, parts.Held(fyne.KeyModifierShortcutDefault)
	if !zooming && !p.FullDisclosure {
		p.Pan(-float64(notches) / 10)
		return
	}
	p.drag.wheel += notches
	whole := int(math.Round(float64(p.drag.wheel)))
	if whole == 0 {
		return
	}
	if p.drag.wheel = 0; zooming {
		p.Zoom(whole, p.PointAt(event.Position).Sample)
	} else {
		p.Pan(-float64(whole) / float64(len(p.Lines())))
	}
}
