package beatimage

import (
	"fmt"

	"ecglens/imaging"
)

// The recurrence plot's size and the paper's choices.
const (
	RecurrenceSide   = 72
	DefaultWavelet   = "bior4.4"
	DefaultLevels    = 2
	MaxLevels        = 4
	DefaultThreshold = 0.2

	recurrenceBeat, recurrencePeak = 280, 100
)

// Recurrence makes the multi-scale recurrence plot of Han et al. 2022: a plot for
// each wavelet component of the beat, interpolated to RecurrenceSide points.
type Recurrence struct {
	Wave Wave
	// Points has a row of RecurrenceSide for each component: D1 to Dn, then An.
	Points []float32

	dwt        *imaging.DWT
	components [][]float32
	threshold  float32
}

// NewRecurrence checks the options. The threshold is a share of each component's largest difference.
func NewRecurrence(waveletName string, levels int, threshold float64) (*Recurrence, error) {
	wavelet, err := imaging.NamedWavelet(waveletName)
	switch {
	case err != nil:
		return nil, err
	case levels < 1 || levels > MaxLevels:
		return nil, fmt.Errorf("a recurrence plot has 1 to %d levels, not %d", MaxLevels, levels)
	case !(threshold > 0 && threshold < 1):
		return nil, fmt.Errorf("the threshold must lie between 0 and 1, not at %g", threshold)
	}
	return &Recurrence{
		Wave:      Wave{Samples: make([]float32, recurrenceBeat), Peak: recurrencePeak},
		Points:    make([]float32, (levels+1)*RecurrenceSide),
		dwt:       imaging.NewDWT(wavelet, levels),
		threshold: float32(threshold),
	}, nil
}

// Load cuts a beat and sets Wave and Points.
func (r *Recurrence) Load(source Source, index int) error {
	if err := source.read(r.Wave, index); err != nil {
		return err
	}
	r.components = r.dwt.Decompose(r.Wave.Samples)
	for i, component := range r.components {
		imaging.Interpolate(r.points(i), component)
	}
	return nil
}

// Plots fills dst with a thresholded plot for each component of the loaded beat.
func (r *Recurrence) Plots(dst []float32) {
	for i := range r.components {
		imaging.Recurrence(dst[i*RecurrenceSide*RecurrenceSide:], r.points(i), r.threshold)
	}
}

// Distances is Plots without the threshold.
func (r *Recurrence) Distances(dst []float32) {
	for i := range r.components {
		imaging.Distances(dst[i*RecurrenceSide*RecurrenceSide:], r.points(i))
	}
}

// Extent returns the seconds from the peak to a loaded component's first and last
// points. They lie a little outside the beat, which the transform mirrors at its ends.
func (r *Recurrence) Extent(component int) (first, last float64) {
	end := float64(len(r.components[component]) - 1)
	return r.Wave.Seconds(r.dwt.Position(component, 0)), r.Wave.Seconds(r.dwt.Position(component, end))
}

func (r *Recurrence) points(component int) []float32 {
	return r.Points[component*RecurrenceSide:][:RecurrenceSide]
}
