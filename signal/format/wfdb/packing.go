package wfdb

import "encoding/binary"

// packing is a storage format that keeps a fixed number of samples in a fixed number of bytes.
type packing struct {
	samples, bytes int // of one group
	bits           int
	// gather fills dst with every stride-th sample of raw, from first on. Raw holds whole groups.
	gather func(dst []int32, raw []byte, first, stride int)
}

const differenceFormat = 8

var le = binary.LittleEndian

var packings = map[int]packing{
	differenceFormat: {1, 1, 32, each(func(raw []byte, i int) int32 { return int32(int8(raw[i])) })},

	16:  {1, 2, 16, gather16},
	24:  {1, 3, 24, each(func(raw []byte, i int) int32 { return int32(le.Uint16(raw[3*i:])) | int32(int8(raw[3*i+2]))<<16 })},
	32:  {1, 4, 32, each(func(raw []byte, i int) int32 { return int32(le.Uint32(raw[4*i:])) })},
	61:  {1, 2, 16, each(func(raw []byte, i int) int32 { return int32(int16(binary.BigEndian.Uint16(raw[2*i:]))) })},
	80:  {1, 1, 8, each(func(raw []byte, i int) int32 { return int32(raw[i]) - 1<<7 })},
	160: {1, 2, 16, each(func(raw []byte, i int) int32 { return int32(le.Uint16(raw[2*i:])) - 1<<15 })},
	212: {2, 3, 12, gather212},
	310: {3, 4, 10, each(sample310)},
	311: {3, 4, 10, each(func(raw []byte, i int) int32 { return int32(le.Uint32(raw[i/3*4:])>>(i%3*10)) << 22 >> 22 })},
}

// samplesIn returns the number of complete samples in size bytes of the given format.
func samplesIn(format int, size int64) int {
	p := packings[format]
	whole, spare := int(size)/p.bytes*p.samples, int(size)%p.bytes
	if format == 310 {
		return whole + spare/2
	}
	return whole + spare*8/p.bits
}

func each(sample func(raw []byte, i int) int32) func([]int32, []byte, int, int) {
	return func(dst []int32, raw []byte, first, stride int) {
		for i := range dst {
			dst[i] = sample(raw, first+i*stride)
		}
	}
}

func gather16(dst []int32, raw []byte, first, stride int) {
	for i := range dst {
		dst[i] = int32(int16(le.Uint16(raw[2*(first+i*stride):])))
	}
}

// gather212 reads pairs of 12-bit samples, whose high halves share the middle byte.
func gather212(dst []int32, raw []byte, first, stride int) {
	for i := range dst {
		index := first + i*stride
		group, second := raw[index>>1*3:][:3], index&1
		dst[i] = int32(int8(group[1]<<(4-4*second)))>>4<<8 | int32(group[2*second])
	}
}

// sample310 reads three 10-bit samples from two words; the third is split over their top bits.
func sample310(raw []byte, i int) int32 {
	word := le.Uint32(raw[i/3*4:])
	bits := [3]uint32{word >> 1, word >> 17, word>>11&0x1f | word>>27<<5}[i%3]
	return int32(bits) << 22 >> 22
}
