package scp

import (
	"errors"
	"math/bits"
)

const defaultTableMark = 19999

// table maps a prefix, written as a 1 followed by its bits, to its meaning.
type table map[uint64]code

type code struct {
	extra    int // bits after the prefix that hold the value itself
	value    int
	switches bool // value is the number, from 1, of the table to go on with
}

// defaultTable is the standard's own: n ones, a zero and a sign for ±n up to 8, then escapes to 8 and 16 bits.
func defaultTable() table {
	t := table{0b1_0: {}, 0b1_1111111110: {extra: 8}, 0b1_1111111111: {extra: 16}}
	for n := 1; n <= 8; n++ {
		prefix := uint64(1<<(n+1)-1) << 2
		t[prefix], t[prefix|1] = code{value: n}, code{value: -n}
	}
	return t
}

// tables reads section 2. It returns nil when samples are plain 16-bit numbers.
func (s sections) tables() ([]table, error) {
	c := s.cursor(sectionHuffman)
	count := c.Uint16()
	if count == defaultTableMark {
		return []table{defaultTable()}, nil
	}
	var tables []table
	for range count {
		t := table{}
		for range c.Uint16() {
			length, total, mode, value, reversed := c.Uint8(), c.Uint8(), c.Uint8(), c.Int16(), c.Uint32()
			if c.Short || length > 32 || total == 0 || total < length || total-length > 32 {
				return nil, errors.New("its SCP-ECG Huffman table is damaged")
			}
			t[1<<length|uint64(bits.Reverse32(uint32(reversed)))>>(32-length)] = code{total - length, value, mode == 0}
		}
		tables = append(tables, t)
	}
	return tables, nil
}

// decode returns up to count values, fewer if the data ends or stops making sense.
func decode(data []byte, count int, tables []table) []int {
	var values []int
	if tables == nil {
		for ; len(values) < count && len(data) >= 2; data = data[2:] {
			values = append(values, int(int16(le.Uint16(data))))
		}
		return values
	}
	stream, current := bitStream{data: data}, tables[0]
	for len(values) < count {
		found, ok := stream.code(current)
		switch {
		case !ok || found.extra > stream.left() || (found.switches && (found.value < 1 || found.value > len(tables))):
			return values
		case found.switches:
			stream.take(found.extra)
			current = tables[found.value-1]
		case found.extra > 0:
			values = append(values, int(int64(stream.take(found.extra)<<(64-found.extra))>>(64-found.extra)))
		default:
			values = append(values, found.value)
		}
	}
	return values
}

type bitStream struct {
	data []byte
	at   int // bits
}

func (b *bitStream) left() int { return 8*len(b.data) - b.at }

func (b *bitStream) take(count int) (value uint64) {
	for range count {
		value = value<<1 | uint64(b.data[b.at/8]>>(7-b.at%8)&1)
		b.at++
	}
	return value
}

func (b *bitStream) code(t table) (code, bool) {
	for prefix := uint64(1); prefix < 1<<33; prefix = prefix<<1 | b.take(1) {
		if found, ok := t[prefix]; ok || b.left() == 0 {
			return found, ok
		}
	}
	return code{}, false
}
