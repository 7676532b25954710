package importing

import (
	"fmt"

	"ecglens/app/paper"
	"ecglens/ui/internal/theme"
)

const (
	shownSeconds = 6
	// shownSamples is the length of the picture until there is a rate.
	shownSamples = 2000
)

// shown returns the samples in the picture, and the number that its width stands for.
func (q *question) shown() ([]float32, float64) {
	if q.rate == 0 {
		return q.preview.seconds(shownSamples, 1), shownSamples
	}
	return q.preview.seconds(shownSeconds, q.rate), shownSeconds * q.rate
}

// draw shows the trace scaled to fit, so it has a time axis but no ECG grid.
func (q *question) draw(surface *paper.Surface) {
	scheme, bounds := theme.Scheme(), surface.Bounds()
	surface.Fill(bounds, scheme.Paper)
	samples, width := q.shown()
	area := bounds
	area.Min.Y, area.Max.Y = surface.Px(16), bounds.Max.Y-surface.Px(24)
	low, high := extremes(samples)
	lane := paper.Lane{Area: bounds, SamplesPerPixel: width / float64(max(bounds.Dx(), 1))}
	lane.Baseline = float64(area.Min.Y+area.Max.Y) / 2
	if high > low {
		lane.PixelsPerUnit = float64(area.Dy()) / (high - low)
		lane.Baseline = float64(area.Max.Y) + low*lane.PixelsPerUnit
	}
	q.drawAxis(surface, lane, width)
	surface.Trace(lane, samples, 0, paper.Pen{Color: scheme.Trace, Width: 1.3})
	for _, beat := range q.implied.beats {
		x := int(lane.X(float64(beat.Sample)))
		mark := bounds
		mark.Min.X, mark.Max.X, mark.Min.Y, mark.Max.Y = x-surface.Px(1.5), x+surface.Px(1.5), surface.Px(3), surface.Px(11)
		surface.Fill(mark.Intersect(bounds), scheme.Accent)
	}
	surface.Frame(bounds, scheme.Rule)
}

func (q *question) drawAxis(surface *paper.Surface, lane paper.Lane, width float64) {
	scheme, bottom := theme.Scheme(), surface.Bounds().Max.Y
	step, label := 500.0, func(tick int) string { return fmt.Sprintf("sample %d", tick*500) }
	if q.rate > 0 {
		step, label = q.rate, func(tick int) string { return fmt.Sprintf("%d s", tick) }
	}
	for tick := 0; float64(tick)*step < width; tick++ {
		x := int(lane.X(float64(tick) * step))
		surface.VLine(x, 0, bottom, scheme.MajorGrid)
		surface.Text(label(tick), x+surface.Px(5), bottom-surface.Px(11), paper.TextStyle{Color: scheme.Muted, Size: 11})
	}
}
