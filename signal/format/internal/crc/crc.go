// Package crc computes the checksum of ISHNE and SCP-ECG files.
package crc

// CCITT returns the 16-bit CRC with polynomial 0x1021, starting from 0xFFFF.
func CCITT(data []byte) uint16 {
	sum := uint16(0xffff)
	for _, b := range data {
		x := sum>>8 ^ uint16(b)
		x ^= x >> 4
		sum = sum<<8 ^ x<<12 ^ x<<5 ^ x
	}
	return sum
}
