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
	swing  float64 // the trace's usual height when last drawn, in millivolts
	room   float64 // the millivolts that its band held when it was placed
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

// Swing returns a lead's usual height in millivolts where it was last drawn, or 0 before that.
func (p *Paper) Swing(lead int) float64 { return p.fits[lead].swing }

// refit brings a row's trace, once read, into its band.
func (p *Paper) refit(row *Row) {
	low, high, ok := row.excerpt.Range()
	if !ok {
		return
	}
	f := p.fits[row.Lead]
	// A place chosen for another height of paper, or another gain, may crowd the lead against its neighbour.
	room := float64(row.Band.Dy()) / (p.Gain * p.surface.Millimetre())
	unseen := f.size == 0 || math.Abs(room-f.room) > room/20
	if unseen {
		f.room = room
	}
	if size := (high - low) / uncalibratedHeight; p.pyramid.Record().Leads[row.Lead].Calibrated() {
		f.size = 1
	} else if size > 0 && (size > 2*f.size || size < f.size/4) {
		f.size, unseen = size, true
	}
	if f.size > 0 {
		f.swing = (high - low) / f.size
	}
	p.scale(row, f)
	centre, allowed := bestCentre(*row, low, high, p.surface.Millimetre()), maxStray*float64(row.Band.Dy())
	if row.Y(high) < float64(row.Area.Min.Y) || row.Y(low) > float64(row.Area.Max.Y) {
		allowed /= 3
	}
	if unseen || math.Abs(centre-f.centre)*row.PixelsPerUnit > allowed {
		f.centre = centre
		p.scale(row, f)
	}
	p.fits[row.Lead] = f
}

// bestCentre returns the value to put in the middle of a row's band. A trace too
// tall for its band leans into its neighbours rather than off the paper.
func bestCentre(row Row, low, high, millimetre float64) float64 {
	middle, margin := float64(row.Band.Min.Y+row.Band.Max.Y)/2, 2*millimetre
	least := high - (middle-float64(row.Area.Min.Y)-margin)/row.PixelsPerUnit
	most := low + (float64(row.Area.Max.Y)-middle-margin)/row.PixelsPerUnit
	if least > most {
		return (least + most) / 2
	}
	return min(max((low+high)/2, least), most)
}
