package picture

import (
	"fmt"

	"ecglens/imaging"
	"ecglens/imaging/beatimage"
)

// drawCycle draws the kinds that are made from the rainbow paper's standard cycle.
func (p *Picture) drawCycle(source beatimage.Source, index int) error {
	cycle := beatimage.NewCycle()
	if err := cycle.Load(source, index); err != nil {
		return err
	}
	p.setWave(cycle.Wave)
	p.Recorded, p.X, p.Y = cycle.Recorded, p.Time, p.Time
	p.Detail = "as recorded"
	if predicted := len(p.Wave) - p.Recorded.Len(); predicted > 0 {
		p.Detail = fmt.Sprintf("%d ms predicted", predicted*1000/beatimage.Rate)
	}

	var field beatimage.Field
	low, high := "-1", "1"
	switch p.Kind {
	case Rainbow:
		field, low, high = cycle.Rainbow(), "low", "high"
		p.Y = Axis{Title: "Band", To: 1, Bands: []string{"Time", "Time 2", "Time 3", "FFT", "FFT 2", "FFT 3"}}
	case STFT:
		field, low, high = cycle.STFT(), fmt.Sprintf("-%d dB", beatimage.STFTDepth), "0 dB"
		p.Y = frequencyAxis(0, beatimage.STFTSide)
	case GASF:
		field = cycle.GASF()
	case GADF:
		field = cycle.GADF()
	default:
		field, low = cycle.MTF(), "0"
	}
	const side, plane = beatimage.CycleSide, beatimage.CycleSide * beatimage.CycleSide
	p.Shape, p.Tensor = []int{3, side, side}, make([]float32, 3*plane)
	field.Paint(p.Tensor)
	p.Legend = scaleLegend(imaging.Rainbow, low, high)
	p.paint(func(cell int) [3]float32 {
		return [3]float32{p.Tensor[cell], p.Tensor[plane+cell], p.Tensor[2*plane+cell]}
	})
	return nil
}

// rainbowInstants follows from the averaging of bins: in twos or threes, it folds the beat's halves or thirds onto each other.
func (p *Picture) rainbowInstants(x, y float64) []float64 {
	order := int(y*imaging.RainbowBands) + 1
	if order > imaging.RainbowOrders {
		return nil
	}
	instants := make([]float64, order)
	for part := range instants {
		instants[part] = p.X.At((float64(part) + x) / float64(order))
	}
	return instants
}
