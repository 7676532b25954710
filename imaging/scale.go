package imaging

// Range returns the least and the greatest of values, which is not empty.
func Range(values []float32) (low, high float32) {
	low, high = values[0], values[0]
	for _, value := range values {
		if value < low {
			low = value
		}
		if value > high {
			high = value
		}
	}
	return low, high
}

// Normalise scales values in place to run from 0 to 1. Equal values all become 0.
func Normalise(values []float32) {
	low, high := Range(values)
	if !(high > low) {
		clear(values)
		return
	}
	for i, value := range values {
		values[i] = (value - low) / (high - low)
	}
}

// Interpolate fills dst by linear interpolation of src, first on first and last on last. Each has at least 2 values.
func Interpolate(dst, src []float32) {
	step := float64(len(src)-1) / float64(len(dst)-1)
	for i := range dst {
		position := float64(i) * step
		left := min(int(position), len(src)-2)
		dst[i] = src[left] + float32(position-float64(left))*(src[left+1]-src[left])
	}
}

// Shrink fills dst, size by size, with the means of the blocks of the square matrix src, which has the given side.
func Shrink(dst, src []float32, size, side int) {
	for row := range size {
		top, bottom := row*side/size, (row+1)*side/size
		for column := range size {
			left, right := column*side/size, (column+1)*side/size
			var sum float32
			for y := top; y < bottom; y++ {
				for _, value := range src[y*side+left : y*side+right] {
					sum += value
				}
			}
			dst[row*size+column] = sum / float32((bottom-top)*(right-left))
		}
	}
}
