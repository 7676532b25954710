// Package packed reads, by range, binary samples that lie at regular places in a file.
package packed

import (
	"errors"
	"io"
	"math"
	"sync"
)

// Channel is the place of one channel's samples: blocks at a fixed distance,
// each holding some samples at a fixed distance. All distances are in bytes.
type Channel struct {
	File      io.ReaderAt
	Number    Number
	Offset    int64
	PerBlock  int
	Stride    int
	BlockSize int64
	// Convert takes a stored number to its value; nil leaves it as it is.
	Convert func(float64) float64
}

// Strided returns a channel whose samples all lie the same distance apart.
func Strided(file io.ReaderAt, number Number, offset int64, stride int) Channel {
	return Channel{File: file, Number: number, Offset: offset, PerBlock: 1, Stride: stride, BlockSize: int64(stride)}
}

// Linear returns a conversion to stored*step + offset, where the invalid number is a gap. Pass NaN for none.
func Linear(step, offset, invalid float64) func(float64) float64 {
	return func(stored float64) float64 {
		if stored == invalid {
			return math.NaN()
		}
		return stored*step + offset
	}
}

const (
	bufferSize = 1 << 18
	// smallBlock is the size up to which reading other channels' bytes costs less than a call a block.
	smallBlock = 1 << 13
)

var buffers = sync.Pool{New: func() any { return new([bufferSize]byte) }}

// Read fills dst with the samples from start on. An infinite value is a gap.
func (c Channel) Read(dst []float32, start int) error { return read(c, dst, start) }

// ReadExact is Read in double precision, which times need.
func (c Channel) ReadExact(dst []float64, start int) error { return read(c, dst, start) }

func (c Channel) position(sample int) int64 {
	return c.Offset + int64(sample/c.PerBlock)*c.BlockSize + int64(sample%c.PerBlock)*int64(c.Stride)
}

func read[T float32 | float64](c Channel, dst []T, start int) error {
	buffer := buffers.Get().(*[bufferSize]byte)
	defer buffers.Put(buffer)
	for len(dst) > 0 {
		inBlock := start % c.PerBlock
		count := min(c.PerBlock-inBlock, max(1, bufferSize/c.Stride-1))
		if c.BlockSize <= smallBlock {
			count = (bufferSize/int(c.BlockSize) - 2) * c.PerBlock
		}
		count = min(count, len(dst))
		first := c.position(start)
		raw := buffer[:c.position(start+count-1)-first+int64(c.Number.Size)]
		if got, err := c.File.ReadAt(raw, first); got < len(raw) {
			if errors.Is(err, io.EOF) {
				return errors.New("the file has become shorter since it was opened")
			}
			return err
		}
		decode(&c, dst[:count], raw, inBlock)
		dst, start = dst[count:], start+count
	}
	return nil
}

func decode[T float32 | float64](c *Channel, dst []T, raw []byte, inBlock int) {
	at, toNextBlock := 0, int(c.BlockSize)-c.PerBlock*c.Stride
	for i := range dst {
		value := c.Number.Decode(raw[at:])
		if c.Convert != nil {
			value = c.Convert(value)
		}
		if dst[i] = T(value); math.IsInf(float64(dst[i]), 0) {
			dst[i] = T(math.NaN())
		}
		at += c.Stride
		if inBlock++; inBlock == c.PerBlock {
			at, inBlock = at+toNextBlock, 0
		}
	}
}
