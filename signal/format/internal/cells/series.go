package cells

import (
	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

const (
	blockBits = 14
	blockSize = 1 << blockBits
)

// Series is a growing list of numbers. It is kept in blocks, so that growing never copies it.
type Series[T float32 | float64] struct {
	blocks [][]T
	length int
}

// Len returns the number of values.
func (s *Series[T]) Len() int { return s.length }

// At returns value i.
func (s *Series[T]) At(i int) T { return s.blocks[i>>blockBits][i&(blockSize-1)] }

// Set replaces value i.
func (s *Series[T]) Set(i int, value T) { s.blocks[i>>blockBits][i&(blockSize-1)] = value }

// Append adds a value.
func (s *Series[T]) Append(value T) {
	index := s.length >> blockBits
	if index == len(s.blocks) {
		// The first block grows with its content, since most files are short.
		s.blocks = append(s.blocks, make([]T, 0, min(index, 1)*blockSize))
	}
	s.blocks[index] = append(s.blocks[index][:s.length&(blockSize-1)], value)
	s.length++
}

// Truncate drops the values from length on.
func (s *Series[T]) Truncate(length int) { s.length = min(s.length, length) }

// Track returns a series of samples as a track. The series must not change afterwards.
func Track(samples *Series[float32], lead signal.Lead, rate float64) track.Track {
	return track.Track{Lead: lead, Rate: rate, Length: samples.length, Read: func(dst []float32, start int) error {
		for len(dst) > 0 {
			copied := copy(dst, samples.blocks[start>>blockBits][start&(blockSize-1):])
			dst, start = dst[copied:], start+copied
		}
		return nil
	}}
}
