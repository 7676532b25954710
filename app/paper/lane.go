package paper

import (
	"image"
	"image/color"

	"ecglens/signal"
)

// Lane places a signal on a surface.
type Lane struct {
	Area            image.Rectangle // nothing is drawn outside it
	Start           float64         // the sample at the area's left edge
	SamplesPerPixel float64
	Baseline        float64 // the y of the value 0
	PixelsPerUnit   float64 // upwards, for a millivolt in a calibrated lead
}

// X returns the position of a sample.
func (l Lane) X(sample float64) float64 {
	return float64(l.Area.Min.X) + (sample-l.Start)/l.SamplesPerPixel
}

// Sample is the inverse of X.
func (l Lane) Sample(x float64) float64 { return l.Start + (x-float64(l.Area.Min.X))*l.SamplesPerPixel }

// End returns the sample at the area's right edge.
func (l Lane) End() float64 { return l.Sample(float64(l.Area.Max.X)) }

// Part returns the lane narrowed to a span of samples.
func (l Lane) Part(span signal.Span) Lane {
	part := l
	part.Area.Min.X = min(max(int(l.X(float64(span.Start))), l.Area.Min.X), l.Area.Max.X)
	part.Area.Max.X = min(max(int(l.X(float64(span.End))), part.Area.Min.X), l.Area.Max.X)
	part.Start = l.Sample(float64(part.Area.Min.X))
	return part
}

// Y returns the position of a value.
func (l Lane) Y(value float64) float64 { return l.Baseline - value*l.PixelsPerUnit }

// Value is the inverse of Y.
func (l Lane) Value(y float64) float64 { return (l.Baseline - y) / l.PixelsPerUnit }

// Pen is a line's colour, which may be translucent, and its width in device-independent units.
type Pen struct {
	Color color.NRGBA
	Width float64
}

// Trace draws samples as a line that breaks at gaps. The first of them is sample number first.
func (s *Surface) Trace(lane Lane, samples []float32, first int, pen Pen) {
	if !s.outline.reset(lane, s.Bounds()) {
		return
	}
	from := int(min(max(lane.Start-float64(first)-1, 0), float64(len(samples))))
	to := int(min(max(lane.End()-float64(first)+2, float64(from)), float64(len(samples))))
	s.outline.addLine(lane, samples[from:to], first+from)
	s.stroke(pen)
}

// Excerpt draws what Pyramid.Read returned for this lane, or for one that this is a Part of.
func (s *Surface) Excerpt(lane Lane, excerpt *Excerpt, pen Pen) {
	if len(excerpt.samples) > 0 {
		s.Trace(lane, excerpt.samples, excerpt.first, pen)
	} else if s.outline.reset(lane, s.Bounds()) {
		s.outline.addColumns(lane, excerpt)
		s.stroke(pen)
	}
}
