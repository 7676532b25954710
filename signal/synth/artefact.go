package synth

import "math"

// An episodic artefact fills this part of every period, in seconds.
const (
	episodePeriod            = 20.0
	episodeStart, episodeEnd = 9.0, 12.5
	episodeFade              = 0.08
)

// artefact is a signal that does not come from the heart. Its zero value is none.
type artefact struct {
	wave     func(r *renderer, lead int, t float64) float64 // millivolts
	episodic bool
	hides    bool // it replaces the ECG
}

// strength returns how much of the artefact is present at a time, from 0 to 1.
func (a artefact) strength(t float64) float64 {
	switch {
	case a.wave == nil:
		return 0
	case !a.episodic:
		return 1
	}
	t = math.Mod(t, episodePeriod)
	return min(max(min(t-episodeStart, episodeEnd-t)/episodeFade, 0), 1)
}

func wander(r *renderer, lead int, t float64) float64 {
	return 0.45*math.Sin(2*math.Pi*breathing*t+float64(lead)) + 0.2*r.noise(effort, lead, 0.7*t)
}

func mains(_ *renderer, lead int, t float64) float64 {
	// The supply is never exactly 50 Hz, and so does not vanish at 100 samples a second.
	return [leads]float64{0.13, 0.08}[lead] * math.Sin(2*math.Pi*50.03*t+1)
}

func muscle(r *renderer, lead int, t float64) float64 {
	return [leads]float64{0.14, 0.08}[lead] * r.tremor(lead, t)
}

// motion has the frequencies of the ECG itself, which is why no filter removes it.
func motion(r *renderer, lead int, t float64) float64 {
	jolts := r.noise(contact, lead, 13*t)
	return 0.4*r.noise(effort, lead, 3.5*t) + 0.12*jolts*jolts*jolts
}

// looseLead is a jump as contact is lost, which decays to a flat line.
func looseLead(_ *renderer, _ int, t float64) float64 {
	return 1.8 * math.Exp(-(math.Mod(t, episodePeriod)-episodeStart)/0.2)
}
