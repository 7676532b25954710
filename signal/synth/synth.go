package synth

import (
	"cmp"
	"fmt"
	"math"

	"ecglens/signal"
)

// The defaults of Options.
const (
	DefaultSeconds = 120
	DefaultRate    = 360
)

// Format is the Format of every synthetic record.
const Format = "synthetic"

// The limits of the options that all rhythms share.
var (
	secondsRange = Range{Min: 1, Max: 30 * 24 * 3600}
	rateRange    = Range{Min: 20, Max: 100_000}
	// NoiseRange bounds Options.Noise.
	NoiseRange = Range{Min: 0, Max: 0.5}
)

// Options describe a record. A zero field takes its default, which for
// HeartRate, Prematurity and QRSWidth is the rhythm's own.
type Options struct {
	Rhythm  string  // one of Names; default "sinus"
	Seconds float64 // length
	Rate    float64 // samples a second
	Seed    uint64  // chooses the size of the waves, the timing and the noise

	HeartRate   float64 // beats a minute
	Prematurity float64 // the share of a sinus cycle by which an ectopic beat is early
	QRSWidth    float64 // seconds, of the beats that the rhythm is about
	Noise       float64 // mV RMS of muscle noise and drift, on top of a quiet amplifier's
}

// Marks are the boundaries of one beat's waves. P is empty unless a P wave leads to the beat.
type Marks struct {
	P, QRS, T signal.Span
}

// Result is a synthetic record and the truth about it.
type Result struct {
	Record *signal.Record
	// Annotations holds the beats and the changes of rhythm, as MIT-BIH writes them.
	Annotations []signal.Annotation
	Beats       []signal.Beat
	Marks       []Marks       // one a beat
	Blocked     []signal.Span // P waves that lead to no beat
	// Featured indexes the beats that the rhythm is about, such as the PVCs of "pvc".
	Featured []int
}

// Make synthesises a record. The same options always give the same record.
func Make(options Options) (*Result, error) {
	rhythm, err := Find(cmp.Or(options.Rhythm, "sinus"))
	if err != nil {
		return nil, err
	}
	if options, err = rhythm.complete(options); err != nil {
		return nil, err
	}
	h := newHeart(options)
	h.beatUntil(options.Seconds, rhythm.phrase)

	lead := func(name string) signal.Lead { return signal.Lead{Name: name, Unit: signal.Millivolt, Step: step} }
	record := &signal.Record{
		Name: "synthetic-" + rhythm.Name, Format: Format,
		Rate: options.Rate, Length: int(math.Round(options.Seconds * options.Rate)),
		Leads:    []signal.Lead{lead("II"), lead("V1")},
		Comments: []string{fmt.Sprintf("Synthetic ECG, not from a person: %s, seed %d", rhythm.Title, options.Seed)},
		Source:   newRenderer(h, rhythm),
	}
	return truth(record, h, rhythm.artefact), nil
}

// complete fills in the defaults and checks each option against its range.
func (r Rhythm) complete(o Options) (Options, error) {
	o.Seconds, o.Rate = cmp.Or(o.Seconds, DefaultSeconds), cmp.Or(o.Rate, DefaultRate)
	o.HeartRate = cmp.Or(o.HeartRate, r.HeartRate.Default)
	o.Prematurity = cmp.Or(o.Prematurity, r.Prematurity.Default)
	o.QRSWidth = cmp.Or(o.QRSWidth, r.QRSWidth.Default)
	if o.Prematurity != 0 && !r.Prematurity.Applies() {
		return o, fmt.Errorf("rhythm %s has no prematurity to set", r.Name)
	}
	for _, check := range []struct {
		name, unit   string
		value, scale float64
		allowed      Range
	}{
		{"length", "s", o.Seconds, 1, secondsRange},
		{"sampling rate", "Hz", o.Rate, 1, rateRange},
		{"heart rate", "a minute", o.HeartRate, 1, r.HeartRate},
		{"prematurity", "%", o.Prematurity, 100, r.Prematurity},
		{"QRS width", "ms", o.QRSWidth, 1000, r.QRSWidth},
		{"noise", "mV", o.Noise, 1, NoiseRange},
	} {
		if !check.allowed.contains(check.value) {
			return o, fmt.Errorf("the %s of rhythm %s must be from %.7g to %.7g %s, not %.7g", check.name, r.Name,
				check.allowed.Min*check.scale, check.allowed.Max*check.scale, check.unit, check.value*check.scale)
		}
	}
	return o, nil
}
