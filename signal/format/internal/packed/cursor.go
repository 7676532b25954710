package packed

import "encoding/binary"

// Cursor reads fields in turn from untrusted bytes. Past the end it gives zeros
// and sets Short, so that a parser need only check once.
type Cursor struct {
	Data  []byte
	Order binary.ByteOrder
	Short bool
}

// Take returns the next count bytes, or as many as are left.
func (c *Cursor) Take(count int) []byte {
	if count < 0 || count > len(c.Data) {
		count, c.Short = len(c.Data), true
	}
	taken := c.Data[:count]
	c.Data = c.Data[count:]
	return taken
}

var zeros [8]byte

// Field returns exactly size bytes, at most 8.
func (c *Cursor) Field(size int) []byte {
	if field := c.Take(size); len(field) == size {
		return field
	}
	return zeros[:size]
}

// Uint8 reads one byte.
func (c *Cursor) Uint8() int { return int(c.Field(1)[0]) }

// Uint16 reads two bytes.
func (c *Cursor) Uint16() int { return int(c.Order.Uint16(c.Field(2))) }

// Int16 reads two bytes with a sign.
func (c *Cursor) Int16() int { return int(int16(c.Uint16())) }

// Uint32 reads four bytes.
func (c *Cursor) Uint32() int { return int(c.Order.Uint32(c.Field(4))) }

// Uint64 reads eight bytes.
func (c *Cursor) Uint64() uint64 { return c.Order.Uint64(c.Field(8)) }
