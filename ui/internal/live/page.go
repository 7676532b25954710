package live

import (
	"image"
	"math"

	"ecglens/app/paper"
)

// All in millimetres of paper.
const (
	paperSpeed = 25 // a second
	rowHeight  = 40 // at least, at 10 mm/mV
	margin     = 10 // for the calibration pulse
	eraser     = 6  // blank paper ahead of the pen
)

// page places samples on the rows of the sweep.
type page struct {
	area            image.Rectangle // right of the margin
	rows            int
	samplesPerPixel float64
	start           float64 // the sample at the top left
	pen             float64
	oldest          float64 // the first sample of the page before that still shows
}

func (s *sweep) page(surface *paper.Surface) page {
	millimetre := surface.Millimetre()
	p := page{area: surface.Bounds(), samplesPerPixel: s.now.Record.Rate / (paperSpeed * millimetre), pen: s.pen}
	p.area.Min.X = min(int(margin*millimetre), p.area.Max.X-1)
	p.rows = max(1, int(float64(p.area.Dy())/(rowHeight*millimetre*max(s.gain/10, 1))))
	if s.scrolled {
		p.start = max(s.pen-p.length(), 0)
		p.oldest = p.start
	} else {
		p.start = math.Floor(s.pen/p.length()) * p.length()
		p.oldest = max(s.pen-p.length()+eraser*millimetre*p.samplesPerPixel, 0)
	}
	return p
}

func (p page) rowLength() float64 { return float64(p.area.Dx()) * p.samplesPerPixel }

// length returns the samples on a whole page.
func (p page) length() float64 { return float64(p.rows) * p.rowLength() }

func (p page) row(index int) image.Rectangle {
	return image.Rect(p.area.Min.X, index*p.area.Dy()/p.rows, p.area.Max.X, (index+1)*p.area.Dy()/p.rows)
}

// lanes returns the stretches of paper that have been written on, oldest first, without their vertical scale.
func (p page) lanes() (lanes []paper.Lane) {
	for i := -p.rows; i < p.rows; i++ {
		rowStart, area := p.start+float64(i)*p.rowLength(), p.row((i+p.rows)%p.rows)
		from := int(math.Ceil(max(p.oldest-rowStart, 0) / p.samplesPerPixel))
		to := min(int((p.pen-rowStart)/p.samplesPerPixel), area.Dx())
		if from < to {
			area.Min.X, area.Max.X = area.Min.X+from, area.Min.X+to
			lanes = append(lanes, paper.Lane{Area: area, Start: rowStart + float64(from)*p.samplesPerPixel, SamplesPerPixel: p.samplesPerPixel})
		}
	}
	return lanes
}
