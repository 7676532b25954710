package dsp

import "slices"

// Median returns the median of values, which it reorders, or 0 for none.
func Median(values []float32) float32 {
	slices.Sort(values)
	return sortedMedian(values)
}

func sortedMedian(sorted []float32) float32 {
	if len(sorted) == 0 {
		return 0
	}
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// MedianFilter sets dst[i] to the median of the width samples centred on
// src[i], repeating the end samples beyond the edges. An even width is widened
// by one. src holds no gaps and must not overlap dst.
func MedianFilter(dst, src []float32, width int) {
	if len(src) == 0 {
		return
	}
	half, last := width/2, len(src)-1
	window := make([]float32, 2*half+1)
	for i := range window {
		window[i] = src[min(max(i-half, 0), last)]
	}
	slices.Sort(window)
	for i := range src {
		dst[i] = window[half]
		ReplaceSorted(window, src[max(i-half, 0)], src[min(i+half+1, last)])
	}
}

// ReplaceSorted swaps the value leaving, which sorted holds, for entering, and keeps the order.
func ReplaceSorted(sorted []float32, leaving, entering float32) {
	at, beyond := 0, len(sorted)-1
	for at < beyond {
		if middle := (at + beyond) / 2; sorted[middle] < leaving {
			at = middle + 1
		} else {
			beyond = middle
		}
	}
	for ; at+1 < len(sorted) && sorted[at+1] < entering; at++ {
		sorted[at] = sorted[at+1]
	}
	for ; at > 0 && sorted[at-1] > entering; at-- {
		sorted[at] = sorted[at-1]
	}
	sorted[at] = entering
}

// MedianRows sets dst[i] to the median of rows[...][i]. It scrambles the rows,
// which hold no gaps and are at least as long as dst.
func MedianRows(dst []float32, rows [][]float32) {
	n := len(rows)
	if n == 0 {
		clear(dst)
		return
	}
	// Batcher's merge exchange sorts every column at once, without branching on the data.
	top := 1
	for top*2 < n {
		top *= 2
	}
	for p := top; p > 0; p /= 2 {
		for q, r, d := top, 0, p; ; q, r, d = q/2, p, q-p {
			for i := range n - d {
				if i&p == r {
					SortPairs(rows[i][:len(dst)], rows[i+d])
				}
			}
			if q == p {
				break
			}
		}
	}
	clear(dst)
	AddScaled(dst, 0.5, rows[(n-1)/2])
	AddScaled(dst, 0.5, rows[n/2])
}
