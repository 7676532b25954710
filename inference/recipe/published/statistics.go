package published

import (
	"math"

	"ecglens/imaging/beatimage"
)

const (
	neighbourhood = 5 // a beat and two on each side
	beatParts     = 6
	beatMoments   = 2 * beatParts // skewness and kurtosis of each part
	// flatVariance, in typical R heights squared, is rounding error and has no shape.
	flatVariance = 1e-12
)

// measuredBeat is a levelled beat with its higher-order statistics.
type measuredBeat struct {
	*beatimage.Levelled
	index   int
	moments [beatMoments]float32
}

// neighbours keeps the latest beats, since each serves five neighbourhoods.
type neighbours struct {
	source beatimage.Source
	height float32
	recent [neighbourhood]measuredBeat
}

func (n *neighbours) load(index int) (*measuredBeat, error) {
	beat := &n.recent[index%neighbourhood]
	if beat.Levelled == nil {
		beat.Levelled = beatimage.NewLevelled()
	} else if beat.index == index {
		return beat, nil
	}
	beat.index = -1
	if err := beat.Load(n.source, index, n.height); err != nil {
		return nil, err
	}
	beat.index = index
	length := len(beat.Wave.Samples) / beatParts
	for part := range beatParts {
		beat.moments[2*part], beat.moments[2*part+1] = shapeMoments(beat.Wave.Samples[part*length:][:length])
	}
	return beat, nil
}

// statistics fills dst with the RR features and, if it has room, the moments of
// five beats in order. At a record's ends the outermost beat is repeated.
func (n *neighbours) statistics(dst []float32, index int) error {
	timing := measureRR(n.source.Beats, index, n.source.Channel.Rate())
	dst = dst[copy(dst, timing[:]):]
	for offset := -neighbourhood / 2; len(dst) > 0; offset++ {
		beat, err := n.load(min(max(index+offset, 0), len(n.source.Beats)-1))
		if err != nil {
			return err
		}
		dst = dst[copy(dst, beat.moments[:]):]
	}
	return nil
}

// shapeMoments returns the skewness and the excess kurtosis, without bias correction, as scipy.stats does.
func shapeMoments(samples []float32) (skewness, kurtosis float32) {
	var mean, second, third, fourth float64
	count := float64(len(samples))
	for _, sample := range samples {
		mean += float64(sample)
	}
	mean /= count
	for _, sample := range samples {
		d := float64(sample) - mean
		second, third, fourth = second+d*d, third+d*d*d, fourth+d*d*d*d
	}
	variance := second / count
	if variance < flatVariance {
		return 0, 0
	}
	return float32(third / count / (variance * math.Sqrt(variance))), float32(fourth/count/(variance*variance) - 3)
}
