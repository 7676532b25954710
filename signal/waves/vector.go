package waves

import (
	"math"

	"ecglens/signal/dsp"
	"ecglens/signal/leads"
)

// vector is a path through the space of several leads: a slice of samples a lead.
type vector [][]float32

// pick gathers those of the wanted leads that are there, without copying them.
func pick(all [leads.Count][]float32, wanted ...leads.Lead) (picked vector) {
	for _, lead := range wanted {
		if all[lead] != nil {
			picked = append(picked, all[lead])
		}
	}
	return picked
}

// independent leaves out the augmented leads, which only repeat I, II and III, unless there are no others.
func independent(all [leads.Count][]float32) vector {
	if picked := pick(all, leads.I, leads.II, leads.III, leads.V1, leads.V2, leads.V3, leads.V4, leads.V5, leads.V6); picked != nil {
		return picked
	}
	return pick(all, leads.All()...)
}

// smoothed returns a low-passed copy that holds still outside the samples from
// start to end, so that the filter smears no neighbouring wave into them.
func (v vector) smoothed(cutoff float64, start, end int) vector {
	smooth := make(vector, len(v))
	for lead, samples := range v {
		smooth[lead] = make([]float32, len(samples))
		for i := range samples {
			smooth[lead][i] = samples[min(max(i, start), end-1)]
		}
		dsp.ZeroPhase(smooth[lead], dsp.LowPass(cutoff, Rate))
	}
	return smooth
}

// speed returns the length of the vector's change a sample.
func (v vector) speed() []float32 {
	speed := make([]float32, len(v[0]))
	for i := 1; i < len(speed)-1; i++ {
		speed[i] = v.distance(i-1, i+1) / 2
	}
	return speed
}

// distance is the length between the vector at two samples.
func (v vector) distance(i, j int) float32 { return v.offChord(i, j, j) }

// offChord is the distance of sample i from the straight line in time through samples a and b.
func (v vector) offChord(i, a, b int) float32 {
	var along, sum float32
	if a != b {
		along = float32(i-a) / float32(b-a)
	}
	for _, lead := range v {
		difference := lead[i] - lead[a] - along*(lead[b]-lead[a])
		sum += difference * difference
	}
	return float32(math.Sqrt(float64(sum)))
}

// argmax returns the first sample from start up to end at which value is greatest.
func argmax(start, end int, value func(int) float32) int {
	best, greatest := start, float32(math.Inf(-1))
	for i := start; i < end; i++ {
		if v := value(i); v > greatest {
			best, greatest = i, v
		}
	}
	return best
}

func mean(samples []float32) (sum float32) {
	for _, sample := range samples {
		sum += sample
	}
	return sum / float32(len(samples))
}

func subtract(samples []float32, level float32) {
	for i := range samples {
		samples[i] -= level
	}
}
