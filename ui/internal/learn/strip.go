package learn

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/learn"
	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/ui/internal/trace"
)

// labelRow is a row of letters over the beats.
type labelRow struct {
	title string
	// class returns beat i's label, and false to leave it blank.
	class func(i int) (signal.Class, bool)
}

// stripView is ECG paper that keeps one beat in its middle, with labels and wave marks.
type stripView struct {
	*fyne.Container
	paper *trace.Paper
	// onBeat hears of a click near a beat. It may be nil.
	onBeat func(index int)

	strip    learn.Strip // its Index is the marked beat, or -1
	rows     []labelRow
	allLeads bool
}

func newStripView() *stripView {
	s := &stripView{paper: trace.NewPaper()}
	s.paper.Under, s.paper.Over, s.paper.OnTapped = s.drawWaveBands, s.drawLabels, s.tapped
	s.Container = container.New(stripLayout{s}, s.paper)
	return s
}

// knownLabels is the row of a strip's true classes.
func knownLabels(title string, strip *learn.Strip) labelRow {
	return labelRow{title, func(i int) (signal.Class, bool) { return strip.Beats[i].Class, strip.Known[i] }}
}

// show displays a strip, centred on its beat. The marked beat gets a question mark where the first row leaves it blank.
func (s *stripView) show(strip learn.Strip, rows ...labelRow) {
	if strip.Channel.Record != s.strip.Channel.Record {
		s.paper.SetRecord(paper.NewPyramid(strip.Channel.Record))
	}
	s.strip, s.rows = strip, rows
	s.arrange()
}

// relabel changes the labels, and leaves the paper where it is.
func (s *stripView) relabel(rows ...labelRow) {
	s.rows = rows
	s.paper.Refresh()
}

func (s *stripView) setAllLeads(all bool) {
	s.allLeads = all
	s.arrange()
}

// arrange fits the strip to the paper's size.
func (s *stripView) arrange() {
	const mostLeads = 3
	channel := s.strip.Channel
	if channel.Record == nil {
		return
	}
	s.paper.Leads = []int{channel.Lead}
	for lead := range channel.Record.Leads {
		if s.allLeads && lead != channel.Lead && len(s.paper.Leads) < mostLeads {
			s.paper.Leads = append(s.paper.Leads, lead)
		}
	}
	s.paper.LabelHeight = labelRowHeight*float64(len(s.rows)) + 0.5
	if s.strip.Index >= 0 {
		s.paper.Centre(s.strip.Beat().Sample)
	}
	s.paper.FitGain()
	s.paper.Refresh()
}

func (s *stripView) tapped(point trace.Point) {
	if i := signal.NearestBeat(s.strip.Beats, point.Sample); i >= 0 && s.onBeat != nil {
		s.onBeat(i)
	}
}

type stripLayout struct{ view *stripView }

func (l stripLayout) MinSize([]fyne.CanvasObject) fyne.Size { return l.view.paper.MinSize() }

func (l stripLayout) Layout(_ []fyne.CanvasObject, size fyne.Size) {
	if size != l.view.paper.Size() {
		l.view.paper.Resize(size)
		l.view.arrange()
	}
}
