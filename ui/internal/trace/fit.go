package trace

import "math"

const (
	// uncalibratedHeight is the height in "millivolts" to which a lead without any is scaled.
	uncalibratedHeight = 1.6
	// maxStray is how far from the middle of its band, as a share of the band's height, a trace may drift.
	maxStray = 0.22
)

// fit places a lead in its band. It changes only when the trace has strayed, so that panning does not make it wobble.
type fit struct {
	centre float64 // the value in the middle of the band
	size   float64 // the value that is drawn as high as a millivolt; 0 before the lead has been seen
}

func (p *Paper) scale(row *Row, f fit) {
	millimetre := p.surface.Millimetre()
	row.PixelsPerUnit = p.Gain * millimetre
	if f.size > 0 {
		row.PixelsPerUnit /= f.size
	}
	middle := float64(row.Band.Min.Y+row.Band.Max.Y) / 2
	// Zero lies on a line of the grid, so that heights can be counted off.
	row.Baseline = math.Round((middle+f.centre*row.PixelsPerUnit)/millimetre) * millimetre
}

// refit brings a row's trace, once read, into its band.
func (p *Paper) refit(row *Row) {
	low, high, ok := row.excerpt.Range()
	if !ok {
		return
	}
	f := p.fits[row.Lead]
	unseen := f.size == 0
	if size := (high - low) / uncalibratedHeight; p.pyramid.Record().Leads[row.Lead].Calibrated() {
		f.size = 1
	} else if size > 0 && (size > 2*f.size || size < f.size/4) {
		f.size, unseen = size, true
	}
	p.scale(row, f)
	if centre := (low + high) / 2; unseen || math.Abs(centre-f.centre)*row.PixelsPerUnit > maxStray*float64(row.Band.Dy()) {
		f.centre = centre
		p.scale(row, f)
	}
	p.fits[row.Lead] = f
}
