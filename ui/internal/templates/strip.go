package templates

import (
	"fyne.io/fyne/v2"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// strip shows the selected beat among its neighbours, since timing is judged in context.
type strip struct {
	*trace.Paper
	ws      *workspace.Workspace
	pyramid *paper.Pyramid
}

func newStrip(ws *workspace.Workspace) *strip {
	s := &strip{Paper: trace.NewPaper(), ws: ws}
	s.Least, s.LabelHeight = fyne.NewSize(240, 165), 5
	s.Under, s.Over = s.drawSelection, s.drawLabels
	s.OnTapped = func(point trace.Point) { ws.GoTo(point.Sample) }
	return s
}

func (s *strip) follow() {
	if pyramid := s.ws.Pyramid(); pyramid != s.pyramid {
		s.pyramid = pyramid
		s.SetRecord(pyramid)
	}
	s.Leads, s.WallClock = []int{s.ws.Snapshot().Lead}, s.ws.Clock().Wall
	s.Centre(s.ws.Cursor())
	s.FitGain()
	s.Refresh()
}

func (s *strip) drawSelection(surface *paper.Surface, line trace.Line) {
	cursor, reach := s.ws.Cursor(), int(0.12*s.pyramid.Record().Rate)
	surface.Fill(line.Columns(signal.Span{Start: cursor - reach, End: cursor + reach}), palette.Fade(theme.Scheme().Accent, 0.16))
}

func (s *strip) drawLabels(surface *paper.Surface, line trace.Line) {
	const mostLetters = 100 // more would run together
	snapshot, span := s.ws.Snapshot(), line.Span()
	from, to := signal.SearchBeats(snapshot.Beats, span.Start), signal.SearchBeats(snapshot.Beats, span.End)
	for i := from; i < to && to-from <= mostLetters; i++ {
		if beat := snapshot.Beats[i]; snapshot.HasLabel(i) {
			style := paper.TextStyle{Color: theme.Scheme().Class(beat.Class), Size: 12, Bold: true, Align: paper.Centre}
			surface.Text(beat.Class.String(), line.X(beat.Sample), (line.Labels.Min.Y+line.Labels.Max.Y)/2, style)
		}
	}
}
