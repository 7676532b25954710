package paper

import (
	"encoding/binary"
	"image"
	"math"

	"ecglens/signal"
)

// slicesPerPixel is the horizontal supersampling. Vertical coverage is exact.
const slicesPerPixel = 3

// extent is a range of values or of y. It is empty when low exceeds high.
type extent struct{ low, high float32 }

var emptyExtent = extent{low: math.MaxFloat32, high: -math.MaxFloat32}

func (e extent) empty() bool { return e.low > e.high }

// include widens the extent to a value, unless that is a gap.
func (e *extent) include(value float32) {
	if value < e.low {
		e.low = value
	}
	if value > e.high {
		e.high = value
	}
}

func (e *extent) join(other extent) {
	if other.low < e.low {
		e.low = other.low
	}
	if other.high > e.high {
		e.high = other.high
	}
}

// outline is the y that a line covers in each thin vertical slice of an area. A
// signal has one value at a time, so that describes it fully at any zoom.
type outline struct {
	area   image.Rectangle
	slices []extent
	nib    []float32 // half the round pen's height, by distance in slices from its centre
}

// reset empties the outline and reports whether the lane shows anything.
func (o *outline) reset(lane Lane, bounds image.Rectangle) bool {
	o.area = lane.Area.Intersect(bounds)
	o.slices = resized(o.slices, slicesPerPixel*o.area.Dx())
	for i := range o.slices {
		o.slices[i] = emptyExtent
	}
	return !o.area.Empty() && lane.SamplesPerPixel > 0
}

func (o *outline) addLine(lane Lane, samples []float32, first int) {
	step := slicesPerPixel / lane.SamplesPerPixel
	origin := (lane.X(float64(first)) - float64(o.area.Min.X)) * slicesPerPixel
	baseline, gain := float32(lane.Baseline), float32(lane.PixelsPerUnit)
	lastY, lastSlice := signal.Gap(), 0
	for i, value := range samples {
		x, y := origin+float64(i)*step, baseline-value*gain
		slice := int(math.Floor(x))
		if slice >= 0 && slice < len(o.slices) {
			o.slices[slice].include(y)
		}
		// The line crosses the left edge of each slice since the last sample's.
		if slice != lastSlice && !signal.IsGap(lastY) {
			for edge := max(lastSlice+1, 0); edge <= min(slice, len(o.slices)); edge++ {
				o.addCrossing(edge, y+(lastY-y)*float32((x-float64(edge))/step))
			}
		}
		lastY, lastSlice = y, slice
	}
}

func (o *outline) addCrossing(edge int, y float32) {
	if edge > 0 {
		o.slices[edge-1].include(y)
	}
	if edge < len(o.slices) {
		o.slices[edge].include(y)
	}
}

func (o *outline) addColumns(lane Lane, columns []extent) {
	previous := emptyExtent
	for x, column := range columns {
		slice := (lane.Area.Min.X+x-o.area.Min.X)*slicesPerPixel + slicesPerPixel/2
		if !column.empty() && slice >= 0 && slice < len(o.slices) {
			joined := column
			if !previous.empty() {
				joined.join(extent{low: previous.high, high: previous.low})
			}
			o.slices[slice].include(float32(lane.Y(float64(joined.low))))
			o.slices[slice].include(float32(lane.Y(float64(joined.high))))
		}
		previous = column
	}
}

// inked returns the y that the pen covers in a slice, inside the area.
func (o *outline) inked(slice int) extent {
	covered, reach := emptyExtent, len(o.nib)-1
	for i := max(slice-reach, 0); i <= min(slice+reach, len(o.slices)-1); i++ {
		half := o.nib[max(i-slice, slice-i)]
		covered.join(extent{low: o.slices[i].low - half, high: o.slices[i].high + half})
	}
	return extent{low: max(covered.low, float32(o.area.Min.Y)), high: min(covered.high, float32(o.area.Max.Y))}
}

// stroke paints the outline with a round pen.
func (s *Surface) stroke(pen Pen) {
	o, radius := &s.outline, max(pen.Width*s.Scale, 1)/2
	o.nib = o.nib[:0]
	for distance := 0.0; distance < radius; distance += 1.0 / slicesPerPixel {
		o.nib = append(o.nib, float32(math.Sqrt(radius*radius-distance*distance)))
	}
	for x := range o.area.Dx() {
		var parts [slicesPerPixel]extent
		for i := range parts {
			parts[i] = o.inked(x*slicesPerPixel + i)
		}
		s.paintColumn(o.area.Min.X+x, parts, pen)
	}
}

func (s *Surface) paintColumn(x int, parts [slicesPerPixel]extent, pen Pen) {
	touched, solid := emptyExtent, parts[0]
	for _, part := range parts {
		if !part.empty() {
			touched.join(part)
		}
		solid = extent{low: max(solid.low, part.low), high: min(solid.high, part.high)}
	}
	if touched.empty() {
		return
	}
	ink, pixels, stride := pack(pen.Color), s.Image.Pix[4*x:], s.Image.Stride
	solidFrom := -1
	if !solid.empty() && pen.Color.A == 255 {
		solidFrom = int(solid.low) + 1
	}
	for y, end := int(touched.low), int(math.Ceil(float64(touched.high))); y < end; y++ {
		if y == solidFrom {
			for solidEnd := min(int(solid.high), end-1); y < solidEnd; y++ {
				binary.LittleEndian.PutUint32(pixels[y*stride:], ink)
			}
		}
		blend(pixels[y*stride:], ink, uint32(coverage(&parts, float32(y))*float32(pen.Color.A)))
	}
}

// coverage returns the share of the pixel from y to y+1 that the parts fill.
func coverage(parts *[slicesPerPixel]extent, y float32) float32 {
	var sum float32
	for _, part := range parts {
		if part.low < y {
			part.low = y
		}
		if part.high > y+1 {
			part.high = y + 1
		}
		if part.high > part.low {
			sum += part.high - part.low
		}
	}
	return sum / slicesPerPixel
}
