package learn

import (
	"slices"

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
	s.paper.Gain = s.fittingGain()
	s.paper.Refresh()
}

// fittingGain returns the standard gain, or double where there is room, which
// lets a class see the P waves, or half where the beats would be cut off.
func (s *stripView) fittingGain() float64 {
	const axis, margin = 4.5, 4 // mm
	const leastSwing = 2        // mV, so that a small change in a beat does not change the gain
	surface := s.paper.Surface()
	room := (float64(surface.Bounds().Dy())/surface.Millimetre() - s.paper.LabelHeight - axis) / float64(len(s.paper.Leads))
	switch height := trace.StandardGain * max(s.swing(), leastSwing); {
	case 2*height+margin <= room:
		return 2 * trace.StandardGain
	case height-margin <= room:
		return trace.StandardGain
	}
	return trace.StandardGain / 2.0
}

// swing returns the largest range, in mV, of a calibrated lead in the seconds around the middle of the paper.
func (s *stripView) swing() (largest float64) {
	const seconds = 6
	record, sight := s.strip.Channel.Record, s.paper.InSight()
	samples := make([]float32, int(seconds*record.Rate))
	for _, lead := range s.paper.Leads {
		// The paper itself reports a failure to read.
		if record.Leads[lead].Calibrated() && record.Read(samples, lead, (sight.Start+sight.End-len(samples))/2) == nil {
			if recorded := slices.DeleteFunc(slices.Clone(samples), signal.IsGap); len(recorded) > 0 {
				largest = max(largest, float64(slices.Max(recorded)-slices.Min(recorded)))
			}
		}
	}
	return largest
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
