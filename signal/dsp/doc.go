// Package dsp holds the signal processing that detection, classification and
// display share: resampling, filters, medians and vector kernels, in float32.
package dsp
