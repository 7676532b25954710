package packed

import (
	"encoding/binary"
	"math"
)

// Number is a way of storing one number. The zero Number is no way at all.
type Number struct {
	Size   int // bytes
	Decode func([]byte) float64
}

// Signed returns the two's complement integer of 1, 2, 4 or 8 bytes.
func Signed(size int, order binary.ByteOrder) Number {
	return Number{size, map[int]func([]byte) float64{
		1: func(b []byte) float64 { return float64(int8(b[0])) },
		2: func(b []byte) float64 { return float64(int16(order.Uint16(b))) },
		4: func(b []byte) float64 { return float64(int32(order.Uint32(b))) },
		8: func(b []byte) float64 { return float64(int64(order.Uint64(b))) },
	}[size]}
}

// Unsigned returns the unsigned integer of 1, 2, 4 or 8 bytes.
func Unsigned(size int, order binary.ByteOrder) Number {
	return Number{size, map[int]func([]byte) float64{
		1: func(b []byte) float64 { return float64(b[0]) },
		2: func(b []byte) float64 { return float64(order.Uint16(b)) },
		4: func(b []byte) float64 { return float64(order.Uint32(b)) },
		8: func(b []byte) float64 { return float64(order.Uint64(b)) },
	}[size]}
}

// Float returns the IEEE 754 number of 4 or 8 bytes.
func Float(size int, order binary.ByteOrder) Number {
	if size == 4 {
		return Number{4, func(b []byte) float64 { return float64(math.Float32frombits(order.Uint32(b))) }}
	}
	return Number{8, func(b []byte) float64 { return math.Float64frombits(order.Uint64(b)) }}
}

// The little-endian integers of the Holter formats.
var (
	Int16 = Number{2, func(b []byte) float64 { return float64(int16(binary.LittleEndian.Uint16(b))) }}
	Int24 = Number{3, func(b []byte) float64 { return float64(int32(binary.LittleEndian.Uint16(b)) | int32(int8(b[2]))<<16) }}
)
