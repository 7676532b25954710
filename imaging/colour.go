package imaging

import "math"

// ColourLevels is the number of colours in a map.
const ColourLevels = 256

// ColourMap gives the red, green and blue, from 0 to 1, of each level.
type ColourMap [ColourLevels][3]float32

// The colour maps.
var (
	// Rainbow runs from violet through green to red, as Matplotlib's "rainbow" does.
	Rainbow = newColourMap(func(x float64) [3]float64 {
		return [3]float64{min(math.Abs(2*x-0.5), 1), math.Sin(math.Pi * x), math.Cos(math.Pi * x / 2)}
	})
	// Diverging runs from blue through white to red, for signed values. Its ends stay apart in colour blindness.
	Diverging = blend([3]float64{0.03, 0.17, 0.42}, [3]float64{0.29, 0.58, 0.79}, [3]float64{0.97, 0.97, 0.97},
		[3]float64{0.90, 0.45, 0.28}, [3]float64{0.45, 0.02, 0.10})
	// Sequential brightens steadily from navy through teal to pale yellow.
	Sequential = blend([3]float64{0.06, 0.08, 0.25}, [3]float64{0.10, 0.55, 0.58}, [3]float64{0.99, 0.95, 0.65})
)

func newColourMap(colour func(x float64) [3]float64) *ColourMap {
	var colours ColourMap
	for level := range colours {
		for channel, value := range colour(float64(level) / (ColourLevels - 1)) {
			colours[level][channel] = float32(value)
		}
	}
	return &colours
}

func blend(stops ...[3]float64) *ColourMap {
	return newColourMap(func(x float64) (colour [3]float64) {
		position := x * float64(len(stops)-1)
		left := min(int(position), len(stops)-2)
		for channel, from := range stops[left] {
			colour[channel] = from + (position-float64(left))*(stops[left+1][channel]-from)
		}
		return colour
	})
}

// Level returns the level of a value from 0 to 1. Values outside take the nearer end, and NaN takes 0.
func Level(value float32) int {
	if !(value > 0) {
		return 0
	}
	return int(min(value*ColourLevels, ColourLevels-1))
}

// Paint fills dst with the red, green and blue planes, each side by side, of a
// matrix of values from 0 to 1. Its cells are repeated to fill the square, so
// side is a multiple of its rows and of its columns.
func (m *ColourMap) Paint(dst, matrix []float32, columns, side int) {
	rows := len(matrix) / columns
	height, width := side/rows, side/columns
	for channel := range 3 {
		for row := range rows {
			band := dst[(channel*side+row*height)*side:][:height*side]
			for column, value := range matrix[row*columns:][:columns] {
				colour := m[Level(value)][channel]
				for x := range width {
					band[column*width+x] = colour
				}
			}
			for y := 1; y < height; y++ {
				copy(band[y*side:], band[:side])
			}
		}
	}
}
