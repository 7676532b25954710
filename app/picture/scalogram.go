package picture

import (
	"math"

	"ecglens/imaging"
	"ecglens/imaging/beatimage"
)

// scalogramReach is the coefficient, in typical R heights, that gets the strongest colour.
// It is fixed, so that a tall beat looks tall.
const scalogramReach = 3

func (p *Picture) drawScalogram(source beatimage.Source, index int, wavelet string) error {
	scalogram, err := beatimage.NewScalogram(wavelet)
	if err != nil {
		return err
	}
	height, err := beatimage.TypicalHeight(source)
	if err != nil {
		return err
	}
	beat := beatimage.NewLevelled()
	if err := beat.Load(source, index, height); err != nil {
		return err
	}
	const side = beatimage.ScalogramSide
	p.Shape, p.Tensor = []int{1, side, side}, make([]float32, side*side)
	scalogram.Transform(p.Tensor, beat.Wave)

	p.setWave(beat.Wave)
	for i := range p.Wave {
		p.Wave[i] *= height
	}
	p.Detail, p.X, p.Y = wavelet, p.Time, frequencyAxis(1, side)
	p.Legend = scaleLegend(imaging.Diverging, "downward", "0", "upward")
	p.paint(func(cell int) [3]float32 {
		// The square root lets P and T waves show beside the QRS complex.
		value := float64(p.Tensor[cell]) / scalogramReach
		return imaging.Diverging[imaging.Level(float32(1+math.Copysign(math.Sqrt(math.Abs(value)), value))/2)]
	})
	return nil
}
