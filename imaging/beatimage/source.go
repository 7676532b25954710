// Package beatimage cuts a beat from a record as each paper does, and makes its
// image. The models' recipes and the pictures on screen both come from here.
//
// Beats are cut at Rate whatever the record's own rate. Gaps, and samples beyond
// a record's ends, take the nearest recorded value. Each image type owns work
// space and serves one goroutine.
package beatimage

import (
	"math"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

// Rate is the samples a second at which the papers work.
const Rate = 360

// largestSample bounds the values read, so that no sum of their squares overflows.
const largestSample = 1e12

// Source is a lead and its beats.
type Source struct {
	Channel signal.Channel
	Beats   []signal.Beat
	// Shift moves every beat by so many samples at Rate. Training uses it to learn a detector's jitter.
	Shift int
}

// Wave is the stretch of signal that an image was made from, at Rate.
type Wave struct {
	Samples []float32
	Peak    int // the index of the beat's position
}

// Seconds returns the time from the peak to a position among the samples.
func (w Wave) Seconds(position float64) float64 { return (position - float64(w.Peak)) / Rate }

// peak returns a beat's position at Rate.
func (s Source) peak(index int) int {
	return int(math.Round(float64(s.Beats[index].Sample)*Rate/s.Channel.Rate())) + s.Shift
}

// read fills the wave with the signal round a beat.
func (s Source) read(wave Wave, index int) error {
	if err := dsp.ReadResampled(wave.Samples, s.Channel, s.peak(index)-wave.Peak, Rate); err != nil {
		return err
	}
	dsp.FillGaps(wave.Samples)
	// Taking out the electrodes' offset first keeps float32 precise on a board that passes it through.
	offset := wave.Samples[0]
	for i, sample := range wave.Samples {
		wave.Samples[i] = min(max(sample-offset, -largestSample), largestSample)
	}
	return nil
}
