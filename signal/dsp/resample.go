package dsp

import (
	"math"
	"slices"
	"sync"

	"ecglens/signal"
)

const (
	// sincLobes is the kernel's half-width in periods of the lower rate.
	sincLobes = 5.5
	// sincPhases is the number of fractional positions a kernel is tabulated at.
	sincPhases = 256
	// antiAlias is the cut-off when decimating, as a share of the new Nyquist rate.
	antiAlias = 0.9
	// resampleBlock bounds the source samples held at once.
	resampleBlock = 1 << 14
)

// sincTable is a windowed-sinc kernel with unit gain at 0 Hz, a row a phase.
type sincTable struct {
	taps int // a multiple of 8, for Dot
	rows []float32
}

var (
	sincTables   sync.Map // by step
	sourceBlocks = sync.Pool{New: func() any { return new([]float32) }}
)

// sincFor returns the kernel for step source samples an output sample.
func sincFor(step float64) *sincTable {
	step = max(step, 1)
	if table, ok := sincTables.Load(step); ok {
		return table.(*sincTable)
	}
	halfWidth, cutoff := sincLobes*step, 1.0
	if step > 1 {
		cutoff = antiAlias / step
	}
	taps := (2*int(math.Ceil(halfWidth)) + 7) &^ 7
	table := &sincTable{taps: taps, rows: make([]float32, (sincPhases+1)*taps)}
	for phase := range sincPhases + 1 {
		row := table.rows[phase*taps:][:taps]
		var sum float32
		for tap := range row {
			row[tap] = hannSinc(float64(tap-taps/2+1)-float64(phase)/sincPhases, cutoff, halfWidth)
			sum += row[tap]
		}
		for tap := range row {
			row[tap] /= sum
		}
	}
	sincTables.Store(step, table)
	return table
}

func hannSinc(offset, cutoff, halfWidth float64) float32 {
	if offset == 0 {
		return 1
	}
	if math.Abs(offset) >= halfWidth {
		return 0
	}
	angle := math.Pi * offset * cutoff
	return float32(math.Sin(angle) / angle * (0.5 + 0.5*math.Cos(math.Pi*offset/halfWidth)))
}

// Resample returns samples converted from one rate to another; see ReadResampled.
func Resample(samples []float32, from, to float64) []float32 {
	dst := make([]float32, int(math.Round(float64(len(samples))*to/from)))
	// Reading from memory cannot fail.
	_ = ReadResampled(dst, signal.NewChannel(samples, from), 0, to)
	return dst
}

// ReadResampled fills dst with the channel as it would be sampled at rate:
// dst[i] is its value at (start+i)/rate seconds. There is no delay, the result
// does not depend on how a range is split, and gaps stay gaps of the same duration.
func ReadResampled(dst []float32, channel signal.Channel, start int, rate float64) error {
	if channel.Rate() == rate {
		return channel.Read(dst, start)
	}
	step := channel.Rate() / rate
	table := sincFor(step)
	scratch := sourceBlocks.Get().(*[]float32)
	defer sourceBlocks.Put(scratch)

	block := max(1, int(resampleBlock/step))
	for done := 0; done < len(dst); done += block {
		out := dst[done:min(done+block, len(dst))]
		first := int(math.Floor(float64(start+done)*step)) - table.taps
		count := int(float64(len(out))*step) + 2*table.taps + 2
		*scratch = slices.Grow((*scratch)[:0], 2*count)[:2*count]
		source, filled := (*scratch)[:count], (*scratch)[count:]
		if err := channel.Read(source, first); err != nil {
			return err
		}
		if !HasGaps(source) {
			table.interpolate(out, source, start+done, first, step)
			continue
		}
		copy(filled, source)
		FillGaps(filled)
		table.interpolate(out, filled, start+done, first, step)
		restoreGaps(out, source, start+done, first, step)
	}
	return nil
}

// interpolate fills out, whose first sample is number start, from source, whose first is number first.
func (t *sincTable) interpolate(out, source []float32, start, first int, step float64) {
	for i := range out {
		position := float64(start+i)*step - float64(first)
		whole := int(position)
		phase := int((position-float64(whole))*sincPhases + 0.5)
		out[i] = Dot(t.rows[phase*t.taps:][:t.taps], source[whole-t.taps/2+1:])
	}
}

func restoreGaps(out, source []float32, start, first int, step float64) {
	for i := range out {
		if !finite(source[int(float64(start+i)*step-float64(first)+1e-6)]) {
			out[i] = signal.Gap()
		}
	}
}
