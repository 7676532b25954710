package paper

import (
	"image"
	"math"

	"ecglens/signal"
)

const (
	slicesPerPixel = 3 // the horizontal supersampling; vertical coverage is exact
	denseSamples   = 4 // in a slice, from which the path between them no longer shows
)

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
	if step < 1.0/denseSamples {
		o.addDense(lane, samples, origin, step)
		return
	}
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

// addDense is addLine for many samples a slice, where only their extremes matter.
func (o *outline) addDense(lane Lane, samples []float32, origin, step float64) {
	edge := func(slice int) int {
		return int(min(max(math.Ceil((float64(slice)-origin)/step), 0), float64(len(samples))))
	}
	for slice, from := 0, edge(0); slice < len(o.slices); slice++ {
		if to := edge(slice + 1); to > from {
			// The sample before joins this slice to the last.
			o.addValues(lane, slice, extentOf(samples[max(from-1, 0):to]))
			from = to
		}
	}
}

func (o *outline) addValues(lane Lane, slice int, values extent) {
	if !values.empty() {
		o.slices[slice].include(float32(lane.Y(float64(values.low))))
		o.slices[slice].include(float32(lane.Y(float64(values.high))))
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

func (o *outline) addColumns(lane Lane, excerpt *Excerpt) {
	previous := emptyExtent
	for x := max(o.area.Min.X, excerpt.left); x < min(o.area.Max.X, excerpt.left+len(excerpt.columns)); x++ {
		column := excerpt.columns[x-excerpt.left]
		joined := column
		if !column.empty() && !previous.empty() {
			joined.join(extent{low: previous.high, high: previous.low})
		}
		o.addValues(lane, (x-o.area.Min.X)*slicesPerPixel+slicesPerPixel/2, joined)
		previous = column
	}
}
