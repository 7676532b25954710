package wfdb

import (
	"errors"
	"io"
	"sync"
)

// chunk is the number of samples that one step of a read decodes.
const chunk = 1 << 15

// scratch is the work space of a read, pooled so that reading allocates nothing.
type scratch struct {
	raw    [4*chunk + 8]byte
	counts [chunk]int32
}

var scratchPool = sync.Pool{New: func() any { return new(scratch) }}

// countReader gives the stored integers of the signals in one file.
type countReader interface {
	// frames returns the number of whole frames in the file.
	frames() int
	// read fills dst, of at most chunk samples, from one of the file's signals.
	read(dst []int32, raw []byte, column, start int) error
}

var errShrunk = errors.New("the signal file has become shorter since it was opened")

// packedFile is a file of interleaved signals in one of the packings.
type packedFile struct {
	file      io.ReaderAt
	packing   packing
	offset    int64
	signals   []signalSpec
	positions []int // of each signal's first sample in a frame
	frameSize int   // samples
	length    int   // frames
}

func newPackedFile(file io.ReaderAt, size int64, signals []signalSpec) *packedFile {
	first := signals[0]
	f := &packedFile{file: file, packing: packings[first.format], offset: int64(first.offset), signals: signals}
	for _, spec := range signals {
		f.positions = append(f.positions, f.frameSize)
		f.frameSize += spec.perFrame
	}
	f.length = samplesIn(first.format, max(0, size-f.offset)) / f.frameSize
	return f
}

func (f *packedFile) frames() int { return f.length }

func (f *packedFile) read(dst []int32, raw []byte, column, start int) error {
	perFrame, p := f.signals[column].perFrame, f.packing
	index := func(sample int) int { return sample/perFrame*f.frameSize + f.positions[column] + sample%perFrame }
	for len(dst) > 0 {
		// As many samples as keep the span, with the other signals in between, inside raw.
		count := min(len(dst), max(chunk/f.frameSize*perFrame, perFrame-start%perFrame))
		if perFrame > 1 && start%perFrame != 0 {
			count = min(count, perFrame-start%perFrame)
		}
		group := index(start) / p.samples
		skipped, last := group*p.samples, index(start+count-1)
		span := raw[:(last/p.samples-group+1)*p.bytes]
		// The file's last group may be incomplete.
		if got, err := f.file.ReadAt(span, f.offset+int64(group*p.bytes)); got < len(span) {
			if !errors.Is(err, io.EOF) {
				return err
			} else if samplesIn(f.signals[0].format, int64(got)) <= last-skipped {
				return errShrunk
			}
		}
		if perFrame == 1 {
			p.gather(dst[:count], span, index(start)-skipped, f.frameSize)
		} else {
			for i := 0; i < count; i += perFrame {
				p.gather(dst[i:min(i+perFrame, count)], span, index(start+i)-skipped, 1)
			}
		}
		dst, start = dst[count:], start+count
	}
	return nil
}
