package ishne

import (
	"encoding/binary"
	"math"
	"testing"

	"ecglens/signal/format/internal/crc"
	"ecglens/signal/format/internal/formattest"
)

func fixture(declared uint32) []byte {
	h := header{
		Mark: [8]byte([]byte(mark)), Samples: declared, SamplesOffset: fixedSize + 4, Leads: 2, Rate: 200,
		Codes: [12]int16{6, 0}, Resolution: [12]int16{2500, -9},
	}
	data := formattest.Pack(binary.LittleEndian, h, make([]byte, fixedSize-binary.Size(h)), "note", []int16{4, 1, leadFault, 2, -8, 3})
	binary.LittleEndian.PutUint16(data[8:], crc.CCITT(data[10:h.SamplesOffset]))
	return data
}

func TestEitherWayOfCountingSamplesIsRead(t *testing.T) {
	for declared, warning := range map[uint32]string{3: "", 6: "", math.MaxUint32: "truncated"} {
		record := formattest.Read(t, Read, fixture(declared))
		formattest.Lead(t, record, 0, 0.01, math.NaN(), -0.02)
		formattest.Lead(t, record, 1, 1, 2, 3)
		formattest.Warned(t, record, warning)
		if record.Rate != 200 || record.Leads[0].Name != "II" || record.Leads[1].Calibrated() {
			t.Errorf("got %+v", record)
		}
	}
}

func TestAWrongChecksumOnlyWarns(t *testing.T) {
	data := fixture(3)
	data[fixedSize]++
	formattest.Warned(t, formattest.Read(t, Read, data), "checksum")
}

func FuzzRead(f *testing.F) { formattest.Fuzz(f, Read, fixture(3)) }
