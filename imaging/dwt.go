package imaging

import (
	"fmt"
	"slices"
	"strings"

	"ecglens/signal/dsp"
)

// Wavelet is a pair of discrete decomposition filters. It may be shared.
type Wavelet struct {
	// low and high are reversed, so that a convolution is a dot product.
	low, high []float32
}

// WaveletNames lists the discrete wavelets, spelt as in PyWavelets.
func WaveletNames() []string { return []string{"bior4.4", "sym6", "db6"} }

var wavelets = map[string]Wavelet{
	"bior4.4": {
		low: []float32{
			0.037828455, -0.023849465, -0.110624404, 0.377402856, 0.852698679,
			0.377402856, -0.110624404, -0.023849465, 0.037828455, 0,
		},
		high: []float32{0, 0, -0.064538883, 0.040689418, 0.418092273, -0.788485616, 0.418092273, 0.040689418, -0.064538883, 0},
	},
	"sym6": orthogonal(
		-0.007800708, 0.001767712, 0.044724902, -0.021060293, -0.072637523, 0.337929422,
		0.787641141, 0.491055942, -0.048311743, -0.117990111, 0.003490712, 0.015404109),
	"db6": orthogonal(
		0.111540743, 0.494623890, 0.751133908, 0.315250352, -0.226264694, -0.129766868,
		0.097501606, 0.027522866, -0.031582039, 0.000553842, 0.004777258, -0.001077301),
}

// orthogonal pairs a low-pass filter with its quadrature mirror.
func orthogonal(low ...float32) Wavelet {
	high := slices.Clone(low)
	slices.Reverse(high)
	for i := 1; i < len(high); i += 2 {
		high[i] = -high[i]
	}
	return Wavelet{low: low, high: high}
}

// NamedWavelet returns one of WaveletNames.
func NamedWavelet(name string) (Wavelet, error) {
	wavelet, ok := wavelets[name]
	if !ok {
		return Wavelet{}, fmt.Errorf("no discrete wavelet is named %q: use %s", name, strings.Join(WaveletNames(), ", "))
	}
	return wavelet, nil
}

// DWT is a multi-level discrete wavelet transform with symmetric extension, equal to pywt.wavedec.
type DWT struct {
	wavelet    Wavelet
	components [][]float32
	extended   []float32
}

// NewDWT returns a transform of at least one level.
func NewDWT(wavelet Wavelet, levels int) *DWT {
	return &DWT{wavelet: wavelet, components: make([][]float32, levels+1)}
}

// Decompose returns the details D1 to Dn and then the approximation An. They last until the next call.
func (d *DWT) Decompose(samples []float32) [][]float32 {
	taps, last := len(d.wavelet.low), len(d.components)-1
	for level := range last {
		d.extend(samples, taps-2, taps-1)
		count := (len(samples) + taps - 1) / 2
		d.components[level] = d.decimate(d.components[level][:0], d.wavelet.high, count)
		d.components[last] = d.decimate(d.components[last][:0], d.wavelet.low, count)
		samples = d.components[last]
	}
	return d.components
}

// Position returns the input sample on which a coefficient of a component is centred.
func (d *DWT) Position(component int, coefficient float64) float64 {
	levels, filter := component+1, d.wavelet.high
	if levels == len(d.components) {
		levels, filter = component, d.wavelet.low
	}
	for range levels {
		var moment float32
		for tap, weight := range filter {
			moment += float32(tap) * weight * weight
		}
		coefficient = 2*coefficient + float64(moment/dsp.Dot(filter, filter)) - float64(len(filter)-2)
		filter = d.wavelet.low
	}
	return coefficient
}

// extend mirrors samples about their ends, repeating the end values.
func (d *DWT) extend(samples []float32, before, after int) {
	d.extended = d.extended[:0]
	for i := -before; i < len(samples)+after; i++ {
		at := i
		for at < 0 || at >= len(samples) {
			if at < 0 {
				at = -1 - at
			} else {
				at = 2*len(samples) - 1 - at
			}
		}
		d.extended = append(d.extended, samples[at])
	}
}

func (d *DWT) decimate(dst, filter []float32, count int) []float32 {
	for i := range count {
		dst = append(dst, dsp.Dot(filter, d.extended[2*i:]))
	}
	return dst
}
