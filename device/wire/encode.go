package wire

import (
	"math"
	"strconv"
)

// count is what a board sends for a sample: clipped to its range, and level where nothing was measured.
func (p Protocol) count(sample Sample) int32 {
	if sample.State != Measured {
		return p.Zero
	}
	return int32(min(max(math.Round(sample.Value), float64(p.Min)), float64(p.Max)))
}

type frameEncoder struct {
	protocol Protocol
	counts   []int32 // of the frame being filled
	number   int32
}

// Encode implements Encoder.
func (e *frameEncoder) Encode(dst []byte, sample Sample) []byte {
	f := e.protocol.framing
	e.counts = append(e.counts, e.protocol.count(sample))
	if len(e.counts) < f.samplesPerFrame() {
		return dst
	}
	dst = append(dst, make([]byte, f.size)...)
	frame := dst[len(dst)-f.size:]
	copy(frame, f.head)
	copy(frame[f.size-len(f.tail):], f.tail)
	f.counter.put(frame, e.number)
	for channel := range f.channels {
		f.ecg.next(channel).put(frame, e.protocol.Zero)
	}
	for i, count := range e.counts {
		f.ecg.next(i).put(frame, count)
	}
	if f.fill != nil {
		f.fill(frame)
	}
	e.counts = e.counts[:0]
	e.number++
	return dst
}

type textEncoder struct {
	protocol Protocol
	greeted  bool
}

// Encode implements Encoder. It opens with a line of words, since readers discard the first line.
func (e *textEncoder) Encode(dst []byte, sample Sample) []byte {
	if !e.greeted {
		dst, e.greeted = append(dst, "Simulated board\r\n"...), true
	}
	if sample.State != Measured {
		return append(dst, "!\r\n"...)
	}
	return append(strconv.AppendInt(dst, int64(e.protocol.count(sample)), 10), "\r\n"...)
}
