package report

import (
	"image/color"
	"math"
	"slices"

	"ecglens/app/report/internal/pdf"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// The standard scales, which hold on a page printed at 100 %.
const (
	mmPerSecond    = 25.0
	mmPerMillivolt = 10.0
	pulseWidth     = 10.0 // the calibration pulse with the baseline around it, in mm
	// uncalibratedHeight is the mm that a lead of unknown unit is scaled to.
	uncalibratedHeight = 15.0
)

var (
	minorGrid = pdf.Pen{Color: color.NRGBA{0xf7, 0xd9, 0xd9, 0xff}, Width: 0.08}
	majorGrid = pdf.Pen{Color: color.NRGBA{0xe8, 0x9f, 0x9f, 0xff}, Width: 0.16}
	tracePen  = pdf.Pen{Color: color.NRGBA{0, 0, 0, 0xff}, Width: 0.25}
)

// grid covers an area of whole millimetres with ECG paper.
func grid(doc *pdf.Document, area pdf.Rect) {
	for _, lines := range []struct {
		pen  pdf.Pen
		step float64
	}{{minorGrid, 1}, {majorGrid, 5}} {
		for x := 0.0; x <= area.Width; x += lines.step {
			doc.Stroke(lines.pen, pdf.Point{X: area.X + x, Y: area.Y}, pdf.Point{X: area.X + x, Y: area.Bottom()})
		}
		for y := 0.0; y <= area.Height; y += lines.step {
			doc.Stroke(lines.pen, pdf.Point{X: area.X, Y: area.Y + y}, pdf.Point{X: area.Right(), Y: area.Y + y})
		}
	}
}

// pulse draws 1 mV for 200 ms, starting from a point of the baseline.
func pulse(doc *pdf.Document, from pdf.Point) {
	at := func(x, millivolts float64) pdf.Point {
		return pdf.Point{X: from.X + x, Y: from.Y - millivolts*mmPerMillivolt}
	}
	doc.Stroke(tracePen, at(0.5, 0), at(2.5, 0), at(2.5, 1), at(7.5, 1), at(7.5, 0), at(9, 0))
}

// excerpt is a stretch of one lead, in millimetres above its median.
type excerpt struct {
	heights      []float32
	rate         float64
	above, below float64 // how far it reaches from the median
	calibrated   bool
}

func readExcerpt(record *signal.Record, lead int, span signal.Span) (excerpt, error) {
	e := excerpt{heights: make([]float32, span.Len()), rate: record.Rate, calibrated: record.Leads[lead].Calibrated()}
	if err := record.Read(e.heights, lead, span.Start); err != nil {
		return e, err
	}
	recorded := slices.DeleteFunc(slices.Clone(e.heights), isUndrawable)
	if len(recorded) == 0 {
		return e, nil
	}
	median, low, high := dsp.Median(recorded), slices.Min(recorded), slices.Max(recorded)
	gain := float32(mmPerMillivolt)
	if !e.calibrated {
		gain = uncalibratedGain(recorded)
	}
	for i := range e.heights {
		e.heights[i] = (e.heights[i] - median) * gain
	}
	e.above, e.below = float64((high-median)*gain), float64((median-low)*gain)
	return e, nil
}

// uncalibratedGain returns the millimetres a unit at which samples swing by uncalibratedHeight. It reorders them.
func uncalibratedGain(samples []float32) float32 {
	samples = slices.DeleteFunc(samples, isUndrawable)
	if len(samples) == 0 || slices.Max(samples) == slices.Min(samples) {
		return 1
	}
	return uncalibratedHeight / (slices.Max(samples) - slices.Min(samples))
}

func isUndrawable(sample float32) bool { return signal.IsGap(sample) || math.IsInf(float64(sample), 0) }

// draw puts the excerpt's first sample at the x of origin and its median at the y. The line breaks at gaps.
func (e excerpt) draw(doc *pdf.Document, origin pdf.Point) {
	const offPage = 500 // mm; keeps a wild value from overflowing a viewer
	var line []pdf.Point
	for i, height := range e.heights {
		if isUndrawable(height) {
			doc.Stroke(tracePen, line...)
			line = line[:0]
			continue
		}
		line = append(line, pdf.Point{X: origin.X + float64(i)/e.rate*mmPerSecond, Y: origin.Y - float64(min(max(height, -offPage), offPage))})
	}
	doc.Stroke(tracePen, line...)
}
