package learn

import (
	"slices"

	"ecglens/app/picture"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// waveReach is the seconds of a Waveform on each side of the peak: enough for the widest picture.
const waveReach = 1.5

// Waveform is the signal around a beat, with its baseline at zero.
type Waveform struct {
	Samples []float32
	Peak    int // the beat's place in Samples
	Rate    float64
	Lead    signal.Lead
}

// Milliseconds returns the time of one of Samples, from the peak.
func (w Waveform) Milliseconds(i int) float64 { return 1000 * float64(i-w.Peak) / w.Rate }

// at interpolates the waveform at a time in ms, and gives 0 outside it.
func (w Waveform) at(ms float64) float32 {
	position := float64(w.Peak) + ms*w.Rate/1000
	i := int(position)
	if position < 0 || i+1 >= len(w.Samples) {
		return 0
	}
	return w.Samples[i] + (w.Samples[i+1]-w.Samples[i])*float32(position-float64(i))
}

// Waveform reads the beat's signal.
func (s Specimen) Waveform() (Waveform, error) {
	const baselineReach = 0.4 // seconds; the median of so much is nearly always between the waves
	rate := s.Channel.Rate()
	w := Waveform{Peak: int(waveReach * rate), Rate: rate, Lead: s.Channel.Record.Leads[s.Channel.Lead]}
	w.Samples = make([]float32, 2*w.Peak+1)
	if err := s.Channel.Read(w.Samples, s.Beat().Sample-w.Peak); err != nil {
		return w, err
	}
	reach := int(baselineReach * rate)
	baseline := dsp.Median(slices.DeleteFunc(slices.Clone(w.Samples[w.Peak-reach:w.Peak+reach/4+1]), signal.IsGap))
	for i := range w.Samples {
		w.Samples[i] -= baseline
	}
	return w, nil
}

// Portrait is all that is shown of a beat in a comparison. It needs its record no longer.
type Portrait struct {
	Title    string
	Waveform Waveform
	Measures Measures
	Pictures map[picture.Kind]*picture.Picture
}

// Portray reads, measures and pictures the beat.
func (s Specimen) Portray(title string, kinds ...picture.Kind) (p *Portrait, err error) {
	p = &Portrait{Title: title, Pictures: map[picture.Kind]*picture.Picture{}}
	if p.Waveform, err = s.Waveform(); err != nil {
		return nil, err
	}
	if p.Measures, err = s.Measure(); err != nil {
		return nil, err
	}
	for _, kind := range kinds {
		if p.Pictures[kind], err = picture.Make(s.Channel, s.Beats, s.Index, kind, picture.Options{}); err != nil {
			return nil, err
		}
	}
	return p, nil
}
