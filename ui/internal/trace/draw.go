package trace

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
)

const (
	penWidth     = 1.35
	finePenWidth = 1 // for slow speeds, where beats lie close
)

func (p *Paper) draw(s *paper.Surface) {
	scheme := theme.Scheme()
	if p.blank() {
		s.Grid(s.Bounds(), image.Point{}, scheme)
		return
	}
	g := p.geometry()
	lines := p.layout(g)
	p.drawGrid(s, g, lines[0], scheme)
	var failure error
	for _, line := range lines {
		for i := range line.Rows {
			row := &line.Rows[i]
			if err := p.pyramid.Read(row.excerpt, row.Lead, row.Lane); err != nil {
				*row.excerpt, failure = paper.Excerpt{}, err
			}
			p.refit(row)
		}
		if p.Under != nil {
			p.Under(s, line)
		}
	}
	pen := p.Pen(scheme.Trace)
	if p.Speed < OverviewSpeed {
		pen.Color = scheme.Muted
	}
	for _, line := range lines {
		for _, row := range line.Rows {
			s.Excerpt(row.Lane, row.excerpt, pen)
		}
	}
	for _, line := range lines {
		if p.Over != nil {
			p.Over(s, line)
		}
		p.drawGutter(s, line, scheme)
	}
	p.drawAxis(s, g, lines[0], scheme)
	if failure != nil {
		Badge(s, "The signal cannot be read: "+failure.Error(), g.area.Min.X+s.Px(8), g.area.Dy()/2,
			paper.TextStyle{Color: scheme.Warning, Size: 13, Bold: true}, scheme.Paper)
	}
}

// Pen returns the pen that suits the speed.
func (p *Paper) Pen(ink color.NRGBA) paper.Pen {
	if p.Speed < StandardSpeed/2.0 {
		return paper.Pen{Color: ink, Width: finePenWidth}
	}
	return paper.Pen{Color: ink, Width: penWidth}
}

// Retrace draws a span of the row again with another pen, from Over.
func (r Row) Retrace(s *paper.Surface, span signal.Span, pen paper.Pen) {
	s.Excerpt(r.Part(span), r.excerpt, pen)
}

func (p *Paper) drawGrid(s *paper.Surface, g geometry, top Line, scheme palette.Scheme) {
	area := image.Rect(0, 0, s.Bounds().Max.X, g.area.Max.Y)
	if p.FullDisclosure {
		// Fine lines would drown a page of small beats.
		scheme.MinorGrid, scheme.MajorGrid = scheme.Paper, palette.Mix(scheme.MinorGrid, scheme.MajorGrid, 0.3)
		s.Grid(area, g.area.Min, scheme)
		return
	}
	midnight := -p.clock().Offset() * p.pyramid.Record().Rate
	s.Grid(area, image.Pt(int(math.Floor(top.Rows[0].X(midnight))), 0), scheme)
	s.Fill(image.Rect(0, 0, area.Max.X, top.Labels.Max.Y), scheme.Paper)
}

func (p *Paper) drawGutter(s *paper.Surface, line Line, scheme palette.Scheme) {
	if p.FullDisclosure {
		style := paper.TextStyle{Color: scheme.Muted, Size: 11, Align: paper.Right}
		s.Text(p.clock().Format(line.Rows[0].Start, 0), line.Area.Min.X-s.Px(8), (line.Area.Min.Y+line.Area.Max.Y)/2, style)
		return
	}
	for _, row := range line.Rows {
		lead := p.pyramid.Record().Leads[row.Lead]
		if lead.Calibrated() {
			pulse, millimetre := row.Lane, s.Millimetre()
			pulse.Area.Min.X = 0
			pulse.Baseline = math.Round((float64(row.Band.Min.Y+row.Band.Max.Y)+row.PixelsPerUnit)/2/millimetre) * millimetre
			s.Pulse(pulse, int(millimetre), paper.Pen{Color: scheme.Trace, Width: 1})
		}
		y := row.Band.Min.Y + s.Px(11)
		end := Badge(s, leadName(s, lead, row.Lead), s.Px(5), y, paper.TextStyle{Color: scheme.Text, Size: 12, Bold: true}, scheme.Paper)
		if remark := leadRemark(lead); remark != "" {
			Badge(s, remark, end+s.Px(6), y, paper.TextStyle{Color: scheme.Warning, Size: 11}, scheme.Paper)
		}
	}
}

func leadName(s *paper.Surface, lead signal.Lead, index int) string {
	if lead.Name == "" || !s.CanWrite(lead.Name) {
		return "Lead " + strconv.Itoa(index+1)
	}
	return lead.Name
}

func leadRemark(lead signal.Lead) string {
	switch {
	case lead.NotECG && lead.Unit != "":
		return "not ECG (" + lead.Unit + ")"
	case lead.NotECG:
		return "not ECG"
	case !lead.Calibrated():
		return "uncalibrated"
	}
	return ""
}

func (p *Paper) drawAxis(s *paper.Surface, g geometry, top Line, scheme palette.Scheme) {
	bounds, lane, clock, rate := s.Bounds(), top.Rows[0].Lane, p.clock(), p.pyramid.Record().Rate
	bounds.Min.Y = g.area.Max.Y
	s.Fill(bounds, scheme.Panel)
	s.HLine(0, bounds.Max.X, bounds.Min.Y, scheme.Rule)
	style, y := paper.TextStyle{Color: scheme.Muted, Size: 10.5, Align: paper.Right}, (bounds.Min.Y+bounds.Max.Y)/2+1
	if p.HasFocus() {
		s.HLine(0, bounds.Max.X, bounds.Min.Y, scheme.Accent)
	}
	// The scales are on the paper itself, so that a saved picture states them.
	scales := Number(p.Speed) + " mm/s   " + Number(p.Gain) + " mm/mV"
	if p.FullDisclosure {
		scales = leadName(s, p.pyramid.Record().Leads[p.Leads[0]], p.Leads[0]) + "   " + scales
		clock.Wall, lane.Start = false, 0
	}
	s.Text(scales, bounds.Max.X-s.Px(6), y, style)
	limit := bounds.Max.X - s.TextWidth(scales, style) - s.Px(16)

	const leastSpacing = 20 // mm
	step, decimals := paper.TimeStep(leastSpacing/p.Speed), 0
	if style.Align = paper.Left; step < 1 {
		decimals = 1
	}
	for tick := math.Ceil((clock.Offset() + lane.Start/rate) / step); ; tick++ {
		sample := (tick*step - clock.Offset()) * rate
		x, label := int(math.Floor(lane.X(sample))), clock.Format(sample, decimals)
		if x+s.TextWidth(label, style) > limit {
			return
		}
		s.VLine(x, bounds.Min.Y, bounds.Min.Y+s.Px(7), scheme.Muted)
		s.Text(label, x+s.Px(4), y, style)
	}
}

// Number writes a speed or a gain without an exponent.
func Number(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// Badge draws text on a plate of its own, and returns the x of the text's right end.
func Badge(s *paper.Surface, text string, x, y int, style paper.TextStyle, plate color.NRGBA) int {
	width, half := s.TextWidth(text, style), s.Px(style.Size*0.65)
	left := x - width*int(style.Align)/2
	s.Fill(image.Rect(left-s.Px(3), y-half, left+width+s.Px(3), y+half), plate)
	return s.Text(text, x, y, style)
}
