package trace

import (
	"math"
	"slices"

	"ecglens/signal"
)

// speeds are the steps of zooming, in mm a second. At each, a large square is a round time.
var speeds = func() (speeds []float64) {
	for _, decade := range []float64{1e6, 1e5, 1e4, 1e3, 100, 10, 1} {
		speeds = append(speeds, 12.5/decade, 25/decade, 50/decade)
	}
	return append(speeds, 100, 200, 400)
}()

// first returns the first sample in sight: start, kept inside the record and on a page's line.
func (p *Paper) first(g geometry) float64 {
	last := float64(p.pyramid.Record().Length) - g.samples()
	if p.FullDisclosure {
		return max(0, min(math.Round(p.start/g.lineSamples), math.Ceil(last/g.lineSamples))) * g.lineSamples
	}
	return max(0, min(p.start, last))
}

// sight returns the first sample in sight and the number of them.
func (p *Paper) sight() (first, count float64) {
	if p.blank() {
		return 0, 0
	}
	p.Surface()
	g := p.geometry()
	return p.first(g), g.samples()
}

// InSight returns the samples that the paper has room for, which may reach past the record's end.
func (p *Paper) InSight() signal.Span {
	first, count := p.sight()
	return signal.Span{Start: int(first), End: int(first + count)}
}

func (p *Paper) moved() {
	if p.Refresh(); p.OnMoved != nil {
		p.OnMoved()
	}
}

func (p *Paper) moveTo(start float64) {
	p.start = start
	p.moved()
}

// Centre puts a sample in the middle of the paper, as far as the record's ends allow.
func (p *Paper) Centre(sample int) {
	_, count := p.sight()
	p.moveTo(float64(sample) - count/2)
}

// Reveal brings a sample into sight: with a short pan if it is near, and to the middle if not.
func (p *Paper) Reveal(sample int) {
	first, count := p.sight()
	at, margin := float64(sample), count/12
	if p.FullDisclosure {
		margin = 0
	}
	switch {
	case at >= first+margin && at < first+count-margin:
	case p.FullDisclosure || at < first-margin || at > first+count+margin:
		p.Centre(sample)
	default:
		p.moveTo(min(max(first, at+margin-count), at-margin))
	}
}

// Pan moves by a share of what is in sight; backwards if it is negative.
func (p *Paper) Pan(share float64) {
	first, count := p.sight()
	p.moveTo(first + share*count)
}

// SetSpeed changes the speed. The anchor sample keeps its place if it is in sight, and otherwise the middle does.
func (p *Paper) SetSpeed(speed float64, anchor int) {
	first, count := p.sight()
	at := float64(anchor)
	if at < first || at > first+count {
		at = first + count/2
	}
	scaled := (at - first) * p.Speed / speed
	p.Speed = speed
	p.moveTo(at - scaled)
}

// Zoom goes one step in, or out if direction is negative, until the whole record is in sight.
func (p *Paper) Zoom(direction, anchor int) {
	if p.blank() {
		return
	}
	step, exact := slices.BinarySearch(speeds, p.Speed)
	if direction < 0 {
		if p.Speed <= StandardSpeed && p.InSight().End >= p.pyramid.Record().Length && p.InSight().Start == 0 {
			return
		}
		step--
	} else if exact {
		step++
	}
	p.SetSpeed(speeds[min(max(step, 0), len(speeds)-1)], anchor)
}

// FitRecord chooses the fastest speed, up to the standard one, that shows the whole record.
func (p *Paper) FitRecord() {
	for _, speed := range slices.Backward(speeds) {
		p.Speed = speed
		if _, count := p.sight(); speed <= StandardSpeed && (p.blank() || count >= float64(p.pyramid.Record().Length)) {
			break
		}
	}
	p.moveTo(0)
}
