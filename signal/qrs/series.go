package qrs

import "slices"

// series is the recent part of an endless sequence, indexed from the record's start.
type series struct {
	first  int // index of values[0]
	values []float32
}

// end returns the index after the last value.
func (s *series) end() int { return s.first + len(s.values) }

func (s *series) at(index int) float32 { return s.values[index-s.first] }

// span returns the values from index from up to index to.
func (s *series) span(from, to int) []float32 { return s.values[from-s.first : to-s.first] }

// grow extends the series by count values and returns them, for the caller to fill.
func (s *series) grow(count int) []float32 {
	length := len(s.values)
	s.values = slices.Grow(s.values, count)[:length+count]
	return s.values[length:]
}

// dropBefore forgets the values before index, and reuses their memory.
func (s *series) dropBefore(index int) {
	if count := min(index-s.first, len(s.values)); count > 0 {
		s.values = s.values[:copy(s.values, s.values[count:])]
		s.first += count
	}
}
