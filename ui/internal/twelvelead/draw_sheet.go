package twelvelead

import (
	"fmt"
	"image"
	"math"
	"slices"

	"ecglens/app/diagnose"
	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/ui/internal/theme"
)

const (
	traceWidth = 1.2
	maxShade   = 0.38 // opacity of the strongest evidence
)

func (v *View) drawSheet(s *paper.Surface) {
	scheme := theme.Scheme()
	s.Fill(s.Bounds(), scheme.Paper)
	if v.page == nil || v.waves == nil {
		return
	}
	g, cells := v.measure(s), v.cells()
	g.onPaper(s, func() { s.Grid(g.grid, image.Pt(g.left, g.baseline(0)), scheme) })
	for _, cell := range cells {
		v.shade(s, g, cell)
	}
	v.drawBeats(s, g)
	for _, cell := range cells {
		v.drawCell(s, g, cell)
	}
	v.drawHeading(s, g)
	v.drawFooting(s, g)
}

// cells lays the page out. The rhythm strip lends itself to the lead of the
// strongest evidence when that lies outside the lead's own 2.5 seconds.
func (v *View) cells() []diagnose.Cell {
	cells := v.layout().Cells(v.rhythmLead())
	if v.explanation == nil || len(v.explanation.Evidence) == 0 {
		return cells
	}
	strongest := v.explanation.Evidence[0]
	own := v.page.SpanOf(cells[strongest.Lead])
	if slices.ContainsFunc(strongest.Spans, func(span signal.Span) bool { return own.Overlap(span) == span.Len() }) {
		return cells
	}
	return v.layout().Cells(strongest.Lead)
}

func (v *View) shade(s *paper.Surface, g geometry, cell diagnose.Cell) {
	if v.explanation == nil || v.page.Start != v.start {
		return
	}
	lane, box := g.lane(cell.Row), g.box(cell).Inset(1)
	for _, evidence := range v.explanation.Evidence {
		if evidence.Lead != cell.Lead {
			continue
		}
		for _, span := range evidence.Spans {
			area := image.Rect(int(lane.X(float64(span.Start))), box.Min.Y, int(lane.X(float64(span.End))), box.Max.Y)
			s.Fill(area.Intersect(box), palette.Fade(theme.Scheme().Accent, maxShade*evidence.Weight))
		}
	}
}

func (v *View) drawCell(s *paper.Surface, g geometry, cell diagnose.Cell) {
	scheme, lane, box := theme.Scheme(), g.lane(cell.Row), g.box(cell)
	pen, baseline := paper.Pen{Color: scheme.Trace, Width: traceWidth}, g.baseline(cell.Row)
	if !v.page.Calibrated {
		lane.PixelsPerUnit /= v.typicalSwing()
	}
	if cell.From > 0 {
		s.VLine(box.Min.X, baseline-4*g.millimetre, baseline-g.millimetre, scheme.Trace)
		s.VLine(box.Min.X, baseline+g.millimetre, baseline+4*g.millimetre, scheme.Trace)
	} else if v.page.Calibrated {
		margin := lane
		margin.Area = g.grid
		g.onPaper(s, func() { s.Pulse(margin, g.left-pulseMM*g.millimetre+1, pen) })
	}
	s.Trace(lane, v.page.Samples(cell), v.page.SpanOf(cell).Start, pen)
	label := paper.TextStyle{Color: scheme.Text, Size: 13, Bold: true}
	y := baseline - min(9*g.millimetre, g.row*2/5)
	end := s.Text(cell.Lead.String(), box.Min.X+s.Px(5), y, label)
	if v.page.Leads[cell.Lead] == nil {
		s.Text("missing", end+s.Px(6), y, paper.TextStyle{Color: scheme.Warning, Size: 12})
	}
}

// typicalSwing stands in for a millivolt in an uncalibrated record: the mean of the leads' greatest deflections.
func (v *View) typicalSwing() float64 {
	var sum, count float64
	for _, samples := range v.page.Leads {
		var greatest float64
		for _, sample := range samples {
			if !signal.IsGap(sample) {
				greatest = max(greatest, math.Abs(float64(sample)))
			}
		}
		if greatest > 0 {
			sum, count = sum+greatest, count+1
		}
	}
	if count == 0 {
		return 1
	}
	return sum / count
}

// drawBeats letters the beats along the foot of the grid, and frames the selected one.
func (v *View) drawBeats(s *paper.Surface, g geometry) {
	scheme, lane, beats := theme.Scheme(), g.lane(0), v.ws.Snapshot().Beats
	y, half := g.grid.Max.Y-s.Px(10), s.Px(9)
	for _, beat := range beats[signal.SearchBeats(beats, v.page.Start):signal.SearchBeats(beats, v.page.End)] {
		x := int(lane.X(float64(beat.Sample)))
		if beat.Sample == v.ws.Cursor() {
			s.Frame(image.Rect(x-half, y-half, x+half, y+half), scheme.Accent)
		}
		if beat.Classified() {
			s.Text(beat.Class.String(), x, y, paper.TextStyle{Color: scheme.Class(beat.Class), Size: 12, Bold: true, Align: paper.Centre})
		}
	}
}

func (v *View) drawHeading(s *paper.Surface, g geometry) {
	scheme, x, y := theme.Scheme(), max(g.left-pulseMM*g.millimetre, s.Px(6)), g.grid.Min.Y/2
	size := min(14, float64(s.Bounds().Dx())/s.Scale/64)
	for _, measurement := range diagnose.Measurements(v.waves.Intervals) {
		x = s.Text(measurement.Name, x, y, paper.TextStyle{Color: scheme.Muted, Size: size - 1}) + s.Px(size/2)
		x = s.Text(measurement.Value, x, y, paper.TextStyle{Color: scheme.Text, Size: size, Bold: true}) + s.Px(1.6*size)
	}
}

func (v *View) drawFooting(s *paper.Surface, g geometry) {
	style, y := paper.TextStyle{Color: theme.Scheme().Muted, Size: 12}, (g.grid.Max.Y+s.Bounds().Max.Y)/2
	gain, filter := gainTitle(g.gain), "no filter"
	if !v.page.Calibrated {
		gain = "not calibrated"
	}
	if levelSetting.Get(v.ws.Settings) {
		filter = fmt.Sprintf("baseline filter %g Hz", diagnose.BaselineHz)
	}
	text := fmt.Sprintf("%d mm/s     %s     %s     sampled at %.5g Hz", mmPerSecond, gain, filter, v.page.Rate)
	if derived := leads.Match(v.record).Derived(); len(derived) > 0 {
		text += "     " + leads.Join(derived) + " derived"
	}
	s.Text(text, max(g.left-pulseMM*g.millimetre, s.Px(6)), y, style)
	clock := v.ws.Clock()
	style.Align = paper.Right
	s.Text(clock.Format(float64(v.page.Start), 1)+" to "+clock.Format(float64(v.page.End), 1), g.x(diagnose.SheetSeconds), y, style)
}
