package waves

import (
	"math"
	"slices"

	"ecglens/signal/dsp"
	"ecglens/signal/leads"
)

const (
	// A median beat is beatLength samples long, with the detected peak at anchor.
	anchor     = 500 * ms
	beatLength = 1300 * ms

	complexReach = 80 * ms // the part on each side of the peak by which beats are compared
	maxShift     = 50 * ms
	sameShape    = 0.85 // correlation
)

// dominantBeats returns the beats of the commonest shape, and aligns those
// entries of beats with one another. Beats that come early count less, so that
// in bigeminy the median is of the sinus beats.
func (e *excerpt) dominantBeats(beats []int) []int {
	var families [][]int // indices into beats; the first is the family's model
	traces := independent(e.leads)
	for i, beat := range beats {
		if !e.recorded(beat-complexReach-2*maxShift, beat+complexReach+2*maxShift) {
			continue
		}
		family := slices.IndexFunc(families, func(members []int) bool {
			position, likeness := traces.align(beats[members[0]], beat)
			if likeness >= sameShape {
				beats[i] = position
			}
			return likeness >= sameShape
		})
		if family < 0 {
			family, families = len(families), append(families, nil)
		}
		families[family] = append(families[family], i)
	}
	var dominant []int
	most := -1
	for _, members := range families {
		if share := timeBefore(beats, members); share > most {
			most, dominant = share, members
		}
	}
	positions := make([]int, len(dominant))
	for i, member := range dominant {
		positions[i] = beats[member]
	}
	return positions
}

// timeBefore sums the RR intervals that end at the members.
func timeBefore(beats, members []int) (total int) {
	for _, i := range members {
		if i > 0 {
			total += beats[i] - beats[i-1]
		}
	}
	return total
}

// align finds the position near beat that best matches the complex at model, and their correlation.
func (v vector) align(model, beat int) (position int, likeness float64) {
	cut := func(lead []float32, centre int) []float32 { return lead[centre-complexReach : centre+complexReach] }
	templates := make(vector, len(v))
	for i, lead := range v {
		templates[i] = slices.Clone(cut(lead, model))
		subtract(templates[i], mean(templates[i]))
	}
	best := float32(math.Inf(-1))
	position = beat
	for candidate := beat - maxShift; candidate <= beat+maxShift; candidate++ {
		var product float32
		for i, lead := range v {
			product += dsp.Dot(templates[i], cut(lead, candidate))
		}
		if product > best {
			position, best = candidate, product
		}
	}
	var modelEnergy, beatEnergy float64
	for i, lead := range v {
		samples := slices.Clone(cut(lead, position))
		subtract(samples, mean(samples))
		modelEnergy += float64(dsp.Dot(templates[i], templates[i]))
		beatEnergy += float64(dsp.Dot(samples, samples))
	}
	return position, float64(best) / math.Sqrt(modelEnergy*beatEnergy)
}

// median returns the median of some of all the beats, in every lead. Beats that
// an end of the excerpt or a gap cuts short are left out when enough others are whole.
func (e *excerpt) median(beats, all []int) (median [leads.Count][]float32) {
	const enough = 3
	whole := slices.DeleteFunc(slices.Clone(beats), func(beat int) bool { return !e.recorded(beat-anchor, beat-anchor+beatLength) })
	if len(whole) >= enough {
		beats = whole
	}
	rows := make([][]float32, len(beats))
	for i := range rows {
		rows[i] = make([]float32, beatLength)
	}
	for lead, samples := range e.leads {
		if samples == nil {
			continue
		}
		for row, beat := range beats {
			// In an irregular rhythm the next QRS complexes would otherwise leave a false T wave.
			last := len(samples) - 1
			if next := slices.Index(all, beat) + 1; next < len(all) {
				last = max(all[next]-complexReach, beat+complexReach)
			}
			for i := range rows[row] {
				rows[row][i] = samples[min(max(beat-anchor+i, 0), last)]
			}
			subtract(rows[row], mean(rows[row][anchor-200*ms:anchor+300*ms]))
		}
		median[lead] = make([]float32, beatLength)
		dsp.MedianRows(median[lead], rows)
	}
	return median
}
