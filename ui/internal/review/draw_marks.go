package review

import (
	"image"
	"image/color"
	"strings"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

const (
	eventRows      = 3  // events that overlap in more rows than this are left to the list
	eventRowHeight = 16 // device-independent units
	maxNoteLength  = 40 // characters on the trace
)

func (v *view) drawUnder(s *paper.Surface, line trace.Line) {
	snapshot, scheme := v.ws.Snapshot(), theme.Scheme()
	shaded := line.Area.Min.X // so far; spans that share a pixel must not darken it twice
	for _, span := range snapshot.Unreadable {
		if area := line.Columns(span); area.Max.X > shaded {
			area.Min.X, shaded = max(area.Min.X, shaded), area.Max.X
			s.Fill(area, palette.Fade(scheme.Muted, 0.2))
		}
	}
	if v.stretch.Len() > 0 {
		if area := line.Columns(v.stretch); !area.Empty() {
			s.Fill(area, palette.Fade(scheme.Highlight, 0.12))
			s.Frame(area, scheme.Accent)
		}
		return
	}
	cursor := v.ws.Cursor()
	if i, ok := v.ws.Selected(); ok {
		sample := snapshot.Beats[i].Sample
		reach := max(int(0.13*snapshot.Record.Rate), int(line.Rows[0].SamplesPerPixel*float64(s.Px(2))))
		area := line.Columns(signal.Span{Start: sample - reach, End: sample + reach})
		s.Fill(area, palette.Fade(scheme.Highlight, 0.17))
		s.Fill(image.Rect(area.Min.X, area.Min.Y, area.Max.X, area.Min.Y+s.Px(2)), scheme.Accent)
		if cursor == sample {
			return
		}
	}
	if len(snapshot.Beats) > 0 || cursor > 0 {
		drawRule(s, line, cursor, scheme.Accent)
	}
}

func (v *view) drawOver(s *paper.Surface, line trace.Line) {
	scheme := theme.Scheme()
	v.drawBeats(s, line, scheme)
	if v.referenceShown() {
		v.drawReference(s, line, scheme)
	}
	v.drawEvents(s, line, scheme)
	v.drawNotes(s, line, scheme)
	if v.moving != nil {
		drawRule(s, line, *v.moving, scheme.Accent)
	}
	if v.calipers != nil {
		v.calipers.draw(s, line, v.marching, scheme)
	}
}

// drawRule draws a vertical line at a sample, if that is in sight.
func drawRule(s *paper.Surface, line trace.Line, sample int, ink color.NRGBA) {
	if line.Span().Contains(sample) {
		s.VLine(line.X(sample), line.Area.Min.Y, line.Area.Max.Y, ink)
	}
}

func eventColor(finding study.Finding, scheme palette.Scheme) color.NRGBA {
	if finding.Verdict == study.Rejected {
		return scheme.Muted
	}
	switch finding.Kind {
	case signal.AtrialFibrillation, signal.SupraventricularRun:
		return scheme.Class(signal.S)
	case signal.Couplet, signal.VentricularRun, signal.Bigeminy, signal.Trigeminy, signal.VentricularFlutter:
		return scheme.Class(signal.V)
	case signal.Unreadable:
		return scheme.Muted
	}
	return scheme.Warning
}

// drawEvents underlines each event at the foot of the line, with its name where there is room.
func (v *view) drawEvents(s *paper.Surface, line trace.Line, scheme palette.Scheme) {
	sight, named := line.Span(), v.paper.Speed >= minLetterSpeed && !v.paper.FullDisclosure
	var taken [eventRows]int // the x up to which each row is in use
	for _, finding := range v.ws.Snapshot().Findings {
		if finding.Start >= sight.End {
			return
		}
		area, row := line.Columns(finding.Span), 0
		for named && row < eventRows && taken[row] > area.Min.X {
			row++
		}
		if area.Empty() || row == eventRows || area.Max.X <= taken[row] {
			continue
		}
		ink, foot := eventColor(finding, scheme), area.Max.Y-s.Px(float64(2+row*eventRowHeight))
		s.Fill(image.Rect(area.Min.X, foot-s.Px(2), area.Max.X, foot), ink)
		if taken[row] = area.Max.X; named {
			title := finding.Kind.Title()
			if finding.Verdict != study.Unreviewed {
				title += " (" + string(finding.Verdict) + ")"
			}
			end := trace.Badge(s, title, area.Min.X+s.Px(3), foot-s.Px(9), paper.TextStyle{Color: ink, Size: 10.5}, palette.Fade(scheme.Paper, 0.85))
			taken[row] = max(taken[row], end+s.Px(6))
		}
	}
}

func (v *view) drawNotes(s *paper.Surface, line trace.Line, scheme palette.Scheme) {
	for _, note := range v.ws.Snapshot().Notes {
		if !line.Span().Contains(note.Sample) {
			continue
		}
		text := strings.Join(strings.Fields(note.Text), " ")
		if characters := []rune(text); len(characters) > maxNoteLength {
			text = string(characters[:maxNoteLength]) + "…"
		}
		if !s.CanWrite(text) || v.paper.Speed < minLetterSpeed {
			text = "Note"
		}
		x, y := line.X(note.Sample), line.Labels.Max.Y+s.Px(9)
		s.VLine(x, y-s.Px(7), y+s.Px(16), scheme.Accent)
		trace.Badge(s, text, x+s.Px(3), y, paper.TextStyle{Color: scheme.Paper, Size: 11}, scheme.Accent)
	}
}
