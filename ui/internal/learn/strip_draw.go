package learn

import (
	"fmt"
	"image/color"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

const labelRowHeight = 4.5 // mm

// waveMark is one wave as it is shaded and named.
type waveMark struct {
	name  string
	span  signal.Span
	ink   color.NRGBA
	level int // the row of its name, from the bottom
}

// beatsInSight returns the range of the beats on a line, and of one more a side, whose waves may reach in.
func (s *stripView) beatsInSight(line trace.Line) (from, to int) {
	beats := s.strip.Beats
	return max(signal.SearchBeats(beats, line.Span().Start)-1, 0), min(signal.SearchBeats(beats, line.Span().End)+1, len(beats))
}

func (s *stripView) wavesInSight(line trace.Line, scheme palette.Scheme) (waves []waveMark) {
	add := func(wave waveMark) {
		if wave.span.Overlap(line.Span()) > 0 && s.paper.Speed >= trace.StandardSpeed {
			waves = append(waves, wave)
		}
	}
	from, to := s.beatsInSight(line)
	for i := from; i < min(to, len(s.strip.Marks)); i++ {
		marks := s.strip.Marks[i]
		add(waveMark{"P", marks.P, scheme.Accent, 1})
		add(waveMark{"QRS", marks.QRS, scheme.Text, 0})
		add(waveMark{"T", marks.T, scheme.Warning, 1})
	}
	for _, span := range s.strip.Blocked {
		add(waveMark{"(P)", span, scheme.Accent, 2})
	}
	return waves
}

func (s *stripView) drawWaveBands(surface *paper.Surface, line trace.Line) {
	for _, wave := range s.wavesInSight(line, theme.Scheme()) {
		band := line.Columns(wave.span)
		band.Min.Y = line.Labels.Max.Y
		surface.Fill(band, palette.Fade(wave.ink, 0.13))
	}
}

func (s *stripView) drawLabels(surface *paper.Surface, line trace.Line) {
	scheme := theme.Scheme()
	for _, wave := range s.wavesInSight(line, scheme) {
		style := paper.TextStyle{Color: wave.ink, Size: 10, Bold: true, Align: paper.Centre}
		surface.Text(wave.name, line.X((wave.span.Start+wave.span.End)/2), line.Area.Max.Y-surface.Px(float64(8+12*wave.level)), style)
	}
	if s.paper.Speed < trace.StandardSpeed/4.0 {
		return // the letters would run together
	}
	from, to := s.beatsInSight(line)
	for r, row := range s.rows {
		y := line.Labels.Min.Y + int((float64(r)+0.55)*labelRowHeight*surface.Millimetre())
		surface.Text(row.title, surface.Px(3), y, paper.TextStyle{Color: scheme.Muted, Size: 10})
		for i := from; i < to; i++ {
			if line.Span().Contains(s.strip.Beats[i].Sample) {
				s.drawLetter(surface, line, r, i, y)
			}
			if r == 0 {
				s.drawInterval(surface, line, i, y)
			}
		}
	}
}

func (s *stripView) drawLetter(surface *paper.Surface, line trace.Line, row, i, y int) {
	scheme, x := theme.Scheme(), line.X(s.strip.Beats[i].Sample)
	class, labelled := s.rows[row].class(i)
	text, style := class.String(), paper.TextStyle{Color: scheme.Class(class), Size: 13, Bold: true, Align: paper.Centre}
	switch {
	case i == s.strip.Index && row == 0:
		plate := style.Color
		if style.Color = scheme.Paper; !labelled {
			text, plate = "?", scheme.Text
		}
		trace.Badge(surface, text, x, y, style, plate)
		surface.VLine(x, line.Labels.Max.Y, line.Labels.Max.Y+surface.Px(14), plate)
	case labelled:
		surface.Text(text, x, y, style)
	}
}

// drawInterval writes the milliseconds before beat i, if they fit between the letters.
func (s *stripView) drawInterval(surface *paper.Surface, line trace.Line, i, y int) {
	rr, ok := signal.RR(s.strip.Beats, i)
	if !ok {
		return
	}
	text := fmt.Sprintf("%.0f", 1000*float64(rr)/s.strip.Channel.Rate())
	style := paper.TextStyle{Color: theme.Scheme().Muted, Size: 10, Align: paper.Centre}
	left, right, width := line.X(s.strip.Beats[i-1].Sample), line.X(s.strip.Beats[i].Sample), surface.TextWidth(text, style)
	if middle := (left + right) / 2; right-left > width+surface.Px(16) && middle-width/2 > line.Area.Min.X {
		surface.Text(text, middle, y, style)
	}
}
