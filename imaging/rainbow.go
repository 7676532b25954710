package imaging

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	// RainbowOrders is the number of spectra in a rainbow code: whole, and averaged in twos and in threes.
	RainbowOrders = 3
	// RainbowBands is the number of distinct rows: a time row an order, then a spectrum row an order.
	RainbowBands = 2 * RainbowOrders
)

// RainbowCode computes the ECG rainbow code of Chen et al. (DOI 10.13382/j.jemi.B2407542).
// Bins are averaged as complex numbers, time rows are real parts, spectrum rows
// are magnitudes, and every transform is orthonormal.
type RainbowCode struct {
	transforms         [RainbowOrders]*fourier.CmplxFFT
	spectrum, averaged []complex128
}

// NewRainbowCode prepares the code for beats of the given length, a multiple of 6.
func NewRainbowCode(length int) *RainbowCode {
	code := &RainbowCode{spectrum: make([]complex128, length), averaged: make([]complex128, length)}
	for i := range code.transforms {
		code.transforms[i] = fourier.NewCmplxFFT(length / (i + 1))
	}
	return code
}

// Bands fills dst with RainbowBands rows as long as the beat, scaled together to run from 0 to 1.
func (r *RainbowCode) Bands(dst, beat []float32) {
	length := len(r.spectrum)
	for i, sample := range beat {
		r.spectrum[i] = complex(float64(sample)/math.Sqrt(float64(length)), 0)
	}
	r.transforms[0].Coefficients(r.spectrum, r.spectrum)
	for band, transform := range r.transforms {
		order := band + 1
		averaged := r.averaged[:length/order]
		clear(averaged)
		for bin, value := range r.spectrum {
			averaged[bin/order] += value * complex(1/float64(order), 0)
		}
		timeRow, spectrumRow := dst[band*length:][:length], dst[(RainbowOrders+band)*length:][:length]
		for column := range spectrumRow {
			spectrumRow[column] = float32(cmplx.Abs(averaged[column/order]))
		}
		transform.Sequence(averaged, averaged)
		for column := range timeRow {
			timeRow[column] = float32(real(averaged[column/order]) / math.Sqrt(float64(len(averaged))))
		}
	}
	Normalise(dst[:RainbowBands*length])
}
