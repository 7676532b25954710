package quality

import (
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"ecglens/signal/dsp"
)

// Ventricular flutter and fibrillation are large, unceasing waves with nearly all their
// power around one frequency, whereas QRS complexes spread theirs over many harmonics.
const (
	flutterRate   = 50  // Hz, at which the signal is examined
	flutterWindow = 128 // samples: 2.56 s
	// Power counts from lowestHz up, and must peak from slowestFlutter to fastestFlutter.
	lowestHz                       = 1.5
	slowestFlutter, fastestFlutter = 2.7, 9
	// The share of that power within bandShare of the peak's frequency must reach
	// distinctConcentration to start an episode, and faintConcentration to prolong one.
	bandShare                                 = 0.25
	distinctConcentration, faintConcentration = 0.8, 0.55
	// Under 200 a minute it may be ventricular tachycardia, whose beats are wanted, so more is asked.
	tachycardiaHz, tachycardiaConcentration = 3.3, 0.88
	// To start an episode, each quarter of a window must keep this share of the largest quarter's swing.
	steadiness = 0.45
)

// oscillation is how much a window looks like flutter.
type oscillation uint8

const (
	absent oscillation = iota
	faint
	distinct
)

// flutterAnalyser is the work space of the spectral test.
type flutterAnalyser struct {
	fft      *fourier.FFT
	taper    [flutterWindow]float64
	frame    [flutterWindow]float64
	spectrum [flutterWindow/2 + 1]complex128
}

func (a *flutterAnalyser) judge(wave []float32, leastSwing float32) oscillation {
	if dsp.HasGaps(wave) {
		return absent
	}
	const quarter = flutterWindow / 4
	smallest, largest := float32(math.MaxFloat32), float32(0)
	for start := 0; start < flutterWindow; start += quarter {
		size := swing(wave[start : start+quarter])
		smallest, largest = min(smallest, size), max(largest, size)
	}
	if !(smallest > leastSwing/2) {
		return absent
	}
	hz, share := a.concentration(wave)
	switch {
	case hz < slowestFlutter || hz > fastestFlutter || share < faintConcentration:
		return absent
	case smallest < leastSwing || smallest < steadiness*largest,
		share < distinctConcentration, hz < tachycardiaHz && share < tachycardiaConcentration:
		return faint
	}
	return distinct
}

// concentration returns the strongest frequency and the share of the power that lies near it.
func (a *flutterAnalyser) concentration(wave []float32) (hz, share float64) {
	if a.fft == nil {
		a.fft = fourier.NewFFT(flutterWindow)
		for i := range a.taper {
			a.taper[i] = 0.5 - 0.5*math.Cos(2*math.Pi*float64(i)/flutterWindow)
		}
	}
	for i, v := range wave {
		a.frame[i] = float64(v-wave[flutterWindow/2]) * a.taper[i]
	}
	a.fft.Coefficients(a.spectrum[:], a.frame[:])
	const binHz = float64(flutterRate) / flutterWindow
	var power [len(a.spectrum)]float64
	total, peak := 0.0, 0
	for bin := int(math.Ceil(lowestHz / binHz)); bin < len(power); bin++ {
		c := a.spectrum[bin]
		power[bin] = real(c)*real(c) + imag(c)*imag(c)
		total += power[bin]
		if power[bin] > power[peak] {
			peak = bin
		}
	}
	reach := int(math.Round(bandShare * float64(peak)))
	return float64(peak) * binHz, floats.Sum(power[peak-reach:min(peak+reach+1, len(power))]) / total
}
