package matlab

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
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

func (e encoder) structure(name, fields string, values ...[]byte) []byte {
	var names string
	for field := range strings.FieldsSeq(fields) {
		names += field + strings.Repeat("\x00", 8-len(field))
	}
	return e.array(name, mxStruct, 1, int32(len(values)*8/len(names)), e.element(miInt32, int32(8)), e.element(miInt8, names), slices.Concat(values...))
}

// wave is a column that repeats 0, 1, 2.
func (e encoder) wave(name string, length int) []byte {
	return e.doubles(name, int32(3*length), slices.Repeat([]float64{0, 1, 2}, length)...)
}

func TestSettingsBelongToTheirOwnSignal(t *testing.T) {
	e := little
	rate := func(name string, hertz float64) []byte { return e.doubles(name, 1, hertz) }
	var timed []float64
	for i := range 200 {
		timed = append(timed, float64(i)/250, float64(i%3))
	}
	for name, c := range map[string]struct {
		file       []byte
		rate       float64
		lead, unit string // of the last lead
		second     float64
		warning    string
	}{
		"another structure's": {e.file(e.structure("resp", "data fs units", e.wave("", 30), rate("", 25), e.text("", "V")),
			e.structure("ecg", "data", e.wave("", 200))), 0, "ecg", "", 1, ""},
		"a longer signal's": {e.file(e.structure("ppg", "data fs", e.wave("", 400), rate("", 720)),
			e.structure("ecg", "data fs", e.wave("", 200), rate("", 360))), 360, "ecg", "", 1, ""},
		"a header's": {e.file(e.wave("x", 9), e.structure("header", "fs", rate("", 360))), 360, "x", "", 1, ""},
		"each element's": {e.file(e.structure("ch", "data units label", e.wave("", 9), e.text("", "mV"), e.text("", "I"),
			e.wave("", 9), e.text("", "uV"), e.text("", "II"))), 0, "II", "mV", 0.001, ""},
		"the ECG's rate":     {e.file(rate("fs", 25), rate("fs_ecg", 360), e.wave("ecg", 9)), 360, "ecg", "", 1, ""},
		"a rate a channel":   {e.file(e.doubles("Fs", 1, 360, 360), e.wave("x", 9)), 360, "x", "", 1, ""},
		"a diagnosis":        {e.file(e.wave("ecg", 9), e.text("label", "PVC event")), 0, "ecg", "", 1, ""},
		"counts":             {e.file(e.wave("x", 9), rate("gain", 200), e.text("units", "mV")), 0, "x", "", 1, "counts"},
		"an object's bytes":  {e.file(e.wave("x", 9), e.wave("", 99)), 0, "x", "", 1, ""},
		"a second recording": {e.file(e.wave("a", 200), e.wave("b", 300)), 0, "b", "", 1, `such as "a"`},
		"a row of times":     {e.file(e.doubles("x", 2, timed...)), 250, "x 2", "", 1, ""},
		"rows of UTF-8": {e.file(e.doubles("x", 2, 0, 0, 1, 1, 2, 2), e.array("units", mxChar, 2, 2, e.element(miUTF8, "mµVV"))),
			0, "x 2", "mV", 0.001, ""},
		"big-endian level 4": {formattest.Pack(binary.BigEndian, []uint32{1030, 1, 3, 0, 2}, "x\x00", []int16{0, 1, 2}), 0, "x", "", 1, ""},
	} {
		t.Run(name, func(t *testing.T) {
			record := formattest.Read(t, Read, c.file)
			last := len(record.Leads) - 1
			lead, second := record.Leads[last], formattest.Samples(t, record, last)[1]
			if record.Rate != c.rate || lead.Name != c.lead || lead.Unit != c.unit || lead.NotECG || !formattest.Near(second, c.second, 0) {
				t.Errorf("got %+v at %g Hz, with %g", lead, record.Rate, second)
			}
			formattest.Warned(t, record, c.warning)
		})
	}
}

// twoBlocks has two channels at 2 Hz; the second block lacks the second.
var twoBlocks = little.file(little.doubles("data", 1, 1, 2, 50, 60, 3), little.doubles("datastart", 2, 1, 3, 5, -1),
	little.doubles("dataend", 2, 2, 4, 5, -1), little.doubles("samplerate", 2, 2, 2, 2, 0), little.doubles("unittextmap", 2, 1, -1, 1, -1),
	little.text("unittext", "V"), little.text("titles", "ECG"))

func TestLabChartsOneVectorIsDividedIntoChannelsAndBlocks(t *testing.T) {
	nan := math.NaN()
	record := formattest.Read(t, Read, twoBlocks)
	formattest.Lead(t, record, 0, 1000, 2000, nan, nan, 3000)
	formattest.Lead(t, record, 1, 50, 60, nan, nan, nan)
	formattest.Warned(t, record, "2 blocks")
}

func FuzzRead(f *testing.F) {
	cells := little.file(little.array("c", mxCell, 1, 2, little.text("", "II"), little.doubles("", 2, 1, 2, 3, 4)))
	formattest.Fuzz(f, Read, little.structured(), withTime, level4, cells, twoBlocks)
}
