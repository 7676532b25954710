package synth

import (
	"math"
	"math/rand/v2"
)

// Times are in seconds throughout.
const (
	pDuration = 0.10
	narrowQRS = 0.09
	broadQRS  = 0.15
	// restingCycle paces the sinus node where Options.HeartRate is another pacemaker's.
	restingCycle = 0.78
	breathing    = 0.25 // Hz
)

// pWave is one activation of the atria.
type pWave struct {
	onset   float64
	outline *outline
	blocked bool
}

// beat is one activation of the ventricles.
type beat struct {
	onset, width, qt float64
	// pr is the time since the onset of the P wave that led to the beat, or 0.
	pr float64
	// The beat's shape is form, with a share of other mixed in.
	form, other *form
	share       float64

	symbol, rhythm string // as MIT-BIH writes them
	featured       bool
}

// peak returns the time of the QRS complex's main peak in lead II.
func (b *beat) peak() float64 {
	if b.other == nil {
		return b.onset + b.width*b.form.peak
	}
	return b.onset + b.width*mix(b.form.peak, b.other.peak, b.share)
}

// heart is the conduction system and the record of what it has done.
type heart struct {
	Options
	random *rand.Rand
	pWaves []pWave
	beats  []beat

	rhythm string // the label of the beats being added
	// cycle is the sinus node's mean interval, and nextSinus the time it fires next.
	cycle, nextSinus float64
	// adaptedRR is the recent mean RR interval, to which repolarisation adapts.
	adaptedRR float64
}

func newHeart(options Options) *heart {
	const firstP = 0.35
	return &heart{
		Options: options, random: rand.New(rand.NewPCG(options.Seed, 0xec6)),
		rhythm: "(N", cycle: 60 / options.HeartRate, nextSinus: firstP, adaptedRR: 60 / options.HeartRate,
	}
}

func (h *heart) beatUntil(end float64, phrase func(*heart)) {
	for len(h.beats) == 0 || h.last().onset < end {
		phrase(h)
	}
}

func (h *heart) last() *beat { return &h.beats[len(h.beats)-1] }

// between returns a whole number from low to high, both included.
func (h *heart) between(low, high int) int { return low + h.random.IntN(high-low+1) }

// jitter returns a factor around 1 with the given standard deviation.
func (h *heart) jitter(deviation float64) float64 {
	return 1 + deviation*min(max(h.random.NormFloat64(), -3), 3)
}

// sinusCycle returns the next sinus interval. It follows breathing and the
// blood pressure's 10-second wave, and less so the faster the node runs.
func (h *heart) sinusCycle() float64 {
	t, tone := h.nextSinus, min(h.cycle*h.cycle, 1)
	swing := 0.03*math.Sin(2*math.Pi*breathing*t) + 0.02*math.Sin(2*math.Pi*0.1*t+float64(h.Seed%7))
	return h.cycle * (1 + tone*swing) * h.jitter(0.012*tone)
}

// normalPR shortens as the sinus rate rises.
func (h *heart) normalPR() float64 { return 0.115 + 0.055*min(h.cycle, 1.1) }

// fireSinus adds the sinus node's next P wave and returns its onset.
func (h *heart) fireSinus(blocked bool) float64 {
	onset := h.nextSinus
	h.pWaves = append(h.pWaves, pWave{onset: onset, outline: sinusP, blocked: blocked})
	h.nextSinus += h.sinusCycle()
	return onset
}

// blockUntil lets the sinus node fire up to a time without reaching the ventricles.
func (h *heart) blockUntil(t float64) {
	for h.nextSinus < t {
		h.fireSinus(true)
	}
}

// conduct adds a sinus P wave and, pr later, the beat it causes.
func (h *heart) conduct(b beat, pr float64) {
	b.onset, b.pr = h.fireSinus(false)+pr, pr
	h.add(b)
}

func (h *heart) sinusBeats(count int) {
	for range count {
		h.conduct(supraventricular(narrowQRS), h.normalPR())
	}
}

// add gives a beat its QT interval and its rhythm label, and records it.
func (h *heart) add(b beat) {
	rr := h.adaptedRR
	if len(h.beats) > 0 {
		rr = min(b.onset-h.last().onset, 2)
	}
	// A part of the QT interval follows the last RR interval at once, and the rest slowly.
	h.adaptedRR = mix(h.adaptedRR, rr, 0.15)
	b.qt = qtInterval(mix(h.adaptedRR, rr, 0.3)) + 0.75*(b.width-narrowQRS)
	b.rhythm = h.rhythm
	if len(h.beats) > 0 {
		// A cell cannot fire again before it has recovered.
		h.last().qt = min(h.last().qt, b.onset-h.last().onset)
	}
	h.beats = append(h.beats, b)
}

// qtInterval is the QT of a narrow beat, by a power between Fridericia's 1/3 and Bazett's 1/2.
func qtInterval(rr float64) float64 { return 0.4 * math.Pow(rr, 0.42) }

// coupling returns the interval before an ectopic beat. It is nearly fixed, and
// never shorter than the refractory period.
func (h *heart) coupling() float64 {
	return max(h.cycle*(1-h.Prematurity)*h.jitter(0.012), 0.95*qtInterval(h.cycle))
}

// supraventricular returns a beat that came down through the AV node. As it
// widens past 100 ms it takes on the shape of a left bundle branch block.
func supraventricular(width float64) beat {
	b := beat{width: width, form: normal, symbol: "N"}
	if width > 0.1 {
		b.other, b.share = leftBlock, min((width-0.1)/0.03, 1)
	}
	if width >= bundle.Min {
		b.symbol = "L"
	}
	return b
}

// subject returns a supraventricular beat that the rhythm is about.
func (h *heart) subject() beat {
	b := supraventricular(h.QRSWidth)
	b.featured = true
	return b
}

func mix(a, b, share float64) float64 { return a + (b-a)*share }
