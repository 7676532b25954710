package paper

import (
	"image"
	"math"

	"ecglens/app/palette"
)

// Grid covers area with ECG paper: fine lines a millimetre apart, and bold
// ones every fifth, two of which cross at origin. The origin may lie far outside.
func (s *Surface) Grid(area image.Rectangle, origin image.Point, scheme palette.Scheme) {
	if area = area.Intersect(s.Bounds()); area.Empty() {
		return
	}
	millimetre, thickness := int(s.Millimetre()), s.hairline()
	weight := func(offset int) int {
		offset = (offset%(5*millimetre) + 5*millimetre) % (5 * millimetre)
		switch {
		case offset < thickness:
			return 2
		case offset%millimetre < thickness:
			return 1
		}
		return 0
	}
	// Paper has only three kinds of row, so each is drawn once and copied.
	inks, size := [3]uint32{pack(scheme.Paper), pack(scheme.MinorGrid), pack(scheme.MajorGrid)}, 4*area.Dx()
	s.gridRows = resized(s.gridRows, 3*size)
	for x := range area.Dx() {
		column := weight(area.Min.X + x - origin.X)
		for kind := range inks {
			fillRow(s.gridRows[kind*size+4*x:][:4], inks[max(kind, column)])
		}
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		copy(s.row(area, y), s.gridRows[weight(y-origin.Y)*size:])
	}
}

// Pulse draws the calibration mark: 1 mV high and 5 mm wide with a millimetre
// of baseline on each side, from x on.
func (s *Surface) Pulse(lane Lane, x int, pen Pen) {
	millimetre, width := int(s.Millimetre()), max(1, s.Px(pen.Width))
	low, high := int(math.Round(lane.Y(0))), int(math.Round(lane.Y(1)))
	rise, fall := x+millimetre, x+6*millimetre
	for _, part := range []image.Rectangle{
		image.Rect(x, low, rise, low+width), image.Rect(rise, high, rise+width, low+width),
		image.Rect(rise, high, fall, high+width),
		image.Rect(fall, high, fall+width, low+width), image.Rect(fall, low, fall+millimetre, low+width),
	} {
		s.Fill(part.Intersect(lane.Area), pen.Color)
	}
}
