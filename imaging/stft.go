package imaging

import (
	"math"

	"ecglens/signal/dsp"
)

// STFT is a short-time Fourier transform with a periodic Hann window, scaled as
// scipy.signal.stft scales it. It takes the signal as 0 beyond its ends.
type STFT struct {
	basis           []float32 // a cosine and a sine row for each bin
	frame, spectrum []float32
}

// NewSTFT prepares the first bins of a transform whose window is padded to length samples.
func NewSTFT(window, length, bins int) *STFT {
	s := &STFT{basis: make([]float32, 2*bins*window), frame: make([]float32, window), spectrum: make([]float32, 2*bins)}
	for i := range window {
		weight := (1 - math.Cos(2*math.Pi*float64(i)/float64(window))) / float64(window)
		for bin := range bins {
			sin, cos := math.Sincos(2 * math.Pi * float64(bin*i) / float64(length))
			s.basis[2*bin*window+i], s.basis[(2*bin+1)*window+i] = float32(weight*cos), float32(weight*sin)
		}
	}
	return s
}

// Magnitudes fills dst with a row a bin and len(samples)/hop columns, centred on samples 0, hop and so on.
func (s *STFT) Magnitudes(dst, samples []float32, hop int) {
	columns := len(samples) / hop
	for column := range columns {
		start := column*hop - len(s.frame)/2
		clear(s.frame)
		copy(s.frame[max(-start, 0):], samples[max(start, 0):])
		dsp.MulVec(s.spectrum, s.basis, s.frame)
		for bin := range len(s.spectrum) / 2 {
			re, im := s.spectrum[2*bin], s.spectrum[2*bin+1]
			dst[bin*columns+column] = float32(math.Sqrt(float64(re*re + im*im)))
		}
	}
}

// Decibels rescales magnitudes in place: the greatest to 1, and those depth dB or more below it to 0.
func Decibels(magnitudes []float32, depth float64) {
	_, peak := Range(magnitudes)
	if peak == 0 {
		return
	}
	for i, magnitude := range magnitudes {
		magnitudes[i] = float32(max(0, 1+20*math.Log10(float64(magnitude/peak))/depth))
	}
}
