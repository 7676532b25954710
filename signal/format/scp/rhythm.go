package scp

import (
	"cmp"
	"errors"
	"fmt"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

// leadSpan is a lead's entry in section 3. Its sample numbers count from 1.
type leadSpan struct{ first, last, code int }

// waveforms is the content of section 5 or 6.
type waveforms struct {
	step        float64 // millivolts a count
	interval    int     // microseconds
	differences int     // 0, 1 or 2
	bimodal     int     // 1 where the samples between QRS complexes are thinned out
	leads       [][]byte
}

func (s sections) waveforms(number, leads int) waveforms {
	c := s.cursor(number)
	w := waveforms{step: float64(c.Uint16()) / 1e6, interval: c.Uint16(), differences: c.Uint8(), bimodal: c.Uint8()}
	sizes := make([]int, leads)
	for i := range sizes {
		sizes[i] = c.Uint16()
	}
	for _, size := range sizes {
		w.leads = append(w.leads, c.Take(size))
	}
	return w
}

// millivolts decodes up to count samples of a lead.
func (w waveforms) millivolts(lead, count int, tables []table) []float32 {
	counts := decode(w.leads[lead], count, tables)
	samples := make([]float32, len(counts))
	for i := range counts {
		switch {
		case w.differences == 1 && i >= 1:
			counts[i] += counts[i-1]
		case w.differences == 2 && i >= 2:
			counts[i] += 2*counts[i-1] - counts[i-2]
		}
		samples[i] = float32(float64(counts[i]) * cmp.Or(w.step, 1))
	}
	return samples
}

// rhythm returns the leads, and whether any is shorter than announced.
func (s sections) rhythm() (tracks []track.Track, short bool, err error) {
	c := s.cursor(sectionLeads)
	spans, subtracted := make([]leadSpan, c.Uint8()), c.Uint8()&1 != 0
	for i := range spans {
		spans[i] = leadSpan{c.Uint32(), c.Uint32(), c.Uint8()}
	}
	rhythm := s.waveforms(sectionRhythm, len(spans))
	if c.Short || rhythm.interval == 0 || rhythm.differences > 2 {
		return nil, false, errors.New("its SCP-ECG lead table or rhythm header is damaged")
	}
	thinned, err := s.thinning(rhythm)
	if err != nil {
		return nil, false, err
	}
	tables, err := s.tables()
	if err != nil {
		return nil, false, err
	}
	rate := track.RateOf(float64(thinned.interval)/1e6, 1e-6)
	parts := make([]track.Part, len(spans))
	used := map[string]bool{"": true}
	for i, span := range spans {
		samples, err := thinned.restore(rhythm.millivolts(i, span.last-span.first+1, tables), span)
		if err != nil {
			return nil, false, err
		}
		short = short || len(samples) < span.last-span.first+1
		if subtracted {
			if err := s.addReferenceBeats(samples, span, s.waveforms(sectionReference, len(spans)), i, thinned.interval, tables); err != nil {
				return nil, false, err
			}
		}
		lead := signal.Lead{Name: track.CodedLead(span.code), Step: rhythm.step}
		if used[lead.Name] {
			lead.Name = fmt.Sprintf("ECG %d", i+1)
		}
		if used[lead.Name] = true; rhythm.step > 0 {
			lead.Unit = signal.Millivolt
		}
		parts[i] = track.Part{Track: track.InMemory(lead, rate, samples), Offset: float64(span.first) / rate}
	}
	tracks, err = track.Merge(parts)
	return tracks, short, err
}

// addReferenceBeats puts back the typical beat that the writer took from each QRS complex of type 0.
func (s sections) addReferenceBeats(samples []float32, span leadSpan, reference waveforms, lead, interval int, tables []table) error {
	c := s.cursor(sectionBeats)
	milliseconds, fiducial, beats := c.Uint16(), c.Uint16(), c.Uint16()
	if c.Short || reference.interval != interval {
		return errors.New("it subtracts a reference beat that is missing, or has another rate: export it again without SCP-ECG's high compression")
	}
	beat := reference.millivolts(lead, milliseconds*1000/reference.interval, tables)
	next := span.first // zones do not overlap
	for ; beats > 0 && !c.Short; beats-- {
		kind, from, centre, to := c.Uint16(), c.Uint32(), c.Uint32(), c.Uint32()
		if kind != 0 {
			continue
		}
		shift := centre - fiducial + 1 // the sample on which the reference beat's first falls
		last := min(to, span.first+len(samples)-1, shift+len(beat)-1)
		for sample := max(from, next, shift); sample <= last; sample++ {
			samples[sample-span.first] += beat[sample-shift]
			next = sample + 1
		}
	}
	return nil
}
