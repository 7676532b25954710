package learn

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

// A beat is measured in a window at one rate, with its peak in the middle.
const (
	measureRate = 250.0
	windowPeak  = 100 // 400 ms
	// neighbourReach is how many beats a side stand for what is usual.
	neighbourReach = 16
)

// Measures describe a beat against the person's usual one. Times are seconds, and NaN is what could not be measured.
type Measures struct {
	Before, After     float64 // the RR intervals around the beat
	UsualRR           float64
	Width, UsualWidth float64 // of the QRS complex, estimated from this lead alone
	// Likeness is the correlation, from -1 to 1, of the QRS complex and ST segment with the usual beat's.
	Likeness float64
	// Usual is the median of the nearby beats of class N, or has no samples when there are none.
	Usual Waveform
}

// Prematurity returns the share of the usual interval by which the beat is early. A late beat's is negative.
func (m Measures) Prematurity() float64 { return 1 - m.Before/m.UsualRR }

// Timing says in words how early the beat is.
func (m Measures) Timing() string {
	percent := math.Round(100 * m.Prematurity())
	switch {
	case math.IsNaN(percent):
		return "timing unknown"
	case percent > 0:
		return fmt.Sprintf("%.0f %% early", percent)
	case percent < 0:
		return fmt.Sprintf("%.0f %% late", -percent)
	}
	return "on time"
}

// String gives the three main measures in a line, leaving out what is unknown.
func (m Measures) String() string {
	text := m.Timing()
	if !math.IsNaN(m.Width) {
		text += ", QRS " + FormatWidth(m.Width)
	}
	if !math.IsNaN(m.Likeness) {
		text += fmt.Sprintf(", likeness %.2f", m.Likeness)
	}
	return text
}

// FormatWidth writes a QRS width no more exactly than it is known.
func FormatWidth(seconds float64) string {
	if math.IsNaN(seconds) {
		return "unknown"
	}
	return fmt.Sprintf("about %.0f ms", 10*math.Round(100*seconds))
}

// Measure compares the beat with its neighbours of class N.
func (s Specimen) Measure() (Measures, error) {
	m := Measures{Before: s.interval(s.Index), After: s.interval(s.Index + 1), UsualRR: s.usualRR(), UsualWidth: math.NaN(), Likeness: math.NaN()}
	own, err := s.window(s.Index)
	if err != nil {
		return m, err
	}
	m.Width = qrsWidth(own)
	var normals [][]float32
	for i := max(s.Index-neighbourReach, 0); i < min(s.Index+neighbourReach+1, len(s.Beats)); i++ {
		if i == s.Index || s.Beats[i].Class != signal.N {
			continue
		}
		window, err := s.window(i)
		if err != nil {
			return m, err
		}
		normals = append(normals, window)
	}
	if len(normals) > 0 {
		m.Usual = Waveform{Samples: make([]float32, len(own)), Peak: windowPeak, Rate: measureRate}
		dsp.MedianRows(m.Usual.Samples, normals)
		m.UsualWidth, m.Likeness = qrsWidth(m.Usual.Samples), likeness(own, m.Usual.Samples)
	}
	return m, nil
}

func (s Specimen) interval(i int) float64 {
	if samples, ok := signal.RR(s.Beats, i); ok {
		return float64(samples) / s.Channel.Rate()
	}
	return math.NaN()
}

// usualRR is the median interval between normal beats. Bigeminy has none, but there
// each early beat has its pause, so the mean of all intervals is the sinus cycle.
func (s Specimen) usualRR() float64 {
	const enough = 3
	var normal []float32
	var all []float64
	for i := s.Index - neighbourReach + 1; i <= s.Index+neighbourReach; i++ {
		if rr := s.interval(i); !math.IsNaN(rr) {
			if all = append(all, rr); s.Beats[i].Class == signal.N && s.Beats[i-1].Class == signal.N {
				normal = append(normal, float32(rr))
			}
		}
	}
	switch {
	case len(normal) >= enough:
		return float64(dsp.Median(normal))
	case len(all) >= enough:
		return stat.Mean(all, nil)
	}
	return math.NaN()
}

// window returns a beat from 400 ms before its peak to 600 ms after, smoothed, with its baseline at zero.
func (s Specimen) window(i int) ([]float32, error) {
	const length, cutoff = 250, 40
	window := make([]float32, length)
	peak := int(math.Round(float64(s.Beats[i].Sample) * measureRate / s.Channel.Rate()))
	if err := dsp.ReadResampled(window, s.Channel, peak-windowPeak, measureRate); err != nil {
		return nil, err
	}
	dsp.FillGaps(window)
	dsp.ZeroPhase(window, dsp.LowPass(cutoff, measureRate))
	baseline := dsp.Median(slices.Clone(window[:windowPeak+windowPeak/4]))
	for k := range window {
		window[k] -= baseline
	}
	return window, nil
}

// likeness correlates from 100 ms before the peak to 200 ms after, at the best shift within 12 ms.
func likeness(beat, usual []float32) float64 {
	const from, length, shifts = windowPeak - 25, 75, 3
	part := func(samples []float32, start int) []float64 {
		values := make([]float64, length)
		for i := range values {
			values[i] = float64(samples[start+i])
		}
		return values
	}
	best := -1.0
	for shift := -shifts; shift <= shifts; shift++ {
		best = max(best, stat.Correlation(part(beat, from+shift), part(usual, from), nil)) // NaN for a flat line
	}
	return best
}
