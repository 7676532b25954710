package trace

import (
	"slices"

	"ecglens/signal"
)

// FitGain sets the standard gain, or double where there is room, which shows
// the P waves from afar, or half where the beats in the middle would be cut off.
func (p *Paper) FitGain() {
	const margin = 4     // mm
	const leastSwing = 2 // mV, so that a small change in a beat does not change the gain
	if p.blank() {
		return
	}
	pixels := float64(max(p.Size().Height, p.MinSize().Height) * p.density)
	room := (pixels/p.Surface().Millimetre() - p.LabelHeight - axisHeight) / float64(len(p.Leads))
	switch height := StandardGain * max(p.middleSwing(), leastSwing); {
	case 2*height+margin <= room:
		p.Gain = 2 * StandardGain
	case height-margin <= room:
		p.Gain = StandardGain
	default:
		p.Gain = StandardGain / 2.0
	}
}

// middleSwing returns the largest range, in mV, of a calibrated lead in the seconds around the middle of the paper.
func (p *Paper) middleSwing() (largest float64) {
	const seconds = 6
	record, sight := p.pyramid.Record(), p.InSight()
	samples := make([]float32, int(seconds*record.Rate))
	for _, lead := range p.Leads {
		// Drawing reports a failure to read.
		if record.Leads[lead].Calibrated() && record.Read(samples, lead, (sight.Start+sight.End-len(samples))/2) == nil {
			if recorded := slices.DeleteFunc(slices.Clone(samples), signal.IsGap); len(recorded) > 0 {
				largest = max(largest, float64(slices.Max(recorded)-slices.Min(recorded)))
			}
		}
	}
	return largest
}
