package rhythm

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
)

const (
	tachogramRate = 4    // Hz
	windowSize    = 1024 // 256 s
	// A run of intervals ends at a longer hole, in seconds, and needs this length and share of NN intervals.
	longestHole      = 6
	shortestSpectrum = 120
	leastCoverage    = 0.75
)

// addSpectrum estimates band powers by Welch's method, with Hann windows, on
// each run of intervals resampled by a cubic spline. Runs count by their length.
func (h *HRV) addSpectrum(t tachogram) {
	var power [windowSize/2 + 1]float64 // ms² a bin, times seconds
	var welch welch
	for first := 0; first < len(t.ms); {
		end := first + 1
		for end < len(t.ms) && t.seconds[end]-t.seconds[end-1] <= longestHole {
			end++
		}
		seconds := t.seconds[end-1] - t.seconds[first]
		if seconds >= shortestSpectrum && floats.Sum(t.ms[first:end])/1000 >= leastCoverage*seconds {
			if even, err := t.resample(first, end); err == nil {
				welch.add(power[:], even, seconds)
				h.SpectrumSeconds += seconds
			}
		}
		first = end
	}
	if h.SpectrumSeconds == 0 {
		return
	}
	band := func(low, high float64) float64 {
		bin := func(hz float64) int {
			return sort.Search(len(power), func(i int) bool { return float64(i)*tachogramRate/windowSize >= hz })
		}
		return floats.Sum(power[bin(low):bin(high)]) / h.SpectrumSeconds
	}
	h.VLF, h.LF, h.HF = band(0.0033, 0.04), band(0.04, 0.15), band(0.15, 0.4)
	if h.HF > 1e-6 { // below this it is rounding
		h.LFHF = h.LF / h.HF
	}
}

// resample returns the intervals from first up to end at tachogramRate.
func (t tachogram) resample(first, end int) ([]float64, error) {
	seconds, ms := make([]float64, 0, end-first), make([]float64, 0, end-first)
	for i := first; i < end; i++ {
		if i > first && !t.follows[i] { // a knot in the hole keeps the spline from swinging there
			seconds, ms = append(seconds, (t.seconds[i-1]+t.seconds[i])/2), append(ms, (t.ms[i-1]+t.ms[i])/2)
		}
		seconds, ms = append(seconds, t.seconds[i]), append(ms, t.ms[i])
	}
	var spline interp.NaturalCubic
	if err := spline.Fit(seconds, ms); err != nil {
		return nil, err
	}
	even := make([]float64, int((seconds[len(seconds)-1]-seconds[0])*tachogramRate)+1)
	for i := range even {
		even[i] = spline.Predict(seconds[0] + float64(i)/tachogramRate)
	}
	return even, nil
}

// welch is the work space of Welch's method.
type welch struct {
	fft      *fourier.FFT
	taper    []float64
	frame    [windowSize]float64
	spectrum [windowSize/2 + 1]complex128
}

// add adds weight times the mean one-sided power of windows that overlap by half or more.
func (w *welch) add(power, values []float64, weight float64) {
	size := min(len(values), windowSize)
	w.prepare(size)
	steps := (len(values) - size + size/2 - 1) / (size / 2)
	scale := weight / float64(steps+1) * 2 / (windowSize * floats.Dot(w.taper, w.taper))
	for step := 0; step <= steps; step++ {
		window := values[step*(len(values)-size)/max(steps, 1):][:size]
		mean := floats.Sum(window) / float64(size)
		for i, value := range window {
			w.frame[i] = (value - mean) * w.taper[i]
		}
		for i, c := range w.fft.Coefficients(w.spectrum[:], w.frame[:]) {
			power[i] += scale * (real(c)*real(c) + imag(c)*imag(c))
		}
	}
}

func (w *welch) prepare(size int) {
	if w.fft == nil {
		w.fft = fourier.NewFFT(windowSize)
	}
	if len(w.taper) == size {
		return
	}
	clear(w.frame[size:])
	w.taper = make([]float64, size)
	for i := range w.taper {
		w.taper[i] = 0.5 - 0.5*math.Cos(2*math.Pi*float64(i)/float64(size))
	}
}
