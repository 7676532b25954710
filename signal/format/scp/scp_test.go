package scp

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ecglens/signal/format/internal/crc"
	"ecglens/signal/format/internal/formattest"
)

func pack(values ...any) []byte { return formattest.Pack(le, values...) }

// bitString packs ones and zeros, ignoring spaces.
func bitString(text string) (data []byte) {
	text = strings.ReplaceAll(text, " ", "") + "0000000"
	for ; len(text) >= 8; text = text[8:] {
		value, _ := strconv.ParseUint(text[:8], 2, 8)
		data = append(data, byte(value))
	}
	return data
}

// wave is section 5 or 6 for one lead, at 1 µV and 500 Hz.
func wave(differences, bimodal uint8, data []byte) []byte {
	return pack(uint16(1000), uint16(2000), differences, bimodal, uint16(len(data)), data)
}

func leadII(flags uint8, samples uint32) []byte {
	return pack(uint8(1), flags, uint32(1), samples, uint8(2))
}

func file(parts sections) []byte {
	section := func(number int, content []byte) []byte {
		return pack(uint16(0), uint16(number), uint32(sectionHeaderSize+len(content)), "\x14\x14SCPECG", content)
	}
	var pointers, body []byte
	for _, number := range slices.Sorted(maps.Keys(parts)) {
		position := fileHeaderSize + sectionHeaderSize + pointerSize*len(parts) + len(body) + 1
		pointers = append(pointers, pack(uint16(number), uint32(sectionHeaderSize+len(parts[number])), uint32(position))...)
		body = append(body, section(number, parts[number])...)
	}
	body = append(section(sectionPointers, pointers), body...)
	body = pack(uint32(len(body)+fileHeaderSize), body)
	return pack(crc.CCITT(body), body)
}

var (
	plain = file(sections{sectionLeads: leadII(0, 3), sectionRhythm: wave(1, 0, pack([]int16{5, 1, -9}))})
	coded = file(sections{
		sectionHuffman: pack(uint16(defaultTableMark)), sectionLeads: leadII(0, 5),
		sectionRhythm: wave(2, 0, bitString("100 1101 0 1111111110 11110110 1111111111 0000000100000000")),
	})
	// The first table has "0" for 7 and "10" to switch; the second is 4 plain bits.
	switching = file(sections{
		sectionHuffman: pack(uint16(2), uint16(2), "\x01\x01\x01", int16(7), uint32(0), "\x02\x02\x00", int16(2), uint32(0b01),
			uint16(1), "\x00\x04\x01", int16(0), uint32(0)),
		sectionLeads: leadII(0, 3), sectionRhythm: wave(0, 0, bitString("0 10 1110 0011")),
	})
	// The reference beat's second sample falls on sample 3; the complex of type 1 was left alone.
	subtracted = file(sections{
		sectionLeads:     leadII(1, 6),
		sectionBeats:     pack([]uint16{6, 2, 2}, uint16(0), []uint32{2, 3, 4}, uint16(1), []uint32{5, 6, 6}),
		sectionReference: wave(0, 0, pack([]int16{10, 100, 20})), sectionRhythm: wave(0, 0, pack([]int16{1, 1, 1, 1, 1, 1})),
	})
)

func TestEachEncodingGivesTheValuesWorkedOutByHand(t *testing.T) {
	formattest.Lead(t, formattest.Read(t, Read, plain), 0, 0.005, 0.006, -0.003)
	formattest.Lead(t, formattest.Read(t, Read, coded), 0, 0.001, -0.002, -0.005, -0.018, 0.225)
	formattest.Lead(t, formattest.Read(t, Read, switching), 0, 0.007, -0.002, 0.003)
	formattest.Lead(t, formattest.Read(t, Read, subtracted), 0, 0.001, 0.011, 0.101, 0.021, 0.001, 0.001)
}

func TestDamageWarnsAndBimodalCompressionWithNoFullRateIsRefused(t *testing.T) {
	formattest.Warned(t, formattest.Read(t, Read, plain), "")
	formattest.Warned(t, formattest.Read(t, Read, plain[:len(plain)-1]), "truncated")
	formattest.Warned(t, formattest.Read(t, Read, append([]byte{^plain[0]}, plain[1:]...)), "checksum")
	formattest.Refused(t, Read, file(sections{sectionLeads: leadII(0, 1), sectionRhythm: wave(0, 1, []byte{0, 0})}), "bimodal")
}

// bimodal has eight samples at 500 Hz. The fifth and sixth are protected, and the others stored in pairs.
func bimodal(values ...int16) []byte {
	return file(sections{
		sectionLeads: leadII(0, 8), sectionBeats: pack([]uint16{2, 1, 1}, uint16(0), []uint32{0, 5, 0}, []uint32{5, 6}),
		sectionReference: wave(0, 0, pack(int16(0))), sectionRhythm: pack([]uint16{1000, 4000}, "\x00\x01", uint16(2*len(values)), values),
	})
}

func TestThinnedSamplesAreInterpolatedAroundTheProtectedOnes(t *testing.T) {
	record := formattest.Read(t, Read, bimodal(0, 4, 100, -52, 8))
	for i, want := range []float64{0, 1, 3, 36, 100, -52, -12, 8} {
		if got := formattest.Samples(t, record, 0)[i]; !formattest.Near(got, want/1000, 1e-7) {
			t.Errorf("sample %d: got %g mV, want %g µV", i, got, want)
		}
	}
	if formattest.Warned(t, record, "lossy"); record.Rate != 500 || record.Length != 8 {
		t.Errorf("got %+v", record)
	}
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, Read, plain, coded, switching, subtracted, bimodal(0, 4, 100, -50, 8))
}
