package review

import (
	"image"
	"math"
	"strconv"

	"fyne.io/fyne/v2"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

// Sizes within the strip, in device-independent units.
const (
	stripGutter   = 40
	tickRowHeight = 9
)

// tickRows holds the classes of each row of ticks, the more important last so that it is drawn on top.
var tickRows = [][]signal.Class{{signal.Q, signal.S}, {signal.F, signal.V}}

// strip shows the whole record: heart rate, ectopic beats, and the part that is on the paper.
type strip struct {
	trace.Sheet
	ws       *workspace.Workspace
	paper    *trace.Paper
	overview overview
}

// overview is a snapshot summed up a pixel column, kept since panning redraws the strip.
type overview struct {
	snapshot  *study.Snapshot
	rates     []float32 // beats a minute; gaps where there is no interval
	classes   []uint8   // a bit for each class that occurs
	low, high float64   // the range of the rate axis
}

func newStrip(ws *workspace.Workspace, p *trace.Paper) *strip {
	s := &strip{ws: ws, paper: p}
	s.Least = fyne.NewSize(200, 54)
	s.Init(s, s.draw)
	return s
}

func summarise(snapshot *study.Snapshot, columns int) overview {
	o := overview{snapshot: snapshot, rates: make([]float32, columns), classes: make([]uint8, columns), low: 60, high: 100}
	signal.FillGap(o.rates)
	beats, length := snapshot.Beats, snapshot.Record.Length
	for _, beat := range beats {
		if beat.Class != signal.N {
			o.classes[min(beat.Sample*columns/length, columns-1)] |= 1 << beat.Class
		}
	}
	for x := range columns {
		from, to := signal.SearchBeats(beats, x*length/columns), signal.SearchBeats(beats, (x+1)*length/columns)
		if _, ok := signal.RR(beats, from); !ok && from == to {
			continue
		}
		if rate, ok := meanRate(snapshot, from, to); ok {
			o.rates[x], o.low, o.high = float32(rate), min(o.low, rate), max(o.high, rate)
		}
	}
	o.low, o.high = math.Floor(o.low/10)*10, math.Ceil(o.high/10)*10
	return o
}

// meanRate returns the rate over beats[from:to] and a few on each side, which evens out single early beats.
func meanRate(snapshot *study.Snapshot, from, to int) (float64, bool) {
	const margin = 4
	samples, intervals := 0, 0
	for i := from - margin; i < to+margin; i++ {
		if rr, ok := signal.RR(snapshot.Beats, i); ok {
			samples, intervals = samples+rr, intervals+1
		}
	}
	return 60 * float64(intervals) / snapshot.Record.Seconds(samples), samples > 0
}

func (s *strip) draw(surface *paper.Surface) {
	scheme, snapshot, area := theme.Scheme(), s.ws.Snapshot(), surface.Bounds()
	surface.Fill(area, scheme.Background)
	if area.Min.X = surface.Px(stripGutter); snapshot == nil || area.Dx() < 1 || snapshot.Record.Length == 0 {
		return
	}
	if s.overview.snapshot != snapshot || len(s.overview.rates) != area.Dx() {
		s.overview = summarise(snapshot, area.Dx())
	}
	columns := func(span signal.Span) image.Rectangle {
		x := func(sample int) int { return area.Min.X + sample*area.Dx()/snapshot.Record.Length }
		return image.Rect(x(span.Start), area.Min.Y, max(x(span.End), x(span.Start)+1), area.Max.Y).Intersect(area)
	}
	for _, event := range snapshot.Events {
		switch event.Kind {
		case signal.AtrialFibrillation:
			surface.Fill(columns(event.Span), palette.Mix(scheme.Background, scheme.Class(signal.S), 0.15))
		case signal.VentricularFlutter:
			surface.Fill(columns(event.Span), palette.Mix(scheme.Background, scheme.Class(signal.V), 0.3))
		}
	}
	for _, span := range snapshot.Unreadable {
		surface.Fill(columns(span), scheme.Rule)
	}
	rates := area
	rates.Max.Y -= surface.Px(tickRowHeight * float64(len(tickRows)))
	s.drawRates(surface, rates, scheme)
	s.drawTicks(surface, image.Rect(area.Min.X, rates.Max.Y, area.Max.X, area.Max.Y), scheme)
	surface.VLine(area.Min.X-1, 0, area.Max.Y, scheme.Rule)

	viewport := columns(s.paper.InSight())
	if missing := surface.Px(5) - viewport.Dx(); missing > 0 {
		viewport.Min.X, viewport.Max.X = viewport.Min.X-missing/2, viewport.Max.X+(missing+1)/2
	}
	surface.Fill(viewport, palette.Fade(scheme.Accent, 0.18))
	surface.Frame(viewport, scheme.Accent)
}

func (s *strip) drawRates(surface *paper.Surface, area image.Rectangle, scheme palette.Scheme) {
	o, margin := &s.overview, surface.Px(7)
	lane := paper.Lane{Area: area, SamplesPerPixel: 1, PixelsPerUnit: float64(area.Dy()-2*margin) / (o.high - o.low)}
	lane.Baseline = float64(area.Max.Y-margin) + o.low*lane.PixelsPerUnit
	style, x := paper.TextStyle{Color: scheme.Muted, Size: 9.5, Align: paper.Right}, area.Min.X-surface.Px(5)
	for _, rate := range []float64{o.low, o.high} {
		surface.HLine(area.Min.X, area.Max.X, int(lane.Y(rate)), palette.Fade(scheme.Rule, 0.5))
		surface.Text(strconv.Itoa(int(rate)), x, int(lane.Y(rate)), style)
	}
	surface.Text("bpm", x, area.Dy()/2-1, style)
	surface.Trace(lane, o.rates, 0, paper.Pen{Color: palette.Mix(scheme.Text, scheme.Muted, 0.5), Width: 1})
}

func (s *strip) drawTicks(surface *paper.Surface, area image.Rectangle, scheme palette.Scheme) {
	height := area.Dy() / len(tickRows)
	for row, classes := range tickRows {
		top := area.Min.Y + row*height
		for i, class := range classes {
			style := paper.TextStyle{Color: scheme.Class(class), Size: 9, Bold: true, Align: paper.Centre}
			surface.Text(class.String(), area.Min.X-surface.Px(float64(19-10*i)), top+height/2-1, style)
			for x, present := range s.overview.classes {
				if present&(1<<class) != 0 {
					surface.VLine(area.Min.X+x, top, top+height-surface.Px(2), scheme.Class(class))
				}
			}
		}
	}
}

func (s *strip) sampleAt(position fyne.Position) int {
	surface := s.Surface()
	x, _ := s.Pixel(position)
	gutter := surface.Px(stripGutter)
	return int((x - float64(gutter)) / float64(surface.Bounds().Dx()-gutter) * float64(s.ws.Snapshot().Record.Length))
}

// Tapped implements fyne.Tappable.
func (s *strip) Tapped(event *fyne.PointEvent) {
	sample := s.sampleAt(event.Position)
	s.paper.Centre(sample)
	s.ws.GoTo(sample)
}

// Dragged implements fyne.Draggable.
func (s *strip) Dragged(event *fyne.DragEvent) { s.paper.Centre(s.sampleAt(event.Position)) }

// DragEnd implements fyne.Draggable.
func (s *strip) DragEnd() {}
