package images

import (
	"image"
	"math"
	"strconv"
	"strings"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/picture"
)

// Sizes around a plot, in device-independent units.
const (
	labelSize    = 10
	tickLength   = 3
	bottomMargin = 30
	titleWidth   = 16 // of the upright title
)

// insideAxes returns what is left of room once the axes have theirs.
func insideAxes(s *paper.Surface, room image.Rectangle, y picture.Axis) image.Rectangle {
	room.Min = room.Min.Add(image.Pt(labelWidth(s, y)+s.Px(titleWidth+2), s.Px(5)))
	room.Max = room.Max.Sub(image.Pt(s.Px(10), s.Px(bottomMargin)))
	return room
}

// labelWidth returns the pixels that the labels of a vertical axis need.
func labelWidth(s *paper.Surface, axis picture.Axis) int {
	width := s.Px(23)
	for _, band := range axis.Bands {
		width = max(width, s.TextWidth(band, paper.TextStyle{Size: labelSize}))
	}
	return width + s.Px(tickLength+2)
}

// tick is a label at a share of the way along an axis.
type tick struct {
	share float64
	label string
}

// ticks returns round values that lie at least spacing apart on an axis of some length.
func ticks(axis picture.Axis, length, spacing int) (ticks []tick) {
	least := math.Abs(axis.To-axis.From) * float64(spacing) / float64(length)
	if !(least > 0) || math.IsInf(least, 0) {
		return nil
	}
	decade := math.Pow(10, math.Floor(math.Log10(least)))
	step := 10 * decade
	for _, factor := range []float64{5, 2, 1} {
		if factor*decade >= least {
			step = factor * decade
		}
	}
	for i := math.Ceil(min(axis.From, axis.To) / step); i*step <= max(axis.From, axis.To) && len(ticks) < length; i++ {
		label := strconv.FormatFloat(i*step, 'g', 5, 64)
		if i == 0 {
			label = "0"
		}
		ticks = append(ticks, tick{(i*step - axis.From) / (axis.To - axis.From), strings.Replace(label, "-", "–", 1)})
	}
	return ticks
}

func axisTitle(axis picture.Axis) string {
	if axis.Unit == "" {
		return axis.Title
	}
	return strings.TrimSpace(axis.Title + " (" + axis.Unit + ")")
}

func drawAxes(s *paper.Surface, plot image.Rectangle, x, y picture.Axis, scheme palette.Scheme) {
	s.Frame(plot.Inset(-1), palette.Mix(scheme.Rule, scheme.Muted, 0.4))
	style, length := paper.TextStyle{Color: scheme.Muted, Size: labelSize, Align: paper.Centre}, s.Px(tickLength)
	for _, tick := range ticks(x, plot.Dx(), s.Px(30)) {
		at := plot.Min.X + int(tick.share*float64(plot.Dx()-1))
		s.VLine(at, plot.Max.Y, plot.Max.Y+length+1, scheme.Muted)
		s.Text(tick.label, at, plot.Max.Y+s.Px(10), style)
	}
	s.Text(axisTitle(x), (plot.Min.X+plot.Max.X)/2, plot.Max.Y+s.Px(22), style)
	s.UprightText(axisTitle(y), plot.Min.X-labelWidth(s, y)-s.Px(titleWidth/2), (plot.Min.Y+plot.Max.Y)/2, style)

	style.Align = paper.Right
	right := plot.Min.X - length - s.Px(2)
	if len(y.Bands) > 0 {
		every := 1 + s.Px(labelSize)*len(y.Bands)/plot.Dy() // where there is no room for all
		for i := 0; i < len(y.Bands); i += every {
			s.Text(y.Bands[i], right, plot.Min.Y+(2*i+1)*plot.Dy()/(2*len(y.Bands)), style)
		}
		return
	}
	for _, tick := range ticks(y, plot.Dy(), s.Px(22)) {
		at := plot.Max.Y - 1 - int(tick.share*float64(plot.Dy()-1))
		s.HLine(plot.Min.X-length-1, plot.Min.X, at, scheme.Muted)
		s.Text(tick.label, right, at, style)
	}
}
