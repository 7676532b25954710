package matlab

import (
	"bytes"
	"encoding/binary"
	"strings"

	"ecglens/signal/format/internal/packed"
)

// variable is a two-dimensional array, or a list of texts, found at any depth of a file.
type variable struct {
	parent, name  string // parent is the structure that holds it
	rows, columns int
	number        packed.Number
	data          []byte // by columns
	texts         []string
}

func (v *variable) isNumeric() bool { return v.number.Size > 0 }

// length and width take the longer side for time.
func (v *variable) length() int { return max(v.rows, v.columns) }
func (v *variable) width() int  { return min(v.rows, v.columns) }

func (v *variable) channel(index int) packed.Channel {
	size := v.number.Size
	if v.rows >= v.columns {
		return packed.Strided(bytes.NewReader(v.data), v.number, int64(index*v.rows*size), size)
	}
	return packed.Strided(bytes.NewReader(v.data), v.number, int64(index*size), v.rows*size)
}

// trim cuts a truncated array to its whole columns, or its first column to what is there.
func (v *variable) trim() {
	values := len(v.data) / v.number.Size
	if v.rows == 0 || v.columns == 0 {
		v.rows, v.columns = 0, 0
	} else if v.columns = min(v.columns, values/v.rows); v.columns == 0 {
		v.rows, v.columns = values, min(values, 1)
	}
}

// asText turns an array of characters into a text a row.
func (v *variable) asText() {
	const mostCharacters = 1 << 16
	for row := 0; row < v.rows && v.rows*v.columns <= mostCharacters; row++ {
		text := make([]rune, v.columns)
		for column := range text {
			text[column] = rune(v.number.Decode(v.data[(column*v.rows+row)*v.number.Size:]))
		}
		v.texts = append(v.texts, strings.TrimSpace(string(text)))
	}
	v.number = packed.Number{}
}

// version4 reads the arrays of a level 4 file, as PhysioNet's wfdb2mat writes them.
func version4(data []byte) (variables []*variable, truncated bool) {
	c := &packed.Cursor{Data: data, Order: binary.LittleEndian}
	for len(variables) < maxVariables && isVersion4(c.Data) {
		kind, v := c.Uint32(), &variable{rows: c.Uint32(), columns: c.Uint32()}
		c.Uint32()
		v.name = strings.TrimRight(string(c.Take(c.Uint32())), "\x00")
		v.number = numberOf([]int{miDouble, miSingle, miInt32, miInt16, miUint16, miUint8}[kind/10], c.Order)
		v.data = c.Take(int(min(float64(v.rows)*float64(v.columns)*float64(v.number.Size), 1<<40)))
		if v.trim(); kind%10 == 1 {
			v.asText()
		}
		variables = append(variables, v)
	}
	return variables, c.Short
}

// isVersion4 recognises the header of a real little-endian array: type, rows, columns, 0, and a name.
func isVersion4(head []byte) bool {
	c := packed.Cursor{Data: head, Order: binary.LittleEndian}
	kind, rows, columns, imaginary, nameSize := c.Uint32(), c.Uint32(), c.Uint32(), c.Uint32(), c.Uint32()
	name := c.Take(nameSize)
	return !c.Short && kind <= 51 && kind%10 <= 1 && rows > 0 && columns > 0 && imaginary == 0 &&
		nameSize >= 2 && nameSize <= 64 && name[0] >= 'A' && bytes.IndexByte(name, 0) == nameSize-1
}
