package twelvelead

import (
	"image"

	"fyne.io/fyne/v2"

	"ecglens/app/diagnose"
	"ecglens/app/paper"
	"ecglens/ui/internal/trace"
)

const (
	mmPerSecond = 25
	pulseMM     = 8
	sheetMM     = pulseMM + diagnose.SheetSeconds*mmPerSecond + 1
	// These are heights in device-independent units.
	headingHeight, footingHeight = 28, 22
)

// sheet is the widget that shows the page. A click selects a beat, and a double click shows it in Review.
type sheet struct {
	trace.Sheet
	view *View
}

func newSheet(v *View) *sheet {
	s := &sheet{view: v}
	s.Init(s, v.drawSheet)
	s.Least = fyne.NewSize(2*sheetMM, 200)
	return s
}

// Tapped implements fyne.Tappable.
func (s *sheet) Tapped(event *fyne.PointEvent) {
	if v := s.view; v.page != nil {
		x, _ := s.Pixel(event.Position)
		v.selectNear(int(v.measure(s.Surface()).lane(0).Sample(x)))
	}
}

// DoubleTapped implements fyne.DoubleTappable.
func (s *sheet) DoubleTapped(event *fyne.PointEvent) {
	s.Tapped(event)
	s.view.ws.GoTo(s.view.ws.Cursor())
}

// geometry places a page on a surface. All lengths are pixels.
type geometry struct {
	grid       image.Rectangle
	millimetre int // a whole number, so that the grid is even
	left       int // where time begins
	top, row   int // of the rows
	gain       float64
	page       *diagnose.Sheet
}

func (v *View) measure(s *paper.Surface) geometry {
	g := geometry{grid: s.Bounds(), gain: v.gain(), page: v.page}
	g.grid.Min.Y, g.grid.Max.Y = s.Px(headingHeight), g.grid.Max.Y-s.Px(footingHeight)
	// On a wide and low window the height sets the scale, or the rows would run into each other.
	const leastHeightMM, marginMM = 115, 5
	g.millimetre = max(2, min(g.grid.Dx()/sheetMM, g.grid.Dy()/leastHeightMM))
	g.left = max(0, g.grid.Dx()-sheetMM*g.millimetre)/2 + pulseMM*g.millimetre
	rows := v.layout().Rows()
	g.row = (g.grid.Dy()/g.millimetre - marginMM) / rows * g.millimetre
	g.top = g.grid.Min.Y + (g.grid.Dy()-rows*g.row)/2
	return g
}

// lane spans the whole grid's height, since a tall wave may reach into the next row.
func (g geometry) lane(row int) paper.Lane {
	return paper.Lane{
		Area:  image.Rect(g.left, g.grid.Min.Y, g.x(diagnose.SheetSeconds), g.grid.Max.Y),
		Start: float64(g.page.Start), SamplesPerPixel: g.page.Rate / float64(mmPerSecond*g.millimetre),
		Baseline: float64(g.baseline(row)), PixelsPerUnit: g.gain * float64(g.millimetre),
	}
}

func (g geometry) baseline(row int) int { return g.top + row*g.row + g.row*11/20 }

func (g geometry) x(seconds float64) int {
	return g.left + int(seconds*mmPerSecond*float64(g.millimetre))
}

func (g geometry) box(cell diagnose.Cell) image.Rectangle {
	return image.Rect(g.x(cell.From), g.top+cell.Row*g.row, g.x(cell.To), g.top+(cell.Row+1)*g.row)
}

// onPaper runs draw with the surface's millimetre set to the page's.
func (g geometry) onPaper(s *paper.Surface, draw func()) {
	defer func(scale float64) { s.Scale = scale }(s.Scale)
	s.Scale = 1
	s.Scale = float64(g.millimetre) / s.Millimetre()
	draw()
}
