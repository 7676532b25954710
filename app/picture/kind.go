package picture

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"ecglens/imaging"
	"ecglens/imaging/beatimage"
)

// Kind is a way to picture a beat. Its value is the name that the command line takes.
type Kind string

// The kinds.
const (
	Recurrence Kind = "recurrence"
	Rainbow    Kind = "rainbow"
	CWT        Kind = "cwt"
	STFT       Kind = "stft"
	GASF       Kind = "gasf"
	GADF       Kind = "gadf"
	MTF        Kind = "mtf"
)

// Kinds lists every kind, the three main ones first.
func Kinds() []Kind { return []Kind{Recurrence, Rainbow, CWT, STFT, GASF, GADF, MTF} }

// ParseKind reads a kind's name in either case.
func ParseKind(name string) (Kind, error) {
	if kind := Kind(strings.ToLower(name)); slices.Contains(Kinds(), kind) {
		return kind, nil
	}
	return "", fmt.Errorf("no picture is named %q: use one of %v", name, Kinds())
}

var descriptions = map[Kind]struct{ title, reading string }{
	Recurrence: {"Recurrence plot", "Light where the beat has about the same value at both times, so the QRS " +
		"complex is a dark cross, and a wide complex a wide cross."},
	Rainbow: {"Rainbow code", "The top band is the beat, violet for low and red for high; below come two folded " +
		"copies of it, then the spectra of all three."},
	CWT: {"CWT scalogram", "Red and blue mark upward and downward waves, slow ones at the bottom; a narrow QRS " +
		"complex reaches high, and a wide one stays low."},
	STFT: {"STFT spectrogram", "Red marks the strongest frequencies at each time; a narrow QRS complex reaches " +
		"higher than a wide one."},
	GASF: {"Gramian summation field", "Red where the beat is near the same extreme at both times, violet where " +
		"the two values lie on opposite sides of its middle."},
	GADF: {"Gramian difference field", "Red where the beat is higher at the column's time than at the row's, " +
		"violet where it is lower."},
	MTF: {"Markov transition field", "Red where the beat's level at the row's time is usually followed by its " +
		"level at the column's time."},
}

// Title names the kind in plain words.
func (k Kind) Title() string { return descriptions[k].title }

// Wavelets lists the wavelets that a kind offers, the paper's choice first. Most kinds have none.
func (k Kind) Wavelets() []string {
	switch k {
	case Recurrence:
		return imaging.WaveletNames()
	case CWT:
		return imaging.ContinuousWaveletNames()
	}
	return nil
}

// MaxLevels is the deepest decomposition of a recurrence plot.
const MaxLevels = beatimage.MaxLevels

// Options vary a picture. A zero field means the paper's choice, which is what the built-in models see.
type Options struct {
	Wavelet   string  // of a recurrence plot: one of Recurrence.Wavelets()
	Levels    int     // of a recurrence plot: 1 to MaxLevels
	Threshold float64 // of a recurrence plot: a share of the largest difference, between 0 and 1
	// Distances shows a recurrence plot's differences without the threshold.
	Distances bool
	// Component shows one of Components alone. Empty lays all over each other.
	Component string
	// ContinuousWavelet is that of a scalogram: one of CWT.Wavelets().
	ContinuousWavelet string
}

// DefaultOptions spells out the papers' choices.
func DefaultOptions() Options {
	return Options{
		Wavelet: beatimage.DefaultWavelet, Levels: beatimage.DefaultLevels, Threshold: beatimage.DefaultThreshold,
		ContinuousWavelet: beatimage.DefaultContinuousWavelet,
	}
}

func (o Options) withDefaults() Options {
	paper := DefaultOptions()
	o.Wavelet, o.Levels = cmp.Or(o.Wavelet, paper.Wavelet), cmp.Or(o.Levels, paper.Levels)
	o.Threshold, o.ContinuousWavelet = cmp.Or(o.Threshold, paper.Threshold), cmp.Or(o.ContinuousWavelet, paper.ContinuousWavelet)
	return o
}

// Components names the wavelet components of a recurrence plot, such as D1, D2 and A2.
func (o Options) Components() []string {
	levels := min(o.withDefaults().Levels, MaxLevels)
	var names []string
	for level := range levels {
		names = append(names, fmt.Sprint("D", level+1))
	}
	return append(names, fmt.Sprint("A", levels))
}

// Check reports an option that no picture can be made with.
func (o Options) Check() error {
	o = o.withDefaults()
	if _, err := beatimage.NewRecurrence(o.Wavelet, o.Levels, o.Threshold); err != nil {
		return err
	}
	if o.Component != "" && !slices.Contains(o.Components(), o.Component) {
		return fmt.Errorf("no component is named %q: use one of %v", o.Component, o.Components())
	}
	_, err := imaging.NamedContinuousWavelet(o.ContinuousWavelet)
	return err
}
