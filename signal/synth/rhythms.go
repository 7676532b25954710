package synth

import (
	"fmt"
	"slices"
	"strings"
)

// Range holds the values that an option may take.
type Range struct {
	Min, Default, Max float64
}

// Applies reports whether the option has any effect on the rhythm.
func (r Range) Applies() bool { return r.Max > 0 }

func (r Range) contains(value float64) bool {
	const rounding = 1e-9 // of a value converted from milliseconds or per cent
	return value >= r.Min-rounding && value <= r.Max+rounding
}

// Rhythm is one kind of record that Make can synthesise.
type Rhythm struct {
	Name, Title string
	// HeartRate is the rate of the runs in "vt" and "svt", of the ventricles
	// where the sinus node does not drive them, and else of the sinus node.
	HeartRate             Range
	Prematurity, QRSWidth Range

	phrase   func(*heart) // adds the next few beats
	atrial   atrialWave   // what stands in place of P waves, or nil
	artefact artefact
}

var (
	anyRate     = Range{30, 72, 200}
	restingRate = Range{40, 72, 130}
	blockRate   = Range{50, 78, 100}

	atrialEarliness      = Range{0.1, 0.3, 0.5}
	ventricularEarliness = Range{0.1, 0.35, 0.55}

	narrow = Range{0.06, narrowQRS, 0.16}
	bundle = Range{0.12, 0.14, 0.18}
	broad  = Range{0.11, broadQRS, 0.2}
)

func sinusWith(name, title string, rate Range, disturbance artefact) Rhythm {
	return Rhythm{Name: name, Title: title, HeartRate: rate, QRSWidth: narrow, phrase: sinus, artefact: disturbance}
}

func ventricularEctopy(name, title string, phrase func(*heart)) Rhythm {
	return Rhythm{Name: name, Title: title, HeartRate: restingRate, Prematurity: ventricularEarliness, QRSWidth: broad, phrase: phrase}
}

var rhythms = []Rhythm{
	sinusWith("sinus", "Sinus rhythm", anyRate, artefact{}),
	sinusWith("bradycardia", "Sinus bradycardia", Range{30, 44, 59}, artefact{}),
	sinusWith("tachycardia", "Sinus tachycardia", Range{101, 125, 180}, artefact{}),
	{Name: "pause", Title: "Sinus pause", HeartRate: restingRate, QRSWidth: narrow, phrase: sinusPause},
	{Name: "pac", Title: "Premature atrial contractions", HeartRate: restingRate, Prematurity: atrialEarliness, QRSWidth: narrow, phrase: pac},
	{Name: "svt", Title: "Supraventricular tachycardia", HeartRate: Range{130, 170, 220}, Prematurity: atrialEarliness, QRSWidth: narrow, phrase: svt},
	{Name: "af", Title: "Atrial fibrillation", HeartRate: Range{45, 95, 160}, QRSWidth: narrow, phrase: fibrillation, atrial: fibrillationWave},
	{Name: "flutter", Title: "Atrial flutter", HeartRate: Range{60, 75, 160}, QRSWidth: narrow, phrase: flutter, atrial: flutterWave},
	ventricularEctopy("pvc", "Premature ventricular contractions", pvc),
	{Name: "fusion", Title: "Fusion beats", HeartRate: Range{45, 72, 100}, QRSWidth: broad, phrase: fusion},
	ventricularEctopy("bigeminy", "Ventricular bigeminy", bigeminy),
	ventricularEctopy("trigeminy", "Ventricular trigeminy", trigeminy),
	ventricularEctopy("couplet", "Ventricular couplets", couplet),
	{Name: "vt", Title: "Ventricular tachycardia", HeartRate: Range{110, 160, 220}, Prematurity: ventricularEarliness, QRSWidth: broad, phrase: vt},
	{Name: "lbbb", Title: "Left bundle branch block", HeartRate: restingRate, QRSWidth: bundle, phrase: bundleBlock(leftBlock, "L")},
	{Name: "rbbb", Title: "Right bundle branch block", HeartRate: restingRate, QRSWidth: bundle, phrase: bundleBlock(rightBlock, "R")},
	{Name: "av1", Title: "First-degree AV block", HeartRate: Range{45, 64, 95}, QRSWidth: narrow, phrase: firstDegree},
	{Name: "mobitz1", Title: "Second-degree AV block, Mobitz I", HeartRate: blockRate, QRSWidth: narrow, phrase: wenckebach},
	{Name: "mobitz2", Title: "Second-degree AV block, Mobitz II", HeartRate: blockRate, QRSWidth: bundle, phrase: mobitzTwo},
	{Name: "av3", Title: "Complete AV block", HeartRate: Range{25, 42, 55}, QRSWidth: narrow, phrase: completeBlock},
	{Name: "paced", Title: "Ventricular pacing", HeartRate: Range{50, 70, 120}, QRSWidth: Range{0.12, 0.17, 0.22}, phrase: paced},
	sinusWith("wander", "Baseline wander", anyRate, artefact{wave: wander}),
	sinusWith("mains", "Mains interference", anyRate, artefact{wave: mains}),
	sinusWith("muscle", "Muscle noise", anyRate, artefact{wave: muscle, episodic: true}),
	sinusWith("motion", "Electrode motion", anyRate, artefact{wave: motion, episodic: true}),
	sinusWith("leadoff", "Loose lead", anyRate, artefact{wave: looseLead, episodic: true, hides: true}),
}

// Rhythms lists every rhythm, in teaching order.
func Rhythms() []Rhythm { return slices.Clone(rhythms) }

// Names lists the names of Rhythms.
func Names() []string {
	names := make([]string, len(rhythms))
	for i, rhythm := range rhythms {
		names[i] = rhythm.Name
	}
	return names
}

// Find returns the rhythm with a name, ignoring case. The error lists the names there are.
func Find(name string) (Rhythm, error) {
	index := slices.Index(Names(), strings.ToLower(name))
	if index < 0 {
		return Rhythm{}, fmt.Errorf("no rhythm is named %q: there are %s", name, strings.Join(Names(), ", "))
	}
	return rhythms[index], nil
}
