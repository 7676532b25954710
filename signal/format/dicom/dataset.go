package dicom

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"

	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
)

const (
	undefinedLength = 0xffffffff
	maxDepth        = 32
	maxElements     = 1 << 20
)

// dataset maps a tag, group<<16 | element, to its value.
type dataset map[int]element

type element struct {
	value []byte
	items []dataset
	order binary.ByteOrder
}

func (d dataset) text(tag int) string { return charset.Field(d[tag].value) }

// decimal reads a decimal string, or returns fallback when there is none.
func (d dataset) decimal(tag int, fallback float64) float64 {
	text := d.text(tag)
	if text == "" {
		return fallback
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func (d dataset) unsigned(tag int) int {
	switch e := d[tag]; len(e.value) {
	case 2:
		return int(e.order.Uint16(e.value))
	case 4:
		return int(e.order.Uint32(e.value))
	}
	return 0
}

// first returns the first item of a sequence, or nil.
func (d dataset) first(tag int) dataset {
	if items := d[tag].items; len(items) > 0 {
		return items[0]
	}
	return nil
}

// parser reads the data structures of DICOM PS3.5, section 7.
type parser struct {
	elements  int
	truncated bool
	err       error
}

// parseFile returns as much of a file's dataset as is there.
func parseFile(data []byte) (root dataset, truncated bool, err error) {
	p := &parser{}
	if hasPreamble(data) {
		data = data[preambleSize+4:]
	}
	cursor := &packed.Cursor{Data: data, Order: binary.LittleEndian}
	meta := dataset{}
	for bytes.HasPrefix(cursor.Data, []byte{2, 0}) && p.err == nil {
		p.element(cursor, meta, true, 0)
	}
	switch meta.text(tagTransferSyntax) {
	case "1.2.840.10008.1.2.2":
		cursor.Order = binary.BigEndian
	case "1.2.840.10008.1.2.1.99":
		cursor.Data, err = io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(cursor.Data)), limit.WholeFile))
		p.truncated = err != nil
	}
	// Files that misstate their syntax are common, and the first element shows the truth.
	explicit := len(cursor.Data) > 6 && isCapital(cursor.Data[4]) && isCapital(cursor.Data[5])
	root = p.dataset(cursor, explicit, 0)
	return root, p.truncated, p.err
}

func isCapital(b byte) bool { return b >= 'A' && b <= 'Z' }

func (p *parser) dataset(c *packed.Cursor, explicit bool, depth int) dataset {
	d := dataset{}
	for len(c.Data) > 0 && p.err == nil && p.element(c, d, explicit, depth) {
	}
	return d
}

func (p *parser) count(depth int) {
	if p.elements++; p.elements > maxElements || depth > maxDepth {
		p.err = errors.New("its DICOM elements are past the limit in number or depth")
	}
}

// element reads one element into d, and reports whether more may follow.
func (p *parser) element(c *packed.Cursor, d dataset, explicit bool, depth int) bool {
	p.count(depth)
	defer func() { p.truncated = p.truncated || c.Short }()
	tag := c.Uint16()<<16 | c.Uint16()
	if tag == tagItemEnd {
		c.Uint32()
		return false
	}
	kind, length := readKind(c, explicit)
	e := element{order: c.Order}
	switch {
	case length == undefinedLength:
		e.items = p.sequence(c, explicit && kind != "UN", depth+1)
	case kind == "SQ" || sequenceTags[tag]:
		e.items = p.sequence(&packed.Cursor{Data: c.Take(length), Order: c.Order}, kind == "SQ", depth+1)
	default:
		e.value = c.Take(length)
	}
	d[tag] = e
	return true
}

// readKind reads an element's value representation, if stated, and its length.
func readKind(c *packed.Cursor, explicit bool) (kind string, length int) {
	if !explicit {
		return "", c.Uint32()
	}
	switch kind = string(c.Field(2)); kind {
	case "OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV":
		c.Take(2)
		return kind, c.Uint32()
	}
	return kind, c.Uint16()
}

func (p *parser) sequence(c *packed.Cursor, explicit bool, depth int) []dataset {
	var items []dataset
	for len(c.Data) > 0 && p.err == nil {
		p.count(depth)
		tag, length := c.Uint16()<<16|c.Uint16(), c.Uint32()
		if tag != tagItem {
			break
		}
		content := c
		if length != undefinedLength {
			content = &packed.Cursor{Data: c.Take(length), Order: c.Order}
		}
		items = append(items, p.dataset(content, explicit, depth))
	}
	return items
}
