package wire

import "bytes"

// field is an integer inside a frame: signed if little-endian, unsigned if big-endian.
type field struct {
	offset, width int // bytes
	bigEndian     bool
}

// next returns the field n places further on in a row of like fields.
func (f field) next(n int) field {
	f.offset += n * f.width
	return f
}

// position returns where the byte of the given significance lies.
func (f field) position(significance int) int {
	if f.bigEndian {
		return f.offset + f.width - 1 - significance
	}
	return f.offset + significance
}

func (f field) get(frame []byte) int32 {
	var value int32
	for i := range f.width {
		value |= int32(frame[f.position(i)]) << (8 * i)
	}
	if f.bigEndian {
		return value
	}
	unused := 32 - 8*f.width
	return value << unused >> unused
}

func (f field) put(frame []byte, value int32) {
	for i := range f.width {
		frame[f.position(i)] = byte(value >> (8 * i))
	}
}

// framing describes a binary frame of fixed size. None has a checksum.
type framing struct {
	head, tail []byte
	size       int
	ecg        field
	channels   int   // like fields from ecg on, of which one is wanted; 0 means 1
	batch      int   // consecutive samples from ecg on; 0 means 1
	counter    field // numbers the frames; width 0 where there is none

	// The rest is optional.
	sound    func(frame []byte) bool    // replaces the comparison with tail
	leadsOff func(frame []byte) bool    // reads the board's own flag
	fits     func(frames [][]byte) bool // tells apart protocols that share head, size and tail
	fill     func(frame []byte)         // writes what an encoder sends besides ECG and counter
	aside    *framing                   // frames without ECG that come in between
}

func (f *framing) samplesPerFrame() int { return max(f.batch, 1) }

// match is how the start of some bytes compares with a framing.
type match uint8

const (
	noFrame     match = iota
	brokenFrame       // the head is right and the rest is not
	partOfFrame       // too few bytes to tell
	wholeFrame
)

func (f *framing) match(data []byte) match {
	switch {
	case len(data) < len(f.head) && bytes.HasPrefix(f.head, data):
		return partOfFrame
	case !bytes.HasPrefix(data, f.head):
		return noFrame
	case len(data) < f.size:
		return partOfFrame
	case f.sound != nil && f.sound(data[:f.size]), f.sound == nil && bytes.HasSuffix(data[:f.size], f.tail):
		return wholeFrame
	}
	return brokenFrame
}

// frames returns the whole frames in data, and the most of them that follow one another directly.
func (f *framing) frames(data []byte) (frames [][]byte, longestRun int) {
	for run := 0; len(data) > 0; {
		switch {
		case f.match(data) == wholeFrame:
			frames, data = append(frames, data[:f.size]), data[f.size:]
			run++
			longestRun = max(longestRun, run)
		case f.aside != nil && f.aside.match(data) == wholeFrame:
			data = data[f.aside.size:]
		default:
			next := bytes.Index(data[1:], f.head)
			if next < 0 {
				return frames, longestRun
			}
			data, run = data[1+next:], 0
		}
	}
	return frames, longestRun
}
