package beatpanel

import (
	"fmt"
	"image"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

// drawProbabilities draws a bar a class, and under them who gave the beat which label.
func (v *verdicts) drawProbabilities(s *paper.Surface) {
	scheme, snapshot := theme.Scheme(), v.ws.Snapshot()
	s.Fill(s.Bounds(), scheme.Background)
	index, ok := v.ws.Selected()
	if !ok {
		return
	}
	area := s.Bounds().Inset(s.Px(8))
	pitch := min((area.Dy()-s.Px(40))/signal.NumClasses, s.Px(26))
	machine, _ := snapshot.MachineBeat(index)
	for i, class := range signal.Classes() {
		y := area.Min.Y + i*pitch
		drawBar(s, image.Rect(area.Min.X, y, area.Max.X, y+pitch), class, machine, scheme)
	}
	s.HLine(area.Min.X, area.Max.X, area.Max.Y-s.Px(35), scheme.Rule)
	for i, label := range labelsOf(snapshot, index) {
		x := area.Min.X + (2*i+1)*area.Dx()/6
		s.Text(label.source, x, area.Max.Y-s.Px(24), paper.TextStyle{Color: scheme.Muted, Size: 10.5, Align: paper.Centre})
		style, y := paper.TextStyle{Color: scheme.Class(label.class), Size: 14, Bold: true, Align: paper.Centre}, area.Max.Y-s.Px(6)
		switch {
		case !label.given:
			s.Text("–", x, y, paper.TextStyle{Color: scheme.Muted, Size: 14, Align: paper.Centre})
		case label.source == reviewer:
			style.Color = scheme.Background
			trace.Badge(s, label.class.String(), x, y, style, scheme.Class(label.class))
		default:
			s.Text(label.class.String(), x, y, style)
		}
	}
}

func drawBar(s *paper.Surface, area image.Rectangle, class signal.Class, beat signal.Beat, scheme palette.Scheme) {
	y, ink := (area.Min.Y+area.Max.Y)/2-s.Px(2), scheme.Class(class)
	s.Text(class.String(), area.Min.X+s.Px(5), y, paper.TextStyle{Color: ink, Size: 12, Bold: true, Align: paper.Centre})
	style := paper.TextStyle{Color: scheme.Muted, Size: 11}
	if beat.Classified() && beat.Class == class {
		style.Color, style.Bold = scheme.Text, true
	}
	track := image.Rect(area.Min.X+s.Px(17), y+s.Px(7), area.Max.X, y+s.Px(10))
	s.Text(class.Description(), track.Min.X, y-s.Px(1), style)
	s.Fill(track, palette.Fade(scheme.Rule, 0.5))
	if beat.Classified() {
		style.Align = paper.Right
		s.Text(percent(beat.Probability[class]), area.Max.X, y-s.Px(1), style)
		track.Max.X = track.Min.X + int(float32(track.Dx())*beat.Probability[class]+0.5)
		s.Fill(track, ink)
	}
}

func percent(probability float32) string { return fmt.Sprintf("%.1f %%", 100*probability) }

const reviewer = "Reviewer"

// label is the class that one source gave a beat, if it gave any.
type label struct {
	source string
	class  signal.Class
	given  bool
}

func labelsOf(snapshot *study.Snapshot, index int) []label {
	machine, _ := snapshot.MachineBeat(index)
	reference, annotated := snapshot.ReferenceBeat(index)
	return []label{
		{"Machine", machine.Class, machine.Classified()},
		{"Reference", reference.Class, annotated},
		{reviewer, snapshot.Beats[index].Class, snapshot.Origins[index] != study.ByMachine},
	}
}
