package matlab

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"slices"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

type encoder struct{ binary.ByteOrder }

func (e encoder) element(kind int, values ...any) []byte {
	data := formattest.Pack(e, values...)
	return formattest.Pack(e, uint32(kind), uint32(len(data)), data, make([]byte, -len(data)&7))
}

func (e encoder) array(name string, class int, rows, columns int32, content ...[]byte) []byte {
	return e.element(miMatrix, e.element(miUint32, []uint32{uint32(class), 0}), e.element(miInt32, rows, columns),
		e.element(miInt8, name), slices.Concat(content...))
}

func (e encoder) doubles(name string, rows int32, values ...float64) []byte {
	return e.array(name, mxDouble, rows, int32(len(values))/rows, e.element(miDouble, values))
}

func (e encoder) text(name, text string) []byte {
	return e.array(name, mxChar, 1, int32(len(text)), e.element(miUint8, text))
}

func (e encoder) compressed(array []byte) []byte {
	var out bytes.Buffer
	writer := zlib.NewWriter(&out)
	_, _ = writer.Write(array)
	_ = writer.Close()
	return formattest.Pack(e, uint32(miCompressed), uint32(out.Len()), out.Bytes())
}

func (e encoder) file(arrays ...[]byte) []byte {
	return formattest.Pack(e, fmt.Sprintf("%-124s", "MATLAB 5.0 MAT-file"), uint16(0x100), uint16('M'<<8|'I'), slices.Concat(arrays...))
}

func (e encoder) structured() []byte {
	return e.file(e.compressed(e.array("rec", mxStruct, 1, 1, e.element(miInt32, int32(8)), e.element(miInt8, "val     Fs      units   labels  "),
		e.array("", mxDouble, 2, 3, e.element(miInt16, []int16{1, 10, 2, 20, 3, 30})), e.doubles("", 1, 360), e.text("", "uV"),
		e.array("", mxCell, 1, 2, e.text("", "II"), e.text("", "V5")))))
}

var (
	little   = encoder{binary.LittleEndian}
	withTime = little.file(little.doubles("t", 1, 0, 0.004, 0.008), little.doubles("x", 3, 5, 7, 6))
	level4   = formattest.Pack(little, []uint32{30, 1, 3, 0, 4}, "val\x00", []int16{5, 7, 6})
)

func TestAStructureGivesRateUnitAndNamesInEitherByteOrder(t *testing.T) {
	for _, e := range []encoder{little, {binary.BigEndian}} {
		record := formattest.Read(t, Read, e.structured())
		formattest.Lead(t, record, 1, 0.01, 0.02, 0.03)
		if record.Rate != 360 || record.Leads[1].Name != "V5" || !record.Leads[1].Calibrated() {
			t.Errorf("got %+v", record)
		}
	}
}

func TestTheRateComesFromATimeVectorOrIsLeftOpen(t *testing.T) {
	for rate, data := range map[float64][]byte{250: withTime, 0: level4} {
		record := formattest.Read(t, Read, data)
		formattest.Lead(t, record, 0, 5, 7, 6)
		if record.Rate != rate || len(record.Leads) != 1 || record.Leads[0].Calibrated() {
			t.Errorf("got %+v", record)
		}
	}
}

func TestDamageIsReported(t *testing.T) {
	record := formattest.Read(t, Read, withTime[:len(withTime)-1])
	formattest.Lead(t, record, 0, 5, 7)
	formattest.Warned(t, record, "truncated")
	formattest.Refused(t, Read, little.file(little.text("note", "hello")), "no array")
}

func FuzzRead(f *testing.F) {
	cells := little.file(little.array("c", mxCell, 1, 2, little.text("", "II"), little.doubles("", 2, 1, 2, 3, 4)))
	formattest.Fuzz(f, Read, little.structured(), withTime, level4, cells)
}
