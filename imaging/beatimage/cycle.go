package beatimage

import (
	"ecglens/imaging"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// The sizes of the images made from a cycle.
const (
	// CycleSide is the samples in a cycle, and the side of each of its images.
	CycleSide = 270
	// STFTSide is the number of frames, and of 1 Hz bins, before they are enlarged to CycleSide.
	STFTSide = 90
	// STFTDepth is the range of the STFT's colours in dB.
	STFTDepth = 60

	cyclePeak  = 109
	stftWindow = 48 // 133 ms, about one QRS complex or P wave
	markovBins = 8
)

// Field is a matrix of values from 0 to 1, which its colours paint as an image of CycleSide.
type Field struct {
	Values  []float32
	Columns int
}

// Paint fills dst with the field's red, green and blue planes.
func (f Field) Paint(dst []float32) { imaging.Rainbow.Paint(dst, f.Values, f.Columns, CycleSide) }

// Cycle makes the images of Chen et al. from their standard cycle: the beat from
// 2/5 of the RR interval before its peak to 3/5 of the one after, cropped or
// extended to CycleSide samples. A Field lasts until the next one is asked for.
type Cycle struct {
	Wave Wave
	// Recorded is the part of Wave that is not predicted.
	Recorded signal.Span

	extender *imaging.Extender
	rainbow  *imaging.RainbowCode
	stft     *imaging.STFT
	values   []float32
}

// NewCycle returns the work space.
func NewCycle() *Cycle {
	return &Cycle{
		Wave:     Wave{Samples: make([]float32, CycleSide), Peak: cyclePeak},
		extender: imaging.NewExtender(Rate),
		rainbow:  imaging.NewRainbowCode(CycleSide),
		values:   make([]float32, CycleSide*CycleSide),
	}
}

// Load cuts a beat, centres it on its median and extends it. A side with no RR interval is taken whole.
func (c *Cycle) Load(source Source, index int) error {
	if err := source.read(c.Wave, index); err != nil {
		return err
	}
	c.Recorded = signal.Span{End: CycleSide}
	if _, ok := signal.RR(source.Beats, index); ok {
		before := max(source.peak(index)-source.peak(index-1), 0) * 2 / 5
		c.Recorded.Start = max(cyclePeak-before, 0)
	}
	if _, ok := signal.RR(source.Beats, index+1); ok {
		after := max(source.peak(index+1)-source.peak(index), 0) * 3 / 5
		c.Recorded.End = min(cyclePeak+after+1, CycleSide)
	}
	median := dsp.Median(append(c.values[:0], c.Wave.Samples[c.Recorded.Start:c.Recorded.End]...))
	for i := range c.Wave.Samples {
		c.Wave.Samples[i] -= median
	}
	c.extender.Extend(c.Wave.Samples, cyclePeak, c.Recorded)
	return nil
}

// Rainbow returns the loaded beat's rainbow code.
func (c *Cycle) Rainbow() Field {
	field := c.field(imaging.RainbowBands, CycleSide)
	c.rainbow.Bands(field.Values, c.Wave.Samples)
	return field
}

// STFT returns the spectrogram in decibels, with 0 Hz in the first row.
func (c *Cycle) STFT() Field {
	if c.stft == nil {
		c.stft = imaging.NewSTFT(stftWindow, Rate, STFTSide)
	}
	field := c.field(STFTSide, STFTSide)
	c.stft.Magnitudes(field.Values, c.Wave.Samples, CycleSide/STFTSide)
	imaging.Decibels(field.Values, STFTDepth)
	return field
}

// GASF returns the Gramian angular summation field, with -1 to 1 brought to 0 to 1.
func (c *Cycle) GASF() Field { return c.gramian(imaging.GASF) }

// GADF returns the Gramian angular difference field, scaled as GASF is.
func (c *Cycle) GADF() Field { return c.gramian(imaging.GADF) }

// MTF returns the Markov transition field.
func (c *Cycle) MTF() Field {
	field := c.field(CycleSide, CycleSide)
	imaging.MTF(field.Values, c.Wave.Samples, markovBins)
	return field
}

func (c *Cycle) gramian(transform func(dst, samples []float32)) Field {
	field := c.field(CycleSide, CycleSide)
	transform(field.Values, c.Wave.Samples)
	for i, value := range field.Values {
		field.Values[i] = (value + 1) / 2
	}
	return field
}

func (c *Cycle) field(rows, columns int) Field {
	return Field{Values: c.values[:rows*columns], Columns: columns}
}
