package trace

import (
	"image"
	"math"

	"fyne.io/fyne/v2"

	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
)

// The standard scales of an ECG.
const (
	StandardSpeed = 25 // mm a second
	StandardGain  = 10 // mm a millivolt
)

// OverviewSpeed is the speed, in mm a second, below which beats merge into a band.
const OverviewSpeed = 1

// Sizes of the page, in millimetres of paper.
const (
	gutterWidth    = 10 // holds the calibration pulse
	pageGutter     = 20 // holds each line's time in full disclosure
	pageLineHeight = 16
	axisHeight     = 4.5
)

// Paper shows a record on ECG paper. After changing a field, call Refresh.
type Paper struct {
	Sheet
	parts.Focus

	Leads []int   // those shown, from the top
	Speed float64 // mm a second
	Gain  float64 // mm a millivolt
	// FullDisclosure shows the first of Leads as a page of consecutive lines.
	FullDisclosure bool
	WallClock      bool // times of day, where the record has them
	// LabelHeight is the millimetres kept free above the leads, for Line.Labels.
	LabelHeight float64

	// Under draws on the grid of each line before its traces, and Over after them. Both may be nil.
	Under, Over func(*paper.Surface, Line)
	// OnMoved hears of every change of position or speed that Paper's methods make.
	OnMoved func()
	// OnTapped and OnMenu hear of a left and a right click.
	OnTapped func(Point)
	OnMenu   func(Point, fyne.Position)
	// OnDragStart may take a drag over by returning a Drag. Otherwise the drag pans.
	OnDragStart func(Point) Drag

	pyramid  *paper.Pyramid
	start    float64 // the first sample in sight
	fits     map[int]fit
	excerpts []paper.Excerpt // one a row, reused
	drag     drag
}

// Line is one stretch of time across the paper.
type Line struct {
	Area   image.Rectangle // all of it but the gutter
	Labels image.Rectangle // the top of Area
	Rows   []Row           // at least one
}

// Row is one lead within a line. Its lane reaches over its neighbours, as a tall complex does on paper.
type Row struct {
	paper.Lane
	Lead int
	Band image.Rectangle // the row's own share of the line

	excerpt *paper.Excerpt
}

// Span returns the samples that the line shows.
func (l Line) Span() signal.Span {
	return signal.Span{Start: int(l.Rows[0].Start), End: int(math.Ceil(l.Rows[0].End()))}
}

// X returns the pixel column of a sample.
func (l Line) X(sample int) int { return int(math.Floor(l.Rows[0].X(float64(sample)))) }

// Columns returns the part of the line's area that a span covers, at least a pixel wide if it is in sight.
func (l Line) Columns(span signal.Span) image.Rectangle {
	left := l.X(span.Start)
	return image.Rect(left, l.Area.Min.Y, max(l.X(span.End), left+1), l.Area.Max.Y).Intersect(l.Area)
}

// NewPaper returns blank paper at the standard speed and gain.
func NewPaper() *Paper {
	p := &Paper{Speed: StandardSpeed, Gain: StandardGain}
	p.Owner, p.Least = p, fyne.NewSize(240, 110)
	p.Init(p, p.draw)
	return p
}

// SetRecord shows the start of a pyramid's record, with its first two leads.
func (p *Paper) SetRecord(pyramid *paper.Pyramid) {
	p.pyramid, p.start, p.fits = pyramid, 0, map[int]fit{}
	p.Leads = []int{0, 1}[:min(2, len(pyramid.Record().Leads))]
	p.moved()
}

func (p *Paper) blank() bool { return p.pyramid == nil || len(p.Leads) == 0 }

func (p *Paper) clock() paper.Clock {
	return paper.Clock{Record: p.pyramid.Record(), Wall: p.WallClock}
}

// geometry is the division of the surface at the present size and speed.
type geometry struct {
	area            image.Rectangle // without gutter and time axis
	samplesPerPixel float64
	lineSamples     float64
	lines           int
}

func (g geometry) samples() float64 { return g.lineSamples * float64(g.lines) }

func (p *Paper) geometry() geometry {
	surface, rate := &p.surface, p.pyramid.Record().Rate
	millimetre, size := surface.Millimetre(), surface.Bounds().Size()
	g := geometry{samplesPerPixel: rate / (p.Speed * millimetre), lines: 1}
	g.area.Min.X = int(gutterWidth * millimetre)
	if p.FullDisclosure {
		g.area.Min.X = int(pageGutter * millimetre)
	}
	g.area.Max = image.Pt(max(size.X, g.area.Min.X+1), max(size.Y-int(axisHeight*millimetre), 1))
	g.lineSamples = float64(g.area.Dx()) * g.samplesPerPixel
	if p.FullDisclosure {
		// Lines of a round duration begin at round times.
		step := paper.TimeStep(g.lineSamples/rate/20) * rate
		g.lineSamples = max(1, math.Floor(g.lineSamples/step)) * step
		g.area.Max.X = min(g.area.Max.X, g.area.Min.X+int(math.Round(g.lineSamples/g.samplesPerPixel)))
		g.lines = max(1, g.area.Dy()/int(pageLineHeight*millimetre))
	}
	return g
}

// Lines returns the layout of the paper as it is now.
func (p *Paper) Lines() []Line {
	if p.blank() {
		return nil
	}
	p.Surface()
	return p.layout(p.geometry())
}

func (p *Paper) layout(g geometry) []Line {
	leads, lines := p.Leads, make([]Line, 0, g.lines)
	if p.FullDisclosure {
		leads = leads[:1]
	}
	if needed := g.lines * len(leads); len(p.excerpts) < needed {
		p.excerpts = make([]paper.Excerpt, needed)
	}
	for i := range g.lines {
		start := p.first(g) + float64(i)*g.lineSamples
		if i > 0 && start >= float64(p.pyramid.Record().Length) {
			break
		}
		line := Line{Area: slice(g.area, i, g.lines)}
		line.Labels = line.Area
		line.Labels.Max.Y = min(line.Area.Min.Y+int(p.LabelHeight*p.surface.Millimetre()), line.Area.Max.Y)
		bands, reach := line.Area, g.area
		if bands.Min.Y = line.Labels.Max.Y; !p.FullDisclosure {
			reach = bands
		}
		for j, lead := range leads {
			row := Row{Lead: lead, Band: slice(bands, j, len(leads)), excerpt: &p.excerpts[i*len(leads)+j]}
			row.Lane = paper.Lane{Area: reach, Start: start, SamplesPerPixel: g.samplesPerPixel}
			if p.Speed < OverviewSpeed {
				row.Area = row.Band // bands that overlapped could not be told apart
			}
			p.scale(&row, p.fits[lead])
			line.Rows = append(line.Rows, row)
		}
		lines = append(lines, line)
	}
	return lines
}

// slice returns the index-th of count equal bands of an area, from the top.
func slice(area image.Rectangle, index, count int) image.Rectangle {
	return image.Rect(area.Min.X, area.Min.Y+area.Dy()*index/count, area.Max.X, area.Min.Y+area.Dy()*(index+1)/count)
}
