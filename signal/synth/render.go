package synth

import (
	"math"
	"sort"
)

const (
	step = 0.001 // mV a count
	// longestBeat exceeds every QT interval, in seconds.
	longestBeat = 1.0
)

// renderer is the signal.Source that draws a heart's activations.
type renderer struct {
	*heart
	atrial   atrialWave
	artefact artefact
	// The seed's factors for the size of P waves and of beats in each lead.
	pSize, beatSize [leads]float64
}

func newRenderer(h *heart, rhythm Rhythm) *renderer {
	r := &renderer{heart: h, atrial: rhythm.atrial, artefact: rhythm.artefact}
	for lead := range leads {
		r.pSize[lead] = 1 + 0.1*r.lattice(build, lead, 0)
		r.beatSize[lead] = 1 + 0.1*r.lattice(build, lead, 1)
	}
	return r
}

// ReadLead implements signal.Source.
func (r *renderer) ReadLead(dst []float32, lead, start int) error {
	clear(dst)
	c := canvas{samples: dst, start: start, rate: r.Rate}
	from, to := float64(start)/r.Rate-longestBeat, float64(start+len(dst))/r.Rate+longestBeat

	first := sort.Search(len(r.pWaves), func(i int) bool { return r.pWaves[i].onset >= from })
	for i := first; i < len(r.pWaves) && r.pWaves[i].onset < to; i++ {
		c.draw(r.pWaves[i].outline, lead, r.pWaves[i].onset, pDuration, r.pSize[lead])
	}
	first = sort.Search(len(r.beats), func(i int) bool { return r.beats[i].onset >= from })
	for i := first; i < len(r.beats) && r.beats[i].onset < to; i++ {
		r.drawBeat(c, &r.beats[i], lead)
	}
	for i, sample := range dst {
		t, value := float64(start+i)/r.Rate, float64(sample)
		if r.atrial != nil {
			value += r.atrial(r, lead, t)
		}
		dst[i] = float32(math.Round(r.disturb(value, lead, t)/step) * step)
	}
	return nil
}

func (r *renderer) drawBeat(c canvas, b *beat, lead int) {
	// Breathing turns the heart a little, which changes the size of its beats.
	size := r.beatSize[lead] * (1 + 0.04*math.Sin(2*math.Pi*breathing*b.onset+float64(lead)))
	drawForm := func(f *form, size float64) {
		c.draw(f.qrs, lead, b.onset, b.width, size)
		c.draw(f.repolarisation, lead, b.onset+b.width, b.qt-b.width, size)
	}
	if b.other == nil {
		drawForm(b.form, size)
	} else {
		drawForm(b.form, size*(1-b.share))
		drawForm(b.other, size*b.share)
	}
	if b.form.spike {
		c.spike(b.onset, [leads]float64{1.1, 0.7}[lead])
	}
}

// canvas is a stretch of one lead, to which waves are added.
type canvas struct {
	samples []float32
	start   int
	rate    float64
}

func (c canvas) draw(wave *outline, lead int, onset, duration, size float64) {
	first := max(int(math.Ceil(onset*c.rate)), c.start)
	end := min(int(math.Ceil((onset+duration)*c.rate)), c.start+len(c.samples))
	for i := first; i < end; i++ {
		c.samples[i-c.start] += float32(size * wave.at(lead, (float64(i)/c.rate-onset)/duration))
	}
}

// spike draws a pacing pulse as a recorder's filter leaves it: a few
// milliseconds wide, and centred on a sample so that no rate loses it.
func (c canvas) spike(t, millivolts float64) {
	centre, reach := int(math.Round(t*c.rate)), int(0.003*c.rate)
	for i := max(centre-reach, c.start); i <= centre+reach && i < c.start+len(c.samples); i++ {
		c.samples[i-c.start] += float32(millivolts * (1 - math.Abs(float64(i-centre))/float64(reach+1)))
	}
}
