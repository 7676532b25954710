package matlab

import (
	"bytes"
	"encoding/binary"
	"strings"

	"ecglens/signal/format/internal/packed"
)

// bigEndianType is added to the type of a big-endian array. The tens give its numbers, and the units 1 for text.
const bigEndianType = 1000

// version4 reads the arrays of a level 4 file, as PhysioNet's wfdb2mat writes them.
func version4(data []byte) (variables []*variable, truncated bool) {
	c := &packed.Cursor{Data: data}
	for len(variables) < maxVariables {
		if c.Order = version4Order(c.Data); c.Order == nil {
			break
		}
		kind, v := c.Uint32()%bigEndianType, &variable{rows: c.Uint32(), columns: c.Uint32()}
		c.Uint32()
		v.name = strings.TrimRight(string(c.Take(c.Uint32())), "\x00")
		v.number = numberOf([]int{miDouble, miSingle, miInt32, miInt16, miUint16, miUint8}[kind/10], c.Order)
		v.data = c.Take(int(min(float64(v.rows)*float64(v.columns)*float64(v.number.Size), 1<<40)))
		if v.trim(); kind%10 == 1 {
			v.asText()
		}
		variables = append(variables, v)
	}
	return variables, c.Short || len(c.Data) > 0
}

// version4Order recognises the header of a real array (type, rows, columns, 0,
// and a name), and returns its byte order, or nil.
func version4Order(head []byte) binary.ByteOrder {
	for i, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		c := packed.Cursor{Data: head, Order: order}
		kind, _, _, imaginary, nameSize := c.Uint32()-i*bigEndianType, c.Uint32(), c.Uint32(), c.Uint32(), c.Uint32()
		name := c.Take(nameSize)
		if !c.Short && kind >= 0 && kind <= 51 && kind%10 <= 1 && imaginary == 0 &&
			nameSize >= 2 && nameSize <= 64 && name[0] >= 'A' && bytes.IndexByte(name, 0) == nameSize-1 {
			return order
		}
	}
	return nil
}
