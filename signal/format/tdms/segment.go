package tdms

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
)

// Flags of a segment's table of contents.
const (
	hasMetadata = 1 << 1
	hasNewList  = 1 << 2
	hasData     = 1 << 3
	interleaved = 1 << 5
	bigEndian   = 1 << 6
)

const (
	leadInSize = 28
	maxObjects = 8 * limit.Channels
	maxBlocks  = 1 << 22
)

var errDamaged = errors.New("its TDMS metadata is damaged")

// object is the file, a group or a channel.
type object struct {
	path       string
	properties map[string]any // float64, string or time.Time
	layout     layout         // the latest
	active     bool           // whether the current segment holds its values
	listed     bool
	blocks     []block
	length     int
	scales     *object // whose properties scale its values, or nil
	stated     float64 // a rate in a property of the user's own, or 0
}

// block is the values of a channel in one segment.
type block struct {
	channel       packed.Channel
	start, length int
}

type parser struct {
	file      *io.SectionReader
	objects   []*object
	byPath    map[string]*object
	list      []*object // of the current segment, in the order of their data
	blocks    int
	truncated bool
}

func parse(file *io.SectionReader) (*parser, error) {
	p := &parser{file: file, byPath: map[string]*object{}}
	for position := int64(0); position < file.Size() && !p.truncated; {
		var err error
		if position, err = p.segment(position); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// segment reads the segment at a position, and returns the position of the next.
func (p *parser) segment(position int64) (int64, error) {
	var leadIn [leadInSize]byte
	if _, err := p.file.ReadAt(leadIn[:], position); err != nil || !Detect(leadIn[:]) {
		p.truncated = true
		return 0, nil
	}
	contents := binary.LittleEndian.Uint32(leadIn[4:])
	var order binary.ByteOrder = binary.LittleEndian
	if contents&bigEndian != 0 {
		order = binary.BigEndian
	}
	start := position + leadInSize
	size, metadataSize, left := order.Uint64(leadIn[12:]), order.Uint64(leadIn[20:]), uint64(p.file.Size()-start)
	if size > left { // also the mark of a writer that crashed
		size, p.truncated = left, true
	}
	if metadataSize > size || metadataSize > limit.WholeFile {
		p.truncated = true
		return 0, nil
	}
	if contents&hasMetadata != 0 {
		metadata := make([]byte, metadataSize)
		if _, err := p.file.ReadAt(metadata, start); err != nil {
			return 0, errDamaged
		}
		if err := p.metadata(&packed.Cursor{Data: metadata, Order: order}, contents&hasNewList != 0); err != nil {
			return 0, err
		}
	}
	if contents&hasData != 0 {
		if err := p.place(start+int64(metadataSize), int64(size-metadataSize), contents&interleaved != 0, order); err != nil {
			return 0, err
		}
	}
	return start + int64(size), nil
}

func (p *parser) metadata(c *packed.Cursor, newList bool) error {
	if newList {
		for _, o := range p.list {
			o.listed = false
		}
		p.list = nil
	}
	for range c.Uint32() {
		path := string(c.Take(c.Uint32()))
		o := p.byPath[path]
		if o == nil {
			o = &object{path: path, properties: map[string]any{}}
			p.byPath[path], p.objects = o, append(p.objects, o)
		}
		if len(p.objects) > maxObjects {
			return fmt.Errorf("it has more than %d groups and channels, the limit", maxObjects)
		}
		if !o.listed {
			o.listed, p.list = true, append(p.list, o)
		}
		if !o.readLayout(c) || !o.readProperties(c) || c.Short {
			return errDamaged
		}
	}
	return nil
}

// place notes where each active channel's values lie in a segment's data, which repeats one chunk.
func (p *parser) place(start, size int64, isInterleaved bool, order binary.ByteOrder) error {
	var active []*object
	var chunkSize int64
	rowSize := 0
	for _, o := range p.list {
		if o.active && o.layout.count > 0 {
			active, rowSize = append(active, o), rowSize+o.layout.width
			if chunkSize += o.layout.bytes; o.layout.isDAQmx {
				chunkSize = o.layout.bytes // all channels describe the same buffers
			}
		}
	}
	if p.blocks += len(active) + len(p.list)/16; p.blocks > maxBlocks {
		return errors.New("it has more TDMS segments than the limit: defragment it in LabVIEW")
	}
	var offset int64
	for _, o := range active {
		channel := packed.Channel{
			File: p.file, Number: o.layout.number(order), Offset: offset, PerBlock: o.layout.count, Stride: o.layout.width, BlockSize: chunkSize,
		}
		switch {
		case o.layout.isDAQmx:
			channel.Offset = o.layout.offset
		case isInterleaved:
			channel.Stride, offset = rowSize, offset+int64(o.layout.width)
		default:
			offset += o.layout.bytes
		}
		if channel.Number.Size == 0 {
			continue
		}
		if channel.Offset+int64(channel.PerBlock-1)*int64(channel.Stride)+int64(channel.Number.Size) > chunkSize {
			return errDamaged
		}
		if spare := size % chunkSize; spare > 0 && !p.truncated && !isInterleaved && !o.layout.isDAQmx {
			o.addWithShortChunk(channel, start, size)
		} else {
			o.add(channel, start, size)
		}
	}
	return nil
}

func (o *object) add(channel packed.Channel, start, size int64) {
	length := int(size/channel.BlockSize) * channel.PerBlock
	if spare := size%channel.BlockSize - channel.Offset - int64(channel.Number.Size); spare >= 0 {
		length += min(channel.PerBlock, int(spare)/channel.Stride+1)
	}
	if channel.Offset += start; length > 0 {
		o.blocks = append(o.blocks, block{channel, o.length, length})
		o.length += length
	}
}

// addWithShortChunk is add for a whole segment whose last chunk gives each channel the same fraction of its usual share.
func (o *object) addWithShortChunk(channel packed.Channel, start, size int64) {
	spare := size % channel.BlockSize
	o.add(channel, start, size-spare)
	shrink := func(amount int64) int64 { return int64(float64(amount) * float64(spare) / float64(channel.BlockSize)) }
	channel.Offset, channel.PerBlock, channel.BlockSize = shrink(channel.Offset), int(shrink(int64(channel.PerBlock))), spare
	if channel.PerBlock > 0 {
		o.add(channel, start+size-spare, spare)
	}
}
