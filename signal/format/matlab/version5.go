package matlab

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
)

// Data types and array classes, as MathWorks' "MAT-File Format" names them.
const (
	miInt8, miUint8, miInt16, miUint16, miInt32, miUint32 = 1, 2, 3, 4, 5, 6
	miSingle, miDouble, miInt64, miUint64                 = 7, 9, 12, 13
	miMatrix, miCompressed, miUTF8, miUTF16, miUTF32      = 14, 15, 16, 17, 18

	mxCell, mxStruct, mxChar, mxDouble, mxUint64 = 1, 2, 4, 6, 15
	complexFlag, logicalFlag                     = 0x800, 0x200
)

const (
	headerSize   = 128
	maxDepth     = 16
	maxVariables = 100_000
)

func numberOf(kind int, order binary.ByteOrder) packed.Number {
	if size, ok := map[int]int{miInt8: 1, miInt16: 2, miInt32: 4, miInt64: 8}[kind]; ok {
		return packed.Signed(size, order)
	}
	if size, ok := map[int]int{miUint8: 1, miUTF8: 1, miUint16: 2, miUTF16: 2, miUint32: 4, miUTF32: 4, miUint64: 8}[kind]; ok {
		return packed.Unsigned(size, order)
	}
	if size, ok := map[int]int{miSingle: 4, miDouble: 8}[kind]; ok {
		return packed.Float(size, order)
	}
	return packed.Number{}
}

type parser struct {
	order     binary.ByteOrder
	variables []*variable
	arrays    int
	inflated  int64
	damaged   bool
}

func version5(data []byte) (variables []*variable, damaged bool, err error) {
	if len(data) < headerSize {
		return nil, true, nil
	}
	p := &parser{order: binary.LittleEndian}
	if string(data[126:128]) == "MI" {
		p.order = binary.BigEndian
	}
	for c := p.cursor(data[headerSize:]); len(c.Data) > 0 && p.arrays < maxVariables; {
		kind, content := p.element(c)
		if p.arrays++; kind == miCompressed {
			if content, err = p.inflate(content); err != nil {
				return nil, false, err
			}
			kind, content = p.element(p.cursor(content))
		}
		if kind == miMatrix {
			p.array(content, nil, "", 0)
		}
	}
	if p.arrays >= maxVariables {
		return nil, false, errors.New("it holds more than 100000 arrays, the limit")
	}
	return p.variables, p.damaged, nil
}

func (p *parser) cursor(data []byte) *packed.Cursor {
	return &packed.Cursor{Data: data, Order: p.order}
}

func (p *parser) inflate(compressed []byte) ([]byte, error) {
	var content []byte
	reader, err := zlib.NewReader(bytes.NewReader(compressed))
	if err == nil {
		content, err = io.ReadAll(io.LimitReader(reader, limit.WholeFile-p.inflated+1))
	}
	p.damaged = p.damaged || err != nil
	if p.inflated += int64(len(content)); p.inflated > limit.WholeFile {
		return nil, fmt.Errorf("it expands to more than %d MB, the limit for this format", limit.WholeFile>>20)
	}
	return content, nil
}

// element reads a tagged data element, and its padding to 8 bytes.
func (p *parser) element(c *packed.Cursor) (kind int, content []byte) {
	kind = c.Uint32()
	if size := kind >> 16; size > 0 { // the small form
		kind, content = kind&0xffff, c.Field(4)[:min(size, 4)]
	} else if content = c.Take(c.Uint32()); kind != miCompressed {
		c.Take(min(-len(content)&7, len(c.Data)))
	}
	p.damaged = p.damaged || c.Short
	return kind, content
}

// array adds the variables in one array. Fields and cells have no name of their own, and are given one.
func (p *parser) array(content []byte, owner *structure, name string, depth int) {
	if p.arrays++; len(content) == 0 || depth > maxDepth {
		return
	}
	c := p.cursor(content)
	_, flagBytes := p.element(c)
	flags := p.cursor(flagBytes).Uint32()
	class := flags & 0xff
	if class > mxUint64 {
		return // an object, which is laid out otherwise
	}
	_, dimensions := p.element(c)
	if _, own := p.element(c); len(own) > 0 {
		name = charset.Field(own[:min(len(own), 64)])
	}
	switch {
	case name == "" && depth == 0: // the bytes behind the file's tables, strings and other objects
	case class == mxStruct:
		p.structure(c, owner, name, depth)
	case class == mxCell:
		p.cells(c, owner, name, depth)
	case class == mxChar || (class >= mxDouble && flags&(complexFlag|logicalFlag) == 0):
		p.values(c, &variable{owner: owner, name: name}, dimensions, class == mxChar)
	}
}

// values reads the content of a numeric or character array.
func (p *parser) values(c *packed.Cursor, v *variable, dimensions []byte, isText bool) {
	kind, data := p.element(c)
	if isText && kind == miUTF8 && len(data) <= mostCharacters { // the dimensions count characters, not bytes
		kind = miUTF32
		data, _ = binary.Append(nil, p.order, []rune(charset.String(data))) // runes have a fixed size
	}
	if v.number, v.data = numberOf(kind, p.order), data; !v.isNumeric() || !v.setSize(p.cursor(dimensions)) {
		return
	}
	if v.trim(); isText {
		v.asText()
	}
	const longestSetting = 64 // values
	if v.owner != nil && v.isNumeric() && v.length() > longestSetting {
		v.owner.hasSignal = true
	}
	p.variables = append(p.variables, v)
}

// setSize reads the dimensions, and reports whether at most two of them exceed 1.
func (v *variable) setSize(dimensions *packed.Cursor) bool {
	v.rows, v.columns = dimensions.Uint32(), dimensions.Uint32()
	for len(dimensions.Data) > 0 {
		switch size := dimensions.Uint32(); {
		case size == 1:
		case v.columns == 1:
			v.columns = size
		case v.rows == 1:
			v.rows, v.columns = v.columns, size
		default:
			return false
		}
	}
	return true
}

func (p *parser) structure(c *packed.Cursor, outer *structure, name string, depth int) {
	_, widthBytes := p.element(c)
	_, names := p.element(c)
	width := p.cursor(widthBytes).Uint32()
	if width == 0 || width > 256 || len(names) < width {
		return
	}
	var owner *structure
	for field := 0; len(c.Data) > 0 && p.arrays < maxVariables; field = (field + 1) % (len(names) / width) {
		if field == 0 {
			owner = &structure{name: name, outer: outer}
		}
		_, content := p.element(c)
		p.array(content, owner, charset.Field(names[field*width:][:width]), depth+1)
	}
}

// cells reads a cell array. Its texts are gathered into one variable, as a list of lead names is.
func (p *parser) cells(c *packed.Cursor, owner *structure, name string, depth int) {
	list := &variable{owner: owner, name: name}
	for len(c.Data) > 0 && p.arrays < maxVariables {
		_, content := p.element(c)
		before := len(p.variables)
		if p.array(content, owner, name, depth+1); len(p.variables) == before+1 && !p.variables[before].isNumeric() {
			list.texts, p.variables = append(list.texts, p.variables[before].texts...), p.variables[:before]
		}
	}
	p.variables = append(p.variables, list)
}
