package dsp

// Dot returns the inner product of a and b[:len(a)].
func Dot(a, b []float32) float32 {
	b = b[:len(a)]
	if vectorised && len(a) > 0 {
		return dotVector(&a[0], &b[0], len(a))
	}
	return dotScalar(a, b)
}

// MulVec sets dst to the product of a row-major matrix, len(dst) by len(x), and x.
// It is fastest when len(x) is a multiple of 8 and len(dst) one of 4.
func MulVec(dst, matrix, x []float32) {
	columns := len(x)
	matrix = matrix[:len(dst)*columns]
	done := 0
	if vectorised && columns > 0 && columns%8 == 0 && len(dst) >= 4 {
		done = len(dst) &^ 3
		mulVecVector(&dst[0], &matrix[0], &x[0], done, columns)
	}
	for row := done; row < len(dst); row++ {
		dst[row] = Dot(x, matrix[row*columns:])
	}
}

// AddScaled adds scale times x[:len(dst)] to dst.
func AddScaled(dst []float32, scale float32, x []float32) {
	x = x[:len(dst)]
	done := 0
	if vectorised && len(dst) >= 8 {
		done = len(dst) &^ 7
		addScaledVector(&dst[0], &x[0], scale, done)
	}
	for i := done; i < len(dst); i++ {
		dst[i] += scale * x[i]
	}
}

// SortPairs leaves the smaller of low[i] and high[i] in low and the larger in high. Neither may hold NaN.
func SortPairs(low, high []float32) {
	high = high[:len(low)]
	done := 0
	if vectorised && len(low) >= 8 {
		done = len(low) &^ 7
		sortPairsVector(&low[0], &high[0], done)
	}
	for i := done; i < len(low); i++ {
		low[i], high[i] = min(low[i], high[i]), max(low[i], high[i])
	}
}

func dotScalar(a, b []float32) float32 {
	var even, odd float32
	i := 0
	for ; i+1 < len(a); i += 2 {
		even += a[i] * b[i]
		odd += a[i+1] * b[i+1]
	}
	if i < len(a) {
		even += a[i] * b[i]
	}
	return even + odd
}
