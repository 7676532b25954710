package review

import (
	"image"
	"math"
	"strconv"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/trace"
)

// Heights of the rows of labels, in millimetres of paper.
const (
	labelRowHeight     = 5.5
	pageLabelRowHeight = 3.5
	referenceRowHeight = 3.5
)

// The slowest speeds, in mm a second, at which each detail has room.
const (
	minLetterSpeed   = 5
	minIntervalSpeed = 12.5
)

// The part of an ectopic beat that is drawn in its colour, in seconds around its peak.
const colouredBefore, colouredAfter = 0.1, 0.14

// inSight returns the range of indices of the beats on a line.
func inSight(beats []signal.Beat, line trace.Line) (from, to int) {
	span := line.Span()
	return signal.SearchBeats(beats, span.Start), signal.SearchBeats(beats, span.End)
}

func (v *view) drawBeats(s *paper.Surface, line trace.Line, scheme palette.Scheme) {
	snapshot := v.ws.Snapshot()
	from, to := inSight(snapshot.Beats, line)
	y := line.Labels.Min.Y + min(int(labelRowHeight*s.Millimetre()), line.Labels.Dy())/2
	if v.paper.Speed < minLetterSpeed {
		drawTicks(s, line, snapshot.Beats[from:to], y, s.Px(5), scheme)
		return
	}
	for i := from; i < to; i++ {
		beat := snapshot.Beats[i]
		if beat.Class != signal.N {
			v.colourBeat(s, line, beat, scheme)
		} else if v.paper.Speed < minIntervalSpeed && snapshot.Origins[i] == study.ByMachine {
			continue // so that the others stand out
		}
		v.drawLabel(s, i, line.X(beat.Sample), y, scheme)
	}
	if v.paper.Speed >= minIntervalSpeed && !v.paper.FullDisclosure {
		for i := from; i <= to; i++ {
			drawInterval(s, line, snapshot, i, y, scheme)
		}
	}
}

func (v *view) colourBeat(s *paper.Surface, line trace.Line, beat signal.Beat, scheme palette.Scheme) {
	rate, pen := v.ws.Snapshot().Record.Rate, v.paper.Pen(scheme.Class(beat.Class))
	pen.Width += 0.3 // to cover the line beneath
	for _, row := range line.Rows {
		row.Retrace(s, signal.Span{Start: beat.Sample - int(colouredBefore*rate), End: beat.Sample + int(colouredAfter*rate)}, pen)
	}
}

// drawLabel writes the machine's label as a bare letter, and the reviewer's on a plate.
func (v *view) drawLabel(s *paper.Surface, i, x, y int, scheme palette.Scheme) {
	snapshot := v.ws.Snapshot()
	class := snapshot.Beats[i].Class
	style := paper.TextStyle{Color: scheme.Class(class), Size: 13, Bold: true, Align: paper.Centre}
	if v.paper.Speed < minIntervalSpeed {
		style.Size = 10
	}
	switch {
	case !snapshot.HasLabel(i):
		s.Fill(image.Rect(x, y, x+1, y+1).Inset(-s.Px(1)), scheme.Muted)
	case snapshot.Origins[i] == study.ByMachine:
		s.Text(class.String(), x, y, style)
	default:
		style.Color = scheme.Paper
		trace.Badge(s, class.String(), x, y, style, scheme.Class(class))
	}
}

// drawInterval writes the milliseconds from beat i-1 to beat i between their labels, if they fit.
func drawInterval(s *paper.Surface, line trace.Line, snapshot *study.Snapshot, i, y int, scheme palette.Scheme) {
	rr, ok := signal.RR(snapshot.Beats, i)
	if !ok {
		return
	}
	text := strconv.Itoa(int(math.Round(1000 * snapshot.Record.Seconds(rr))))
	style := paper.TextStyle{Color: scheme.Muted, Size: 10, Align: paper.Centre}
	left, right := max(line.X(snapshot.Beats[i-1].Sample), line.Area.Min.X), min(line.X(snapshot.Beats[i].Sample), line.Area.Max.X)
	if right-left > s.TextWidth(text, style)+s.Px(16) {
		s.Text(text, (left+right)/2, y, style)
	}
}

// drawTicks marks the beats that are not normal, when there is no room for letters.
func drawTicks(s *paper.Surface, line trace.Line, beats []signal.Beat, y, halfHeight int, scheme palette.Scheme) {
	for next := 0; next < len(beats); {
		// A ventricular beat wins its pixel column, so the search can skip the rest of the column.
		x, class := line.X(beats[next].Sample), signal.N
		end := next + max(1, signal.SearchBeats(beats[next:], int(math.Ceil(line.Rows[0].Sample(float64(x+1))))))
		for i := next; i < end && class != signal.V; i++ {
			if beats[i].Class != signal.N {
				class = beats[i].Class
			}
		}
		if next = end; class != signal.N {
			s.VLine(x, y-halfHeight, y+halfHeight, scheme.Class(class))
		}
	}
}

// drawReference writes the record's own labels in a row of their own, faint where the labels above agree.
func (v *view) drawReference(s *paper.Surface, line trace.Line, scheme palette.Scheme) {
	snapshot := v.ws.Snapshot()
	y := line.Labels.Max.Y - int(referenceRowHeight*s.Millimetre()*0.6)
	s.Text("ref.", s.Px(5), y, paper.TextStyle{Color: scheme.Muted, Size: 10})
	from, to := inSight(snapshot.Reference, line)
	if v.paper.Speed < minLetterSpeed {
		drawTicks(s, line, snapshot.Reference[from:to], y, s.Px(3), scheme)
		return
	}
	for _, beat := range snapshot.Reference[from:to] {
		style := paper.TextStyle{Color: palette.Fade(scheme.Class(beat.Class), 0.8), Size: 10, Align: paper.Centre}
		i, found := snapshot.BeatAt(beat.Sample)
		differs := snapshot.Stage == study.Analysed && (!found || (snapshot.HasLabel(i) && snapshot.Beats[i].Class != beat.Class))
		if x := line.X(beat.Sample); differs {
			style.Color, style.Bold = scheme.Class(beat.Class), true
			s.Text(beat.Class.String(), x, y, style)
			s.Frame(image.Rect(x-s.Px(7), y-s.Px(7), x+s.Px(7), y+s.Px(7)), style.Color)
		} else if beat.Class != signal.N || v.paper.Speed >= minIntervalSpeed {
			s.Text(beat.Class.String(), x, y, style)
		}
	}
}
