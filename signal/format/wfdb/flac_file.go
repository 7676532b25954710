package wfdb

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/mewkiz/flac/frame"
)

// flacBits gives the sample size of each FLAC storage format.
var flacBits = map[int]int{508: 8, 516: 16, 524: 24}

// flacReach is the number of bytes within which a search must find the next
// block; the largest that FLAC allows is smaller.
const flacReach = 2 << 20

// flacFile is a FLAC stream with a channel a signal. Blocks carry their own
// position and checksum, so any sample is found by bisection, with no index.
type flacFile struct {
	file       io.ReaderAt
	first, end int64 // bytes that hold the blocks
	blockSize  int
	channels   int
	perFrame   int
	skipped    int // samples before the record's first
	length     int // samples a channel

	mutex  sync.Mutex
	buffer *bufio.Reader
	cached flacBlock
}

// flacBlock is one decoded FLAC frame.
type flacBlock struct {
	next       int64 // byte offset of the block after it
	start, end int   // samples
	channels   []*frame.Subframe
}

func newFLACFile(file io.ReaderAt, size int64, signals []signalSpec) (*flacFile, error) {
	f := &flacFile{file: file, end: size, perFrame: signals[0].perFrame, skipped: signals[0].offset, buffer: bufio.NewReader(nil)}
	if err := f.readMetadata(); err != nil {
		return nil, err
	}
	if f.channels != len(signals) {
		return nil, fmt.Errorf("its FLAC stream has %d channels, and the header expects %d", f.channels, len(signals))
	}
	for _, spec := range signals {
		if spec.perFrame != f.perFrame {
			return nil, errors.New("the signals of one FLAC file must share a rate")
		}
	}
	// The last whole block, not the stream's own claim, gives the length.
	for back := int64(1 << 12); f.length == 0 && back <= 2*flacReach; back *= 2 {
		for block, ok := f.blockFrom(max(f.first, size-back), size); ok; block, ok = f.blockAt(block.next) {
			f.length = block.end
		}
	}
	return f, nil
}

func (f *flacFile) readMetadata() error {
	var head [26]byte
	if _, err := f.file.ReadAt(head[:], 0); err != nil || !bytes.HasPrefix(head[:], []byte("fLaC")) {
		return errors.New("it is no FLAC stream")
	}
	f.blockSize = int(binary.BigEndian.Uint16(head[10:]))
	f.channels = int(head[20]>>1&7) + 1
	f.first = 4
	for range 1000 {
		if _, err := f.file.ReadAt(head[:4], f.first); err != nil {
			break
		}
		f.first += 4 + int64(binary.BigEndian.Uint32(head[:])&0xffffff)
		if isLast := head[0]&0x80 != 0; isLast {
			return nil
		}
	}
	return errors.New("its FLAC metadata is damaged")
}

func (f *flacFile) frames() int { return max(0, f.length-f.skipped) / f.perFrame }

func (f *flacFile) read(dst []int32, _ []byte, column, start int) error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for start += f.skipped; len(dst) > 0; {
		if !f.cached.holds(start) && !f.seek(start) {
			return fmt.Errorf("its FLAC stream is damaged at sample %d", start)
		}
		copied := copy(dst, f.cached.channels[column].Samples[start-f.cached.start:])
		dst, start = dst[copied:], start+copied
	}
	return nil
}

func (b flacBlock) holds(sample int) bool { return b.start <= sample && sample < b.end }

// seek loads the block that holds sample.
func (f *flacFile) seek(sample int) bool {
	if sample == f.cached.end {
		if block, ok := f.blockAt(f.cached.next); ok && block.holds(sample) {
			f.cached = block
			return true
		}
	}
	for low, high := f.first, f.end; low < high; {
		middle := (low + high) / 2
		switch block, ok := f.blockFrom(middle, high); {
		case !ok || block.start > sample:
			high = middle
		case block.end <= sample:
			low = block.next
		default:
			f.cached = block
			return true
		}
	}
	return false
}

// blockFrom returns the first sound block that begins in the bytes from..to.
func (f *flacFile) blockFrom(from, to int64) (flacBlock, bool) {
	var window [4097]byte
	tries := 0
	for to = min(to, from+flacReach); from < to; from += int64(len(window) - 1) {
		count, _ := f.file.ReadAt(window[:], from)
		for i := 0; i+1 < count && from+int64(i) < to; i++ {
			if isSync := window[i] == 0xff && window[i+1]&0xfe == 0xf8; !isSync {
				continue
			}
			// Sound data holds a false sync code about once in 32 kB.
			if block, ok := f.blockAt(from + int64(i)); ok {
				return block, true
			} else if tries++; tries > 256 {
				return flacBlock{}, false
			}
		}
	}
	return flacBlock{}, false
}

func (f *flacFile) blockAt(offset int64) (block flacBlock, ok bool) {
	// The decoder indexes by what it reads, before it has seen the checksum.
	defer func() { ok = recover() == nil && ok }()
	section := io.NewSectionReader(f.file, offset, min(f.end-offset, flacReach))
	f.buffer.Reset(section)
	decoded, err := frame.Parse(f.buffer)
	if err != nil || len(decoded.Subframes) != f.channels {
		return flacBlock{}, false
	}
	read, _ := section.Seek(0, io.SeekCurrent)
	block = flacBlock{next: offset + read - int64(f.buffer.Buffered()), start: int(decoded.Num), channels: decoded.Subframes}
	if decoded.HasFixedBlockSize {
		block.start *= f.blockSize
	}
	block.end = block.start + int(decoded.BlockSize)
	for _, channel := range block.channels {
		if len(channel.Samples) != int(decoded.BlockSize) {
			return flacBlock{}, false
		}
	}
	return block, true
}
