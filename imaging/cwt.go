package imaging

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"ecglens/signal/dsp"
)

// ContinuousWavelet is a real mother wavelet.
type ContinuousWavelet struct {
	shape   func(x float64) float64
	support float64 // the shape is 0 beyond this distance from 0
	// Centre is the wavelet's frequency at scale 1, in cycles a sample.
	Centre float64
}

// ContinuousWaveletNames lists the continuous wavelets, spelt as in PyWavelets.
func ContinuousWaveletNames() []string { return []string{"mexh", "morl", "gaus4", "gaus8"} }

var continuousWavelets = map[string]ContinuousWavelet{
	"mexh": {support: 8, Centre: 0.25, shape: func(x float64) float64 {
		return 2 / math.Sqrt(3*math.SqrtPi) * (1 - x*x) * math.Exp(-x*x/2)
	}},
	"morl": {support: 8, Centre: 0.8125, shape: func(x float64) float64 {
		return math.Cos(5*x) * math.Exp(-x*x/2)
	}},
	"gaus4": {support: 5, Centre: 0.5, shape: func(x float64) float64 {
		s := x * x
		return 4 * ((4*s-12)*s + 3) * math.Exp(-s) / math.Sqrt(105*math.SqrtPi/math.Sqrt2)
	}},
	"gaus8": {support: 5, Centre: 0.6, shape: func(x float64) float64 {
		s := x * x
		return 16 * ((((16*s-224)*s+840)*s-840)*s + 105) * math.Exp(-s) / math.Sqrt(2027025*math.SqrtPi/math.Sqrt2)
	}},
}

// NamedContinuousWavelet returns one of ContinuousWaveletNames.
func NamedContinuousWavelet(name string) (ContinuousWavelet, error) {
	wavelet, ok := continuousWavelets[name]
	if !ok {
		return wavelet, fmt.Errorf("no continuous wavelet is named %q: use %s", name, strings.Join(ContinuousWaveletNames(), ", "))
	}
	return wavelet, nil
}

const (
	// waveletPoints is the resolution at which PyWavelets 1.9 integrates a wavelet.
	waveletPoints = 1 << 12
	// negligibleTap is the size below which a kernel's tails are cut.
	negligibleTap = 1e-6
)

// CWT is a continuous wavelet transform equal to pywt.cwt, which takes the
// signal as 0 beyond its ends. It may be shared between goroutines.
type CWT struct {
	kernels []kernel
}

// kernel holds the weights of the samples from offset first on.
type kernel struct {
	first int
	taps  []float32
}

// NewCWT prepares a transform for scales of at least half a sample.
func NewCWT(wavelet ContinuousWavelet, scales []float64) *CWT {
	step := 2 * wavelet.support / (waveletPoints - 1)
	integral, sum := make([]float64, waveletPoints), 0.0
	for i := range integral {
		sum += wavelet.shape(float64(i)*step-wavelet.support) * step
		integral[i] = sum
	}
	transform := &CWT{}
	for _, scale := range scales {
		transform.kernels = append(transform.kernels, scaledKernel(integral, wavelet.support, scale))
	}
	return transform
}

// scaledKernel takes each tap as the wavelet's integral over one sample.
func scaledKernel(integral []float64, support, scale float64) kernel {
	// The step is rounded as NumPy rounds it, since the index below is truncated.
	step := (2*support/(waveletPoints-1) - support) + support
	var taps []float32
	var previous float64
	for i := 0.0; i < 2*support*scale+1; i++ {
		index := int(i / (scale * step))
		if index >= len(integral) {
			break
		}
		taps = append(taps, float32(math.Sqrt(scale)*(integral[index]-previous)))
		previous = integral[index]
	}
	first := (len(taps)-2)/2 - (len(taps) - 1)
	matters := func(tap float32) bool { return max(tap, -tap) > negligibleTap }
	start, end := max(slices.IndexFunc(taps, matters), 0), len(taps)
	for end > start && !matters(taps[end-1]) {
		end--
	}
	// Whole vectors of 8 keep dsp.Dot on its fast path.
	return kernel{first: first + start, taps: append(taps[start:end:end], make([]float32, -(end-start)&7)...)}
}

// Transform fills dst with a row a scale and a column for the middle of every stride samples.
func (c *CWT) Transform(dst, samples []float32, stride int) {
	columns := len(samples) / stride
	for scale, k := range c.kernels {
		row := dst[scale*columns:][:columns]
		for column := range row {
			start := column*stride + stride/2 + k.first
			from, to := max(start, 0), min(start+len(k.taps), len(samples))
			row[column] = dsp.Dot(samples[from:to], k.taps[from-start:])
		}
	}
}
