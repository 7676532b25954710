package tdms

import (
	"encoding/binary"
	"math"
	"time"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/packed"
)

// Data types, and the marks that stand in place of a raw data index's length.
const (
	typeString, typeBoolean, typeTimestamp = 0x20, 0x21, 0x44

	noData, sameLayout        = 0xffffffff, 0
	analogDAQmx, digitalDAQmx = 0x1269, 0x126a
	otherDigitalDAQmx         = 0x1369
)

var typeSizes = map[int]int{
	1: 1, 2: 2, 3: 4, 4: 8, 5: 1, 6: 2, 7: 4, 8: 8, 9: 4, 10: 8, 11: 16, 0x19: 4, 0x1a: 8, 0x1b: 16,
	typeBoolean: 1, typeTimestamp: 16, 0x08000c: 8, 0x10000d: 16,
}

// daqmxTypes gives the data type of each of DAQmx's own codes.
var daqmxTypes = map[int]int{0: 5, 1: 1, 2: 6, 3: 2, 4: 7, 5: 3, 6: 8, 7: 4, 8: 9, 9: 10}

// layout is a raw data index: how a channel's values lie in a chunk.
type layout struct {
	dataType int
	count    int
	width    int   // bytes from one value to the next
	bytes    int64 // of the channel's share of a chunk; for DAQmx, of the whole chunk
	isDAQmx  bool
	offset   int64 // of a DAQmx channel's first value
	line     int   // 1 + the bit that holds a digital line, or 0
}

func (l layout) number(order binary.ByteOrder) packed.Number {
	size := typeSizes[l.dataType]
	switch {
	case l.line > 0:
		return packed.Number{Size: 1, Decode: func(b []byte) float64 { return float64(b[0] >> (l.line - 1) & 1) }}
	case l.dataType >= 1 && l.dataType <= 4:
		return packed.Signed(size, order)
	case l.dataType >= 5 && l.dataType <= 8, l.dataType == typeBoolean:
		return packed.Unsigned(size, order)
	case l.dataType == 9, l.dataType == 10, l.dataType == 0x19, l.dataType == 0x1a:
		return packed.Float(size, order)
	case l.dataType == typeTimestamp:
		return packed.Number{Size: size, Decode: func(b []byte) float64 { return timestamp(b, order) }}
	}
	return packed.Number{}
}

// timestamp returns the seconds since 1904.
func timestamp(b []byte, order binary.ByteOrder) float64 {
	fraction, seconds := order.Uint64(b), order.Uint64(b[8:])
	if order == binary.BigEndian {
		fraction, seconds = seconds, fraction
	}
	return float64(int64(seconds)) + math.Ldexp(float64(fraction), -64)
}

// readLayout reads an object's raw data index, and reports whether it makes sense.
func (o *object) readLayout(c *packed.Cursor) bool {
	const mostValues, mostBytes = 1 << 32, 1 << 44
	mark := c.Uint32()
	if o.active = mark != noData; mark == noData || mark == sameLayout {
		return true
	}
	l := layout{dataType: c.Uint32()}
	dimension, count := c.Uint32(), c.Uint64()
	l.count, l.width = int(count), typeSizes[l.dataType]
	switch {
	case dimension != 1 || count > mostValues:
		return false
	case mark == analogDAQmx || mark == digitalDAQmx || mark == otherDigitalDAQmx:
		if !l.readDAQmx(c, mark != analogDAQmx) {
			return false
		}
	case l.dataType == typeString:
		l.bytes = int64(c.Uint64())
	case l.width == 0 && count > 0:
		return false
	default:
		l.bytes = int64(l.count * l.width)
	}
	o.layout = l
	return l.bytes >= 0 && l.bytes < mostBytes
}

// readDAQmx reads the place of a channel's first scaler in the acquisition buffers.
func (l *layout) readDAQmx(c *packed.Cursor, digital bool) bool {
	scalers := c.Uint32()
	dataType, buffer, offset := c.Uint32(), c.Uint32(), c.Uint32()
	scalerSize := 20
	if digital {
		scalerSize, l.line, offset = 17, 1+offset%8, offset/8
	}
	c.Take(scalers*scalerSize - 12)
	l.isDAQmx, l.dataType, l.width = true, daqmxTypes[dataType], 0
	buffers := c.Uint32()
	for i := range min(buffers, 256) {
		width := c.Uint32()
		if width > 1<<16 {
			return false
		}
		if i == buffer {
			l.width, l.offset = width, l.bytes+int64(offset)
		}
		l.bytes += int64(width * l.count)
	}
	return buffers <= 256 && offset < l.width
}

func (o *object) readProperties(c *packed.Cursor) bool {
	for range c.Uint32() {
		name, dataType := string(c.Take(c.Uint32())), c.Uint32()
		if dataType == typeString {
			o.properties[name] = charset.String(c.Take(c.Uint32()))
			continue
		}
		value, number := c.Take(typeSizes[dataType]), layout{dataType: dataType}.number(c.Order)
		switch {
		case c.Short || len(value) == 0:
			return false
		case dataType == typeTimestamp:
			o.properties[name] = momentOf(number.Decode(value))
		case number.Size > 0:
			o.properties[name] = number.Decode(value)
		}
	}
	return true
}

// momentOf returns the time, in UTC, of a timestamp; LabVIEW writes 0 for none.
func momentOf(seconds float64) time.Time {
	if seconds < 86400 || seconds > 9e9 {
		return time.Time{}
	}
	return time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC).Add(time.Duration(seconds * float64(time.Second)))
}

func (o *object) text(name string) string {
	text, _ := o.properties[name].(string)
	return text
}

func (o *object) number(name string, fallback float64) float64 {
	if value, ok := o.properties[name].(float64); ok {
		return value
	}
	return fallback
}
