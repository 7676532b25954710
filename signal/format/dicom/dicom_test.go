package dicom

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

// syntax encodes elements as one transfer syntax does.
type syntax struct {
	uid                        string
	order                      binary.ByteOrder
	implicit, undefinedLengths bool
}

var syntaxes = []syntax{
	{"1.2.840.10008.1.2.1", binary.LittleEndian, false, false},
	{"1.2.840.10008.1.2", binary.LittleEndian, true, false},
	{"1.2.840.10008.1.2", binary.LittleEndian, true, true},
	{"1.2.840.10008.1.2.2", binary.BigEndian, false, true},
	{"1.2.840.10008.1.2.1.99", binary.LittleEndian, false, true},
}

func (s syntax) head(tag int, kind string, length int) []byte {
	data := formattest.Pack(s.order, uint16(tag>>16), uint16(tag))
	switch {
	case s.implicit || kind == "":
		return append(data, formattest.Pack(s.order, uint32(length))...)
	case kind == "SQ" || kind == "OW":
		return append(data, formattest.Pack(s.order, kind, uint16(0), uint32(length))...)
	}
	return append(data, formattest.Pack(s.order, kind, uint16(length))...)
}

func (s syntax) value(tag int, kind string, value any) []byte {
	data := formattest.Pack(s.order, value)
	return append(s.head(tag, kind, len(data)), data...)
}

func (s syntax) nest(tag int, kind string, end int, content ...[]byte) []byte {
	if s.undefinedLengths {
		return slices.Concat(s.head(tag, kind, undefinedLength), slices.Concat(content...), s.head(end, "", 0))
	}
	return s.value(tag, kind, slices.Concat(content...))
}

func (s syntax) item(elements ...[]byte) []byte { return s.nest(tagItem, "", tagItemEnd, elements...) }

func (s syntax) sequence(tag int, items ...[]byte) []byte {
	return s.nest(tag, "SQ", 0xfffee0dd, items...)
}

func (s syntax) group(label, offset, code string, samples ...int16) []byte {
	return s.item(
		s.value(tagGroupOffset, "DS", offset), s.value(tagChannelCount, "US", uint16(1)), s.value(tagSampleCount, "UL", uint32(len(samples))),
		s.value(tagRate, "DS", "500 "), s.value(tagGroupLabel, "SH", label),
		s.sequence(tagChannels, s.item(
			s.sequence(tagChannelSource, s.item(s.value(tagCodeValue, "SH", code))), s.value(tagSensitivity, "DS", "2.5 "),
			s.sequence(tagUnits, s.item(s.value(tagCodeValue, "SH", "uV"))), s.value(tagCorrection, "DS", "2 "), s.value(tagBaseline, "DS", "10"))),
		s.value(tagBitsAllocated, "US", uint16(16)), s.value(tagInterpretation, "CS", "SS"),
		s.value(tagPadding, "OW", int16(-32768)), s.value(tagData, "OW", samples))
}

func (s syntax) file(elements ...[]byte) []byte {
	body := slices.Concat(elements...)
	if s.uid == syntaxes[4].uid {
		var packed bytes.Buffer
		writer, _ := flate.NewWriter(&packed, flate.BestSpeed)
		_, _ = writer.Write(body)
		_ = writer.Close()
		body = packed.Bytes()
	}
	return slices.Concat(make([]byte, preambleSize), []byte("DICM"), syntaxes[0].value(tagTransferSyntax, "UI", s.uid), body)
}

func (s syntax) fixture() []byte {
	return s.file(s.value(tagPatientName, "PN", "Person^Test "), s.sequence(tagWaveforms,
		s.group("MEDIAN BEAT ", "0 ", "2:2 ", 9, 9, 9, 9, 9), s.group("RHYTHM", "0 ", "2:2 ", 2, -32768), s.group("RHYTHM", "4 ", "5.6.3-9-62", -4, 0)))
}

func TestEveryTransferSyntaxGivesTheRhythmGroupsInTheirPlaces(t *testing.T) {
	nan := math.NaN()
	for _, s := range syntaxes {
		record := formattest.Read(t, Read, s.fixture())
		formattest.Lead(t, record, 0, 0.02, nan, nan, nan)
		formattest.Lead(t, record, 1, nan, nan, -0.01, 0.01)
		formattest.Warned(t, record, "")
		if record.Rate != 500 || record.Leads[0].Name != "II" || record.Leads[1].Name != "aVR" || record.Patient.Name != "Test Person" {
			t.Errorf("%+v: got %+v", s, record)
		}
	}
}

func TestATruncatedFileOpensAsFarAsItGoes(t *testing.T) {
	data := syntaxes[0].fixture()
	record := formattest.Read(t, Read, data[:len(data)-1])
	formattest.Lead(t, record, 1, math.NaN(), math.NaN(), -0.01)
	formattest.Warned(t, record, "truncated")
}

func TestFilesWithoutAUsableWaveformAreRefused(t *testing.T) {
	s := syntaxes[2]
	formattest.Refused(t, Read, s.file(s.value(tagPatientID, "LO", "17")), "no waveform")
	formattest.Refused(t, Read, s.file(bytes.Repeat(append(s.head(tagWaveforms, "SQ", undefinedLength), s.head(tagItem, "", undefinedLength)...), 99)), "limit")
}

// plainGroup has one channel of 1 µV counts at 500 Hz, with the given further elements in the group and in the channel.
func (s syntax) plainGroup(inGroup, inChannel []byte, samples ...int16) []byte {
	return s.item(inGroup, s.value(tagChannelCount, "US", uint16(1)), s.value(tagSampleCount, "UL", uint32(len(samples))), s.value(tagRate, "DS", "500 "),
		s.sequence(tagChannels, s.item(inChannel, s.sequence(tagChannelSource, s.item(s.value(tagCodeMeaning, "LO", "MDC_ECG_LEAD_II "))),
			s.value(tagSensitivity, "DS", "1 "), s.sequence(tagUnits, s.item(s.value(tagCodeValue, "SH", "uV"))))),
		s.value(tagBitsAllocated, "US", uint16(16)), s.value(tagData, "OW", samples))
}

func TestOptionalAttributesAreHeeded(t *testing.T) {
	s := syntaxes[0]
	rhythm := s.plainGroup(nil, nil, 0, 2)
	for name, c := range map[string]struct {
		groups  [][]byte
		want    []float64
		warning string
	}{
		"an unlabelled beat": {[][]byte{s.plainGroup(s.value(tagOriginality, "CS", "DERIVED "), nil, 9, 9, 9), rhythm}, []float64{0, 0.002}, ""},
		"padding of zero":    {[][]byte{s.plainGroup(s.value(tagPadding, "OW", int16(0)), nil, 0, 2)}, []float64{0, 0.002}, ""},
		"a channel's offset": {[][]byte{rhythm, s.plainGroup(nil, s.value(tagChannelOffset, "DS", ".004"), 5)}, []float64{0, 0.002, 0.005}, ""},
		"a second take":      {[][]byte{rhythm, s.plainGroup(nil, nil, 5, 5)}, []float64{0, 0.002}, "more than once"},
		"a status":           {[][]byte{s.plainGroup(nil, s.value(tagChannelStatus, "CS", `UNCALIBRATED\TEST DATA`), 0, 2)}, []float64{0, 2}, "test data"},
	} {
		t.Run(name, func(t *testing.T) {
			record := formattest.Read(t, Read, s.file(s.sequence(tagWaveforms, c.groups...)))
			formattest.Lead(t, record, 0, c.want...)
			if formattest.Warned(t, record, c.warning); record.Leads[0].Name != "II" {
				t.Errorf("got %+v", record.Leads)
			}
		})
	}
}

func FuzzRead(f *testing.F) {
	formattest.Fuzz(f, Read, syntaxes[0].fixture(), syntaxes[2].fixture(), syntaxes[3].fixture(), syntaxes[4].fixture())
}
