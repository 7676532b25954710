package live

import (
	"fmt"
	"image"
	"math"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/device"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
)

const (
	traceWidth = 1.4
	// baselineShare is how far down its row the baseline lies.
	baselineShare = 0.62
	// timeEvery is the seconds between the times written on the paper.
	timeEvery = 2
)

func (s *sweep) draw(surface *paper.Surface) {
	scheme, record := theme.Scheme(), s.now.Record
	surface.Grid(surface.Bounds(), image.Point{}, scheme)
	if record == nil {
		return
	}
	page := s.page(surface)
	first := int(page.oldest) - 1
	// Reading fails only once the session has ended, and then this view is about to go.
	samples, _ := s.filter.Read(record.Channel(0), first, int(page.pen)+2-first)
	calibrated := record.Leads[0].Calibrated()
	s.fit.follow(samples[max(len(samples)-int(fitSeconds*record.Rate), 0):], calibrated, s.filter.Baseline)

	pen, perMillivolt := paper.Pen{Color: scheme.Trace, Width: traceWidth}, s.gain*surface.Millimetre()
	baseline := func(row image.Rectangle) float64 { return float64(row.Min.Y) + baselineShare*float64(row.Dy()) }
	for i := 0; i < page.rows && calibrated; i++ {
		pulse := paper.Lane{Area: surface.Bounds(), Baseline: baseline(page.row(i)), PixelsPerUnit: perMillivolt}
		surface.Pulse(pulse, int(surface.Millimetre()), paper.Pen{Color: scheme.Muted, Width: 1})
	}
	lanes := page.lanes()
	for _, lane := range lanes {
		s.shade(surface, lane, samples, first, scheme)
		s.annotate(surface, lane, scheme)
	}
	for _, lane := range lanes {
		lane.PixelsPerUnit = perMillivolt * s.fit.perUnit
		lane.Baseline = baseline(lane.Area) + s.fit.level*lane.PixelsPerUnit
		lane.Area.Min.Y, lane.Area.Max.Y = 0, surface.Bounds().Dy() // a tall beat may reach into the next row
		surface.Trace(lane, samples, first, pen)
	}
	if last := len(lanes) - 1; last >= 0 && !s.scrolled {
		area := lanes[last].Area
		surface.VLine(area.Max.X, area.Min.Y, area.Max.Y, scheme.Accent)
	}
	s.caption(surface, calibrated, scheme)
}

// shade greys the unreadable stretches and the gaps, and names those that are wide enough.
func (s *sweep) shade(surface *paper.Surface, lane paper.Lane, samples []float32, first int, scheme palette.Scheme) {
	gaps := gapsIn(samples, first)
	for name, spans := range map[string][]signal.Span{"no signal": gaps, "unreadable": signal.SubtractSpans(s.now.Unreadable, gaps)} {
		for _, span := range spans {
			area := lane.Area
			area.Min.X = int(max(lane.X(float64(span.Start)), float64(area.Min.X)))
			area.Max.X = int(math.Ceil(min(lane.X(float64(span.End)), float64(area.Max.X))))
			if area.Empty() {
				continue
			}
			surface.Fill(area, palette.Fade(scheme.Muted, 0.2))
			if style := (paper.TextStyle{Color: scheme.Muted, Size: 12}); area.Dx() > surface.TextWidth(name, style)+surface.Px(12) {
				surface.Text(name, area.Min.X+surface.Px(6), area.Min.Y+surface.Px(14), style)
			}
		}
	}
}

// gapsIn returns the gaps among samples, of which the first has the number first, leaving out the two beyond the pen.
func gapsIn(samples []float32, first int) (gaps []signal.Span) {
	for i, sample := range samples[:max(len(samples)-2, 0)] {
		if !signal.IsGap(sample) || first+i < 0 {
			continue
		}
		if last := len(gaps) - 1; last >= 0 && gaps[last].End == first+i {
			gaps[last].End++
		} else {
			gaps = append(gaps, signal.Span{Start: first + i, End: first + i + 1})
		}
	}
	return gaps
}

// annotate writes the times, markers and beat labels that fall in a lane.
func (s *sweep) annotate(surface *paper.Surface, lane paper.Lane, scheme palette.Scheme) {
	rate, top, bottom := s.now.Record.Rate, lane.Area.Min.Y, lane.Area.Max.Y
	x := func(sample int) int { return int(lane.X(float64(sample))) }
	for second := math.Ceil(lane.Start/rate/timeEvery) * timeEvery; second*rate < lane.End(); second += timeEvery {
		at := x(int(second * rate))
		surface.VLine(at, bottom-surface.Px(14), bottom, scheme.Muted)
		surface.Text(paper.Duration(second, 0), at+surface.Px(4), bottom-surface.Px(8), paper.TextStyle{Color: scheme.Muted, Size: 10})
	}
	for _, marker := range s.now.Markers {
		if at := x(marker.Sample); at >= lane.Area.Min.X && at <= lane.Area.Max.X {
			surface.VLine(at, top, bottom, scheme.Warning)
			style, left := paper.TextStyle{Color: scheme.Warning, Size: 11, Bold: true}, at+surface.Px(4)
			if width := surface.TextWidth(marker.Text, style); left+width > surface.Bounds().Max.X {
				left = at - surface.Px(4) - width
			}
			surface.Text(marker.Text, left, bottom-surface.Px(24), style)
		}
	}
	beats, shown := s.now.Beats, s.shownBeat()
	for i := signal.SearchBeats(beats, int(lane.Start)); i < len(beats) && float64(beats[i].Sample) < lane.End(); i++ {
		at := x(beats[i].Sample)
		if i == shown {
			band := image.Rect(at-surface.Px(12), top, at+surface.Px(12), top+surface.Px(24))
			if s.frozen {
				band.Max.Y = bottom
			}
			surface.Fill(band, palette.Fade(scheme.Accent, 0.16))
		}
		label, style := "•", paper.TextStyle{Color: scheme.Muted, Size: 14, Bold: true, Align: paper.Centre}
		if beats[i].Classified() {
			label, style.Color = beats[i].Class.String(), scheme.Class(beats[i].Class)
		}
		surface.Text(label, at, top+surface.Px(12), style)
	}
}

// caption gives the scale in the corner, and says why the trace is not moving or not there.
func (s *sweep) caption(surface *paper.Surface, calibrated bool, scheme palette.Scheme) {
	plate := func(text string, x, y int, style paper.TextStyle) {
		width, pad := surface.TextWidth(text, style), surface.Px(style.Size*0.8)
		left := x - width*int(style.Align)/2
		surface.Fill(image.Rect(left-pad, y-pad, left+width+pad, y+pad), scheme.Panel)
		surface.Text(text, x, y, style)
	}
	size, scale := surface.Bounds().Size(), "uncalibrated"
	if calibrated {
		scale = fmt.Sprintf("%g mm/mV", s.gain)
	}
	plate(fmt.Sprintf("%d mm/s   %s", paperSpeed, scale), size.X-surface.Px(8), size.Y-surface.Px(8),
		paper.TextStyle{Color: scheme.Muted, Size: 10, Align: paper.Right})

	style := paper.TextStyle{Color: scheme.Warning, Size: 14, Bold: true, Align: paper.Centre}
	if link := s.now.Link; s.frozen {
		style.Color = scheme.Accent
		plate("Frozen. Recording goes on. Scroll back, or press Space to resume.", size.X/2, size.Y-surface.Px(11), style)
	} else if link.State == device.Silent || link.State == device.Unplugged {
		plate(link.State.String()+". Recording goes on by itself when it is back.", size.X/2, size.Y-surface.Px(11), style)
	}
}
