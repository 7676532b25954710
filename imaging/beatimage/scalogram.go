package beatimage

import (
	"sync"

	"ecglens/imaging"
	"ecglens/signal/dsp"
)

// The scalogram's size and the paper's wavelet.
const (
	ScalogramSide            = 100 // rows for 1 to 100 Hz, and columns
	DefaultContinuousWavelet = "mexh"

	levelledBeat, levelledPeak = 300, 100
	// The median filters' widths, 200 and 600 ms, and the samples a side that they need beyond the beat.
	narrowMedian, wideMedian = 73, 217
	medianMargin             = narrowMedian/2 + wideMedian/2

	// heightBeats is the number of beats, spread over a record, that its typical R height is measured on.
	heightBeats = 64
	heightReach = 18 // samples a side of the peak, 50 ms
)

// Levelled cuts beats as Li et al. 2024 do, with the baseline taken out by two median filters.
type Levelled struct {
	Wave Wave

	raw          Wave
	narrow, wide []float32
}

// NewLevelled returns the work space.
func NewLevelled() *Levelled {
	const length = levelledBeat + 2*medianMargin
	return &Levelled{
		Wave:   Wave{Samples: make([]float32, levelledBeat), Peak: levelledPeak},
		raw:    Wave{Samples: make([]float32, length), Peak: levelledPeak + medianMargin},
		narrow: make([]float32, length),
		wide:   make([]float32, length),
	}
}

// Load sets Wave to a beat divided by height.
func (l *Levelled) Load(source Source, index int, height float32) error {
	if err := source.read(l.raw, index); err != nil {
		return err
	}
	dsp.MedianFilter(l.narrow, l.raw.Samples, narrowMedian)
	dsp.MedianFilter(l.wide, l.narrow[narrowMedian/2:len(l.narrow)-narrowMedian/2], wideMedian)
	for i := range l.Wave.Samples {
		value := (l.raw.Samples[medianMargin+i] - l.wide[wideMedian/2+i]) / height
		l.Wave.Samples[i] = min(max(value, -tallestWave), tallestWave)
	}
	return nil
}

// tallestWave bounds artefacts, in typical R heights.
const tallestWave = 1000

// TypicalHeight returns the median height of the record's QRS complexes above
// or below the level round them, or 1 if they have none. It reads heightBeats beats at most.
func TypicalHeight(source Source) (float32, error) {
	wave := Wave{Samples: make([]float32, wideMedian), Peak: wideMedian / 2}
	count := min(len(source.Beats), heightBeats)
	heights := make([]float32, count)
	for i := range heights {
		if err := source.read(wave, (2*i+1)*len(source.Beats)/(2*count)); err != nil {
			return 0, err
		}
		low, high := imaging.Range(wave.Samples[wave.Peak-heightReach : wave.Peak+heightReach+1])
		level := dsp.Median(wave.Samples)
		heights[i] = max(high-level, level-low)
	}
	if height := dsp.Median(heights); height > 0 {
		return height, nil
	}
	return 1, nil
}

// Scalogram is the continuous wavelet transform at 1 to 100 Hz. It may be shared between goroutines.
type Scalogram struct{ cwt *imaging.CWT }

var scalograms sync.Map // Scalogram by wavelet name

// NewScalogram returns the transform for one of imaging.ContinuousWaveletNames.
func NewScalogram(waveletName string) (Scalogram, error) {
	if known, ok := scalograms.Load(waveletName); ok {
		return known.(Scalogram), nil
	}
	wavelet, err := imaging.NamedContinuousWavelet(waveletName)
	if err != nil {
		return Scalogram{}, err
	}
	scales := make([]float64, ScalogramSide)
	for i := range scales {
		scales[i] = wavelet.Centre * Rate / float64(i+1)
	}
	made := Scalogram{imaging.NewCWT(wavelet, scales)}
	scalograms.Store(waveletName, made)
	return made, nil
}

// Transform fills dst with the signed coefficients of a Levelled wave, with 1 Hz in the first row.
func (s Scalogram) Transform(dst []float32, wave Wave) {
	s.cwt.Transform(dst, wave.Samples, levelledBeat/ScalogramSide)
}
