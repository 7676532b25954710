package tdms

import (
	"encoding/binary"
	"slices"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

func pack(values ...any) []byte { return formattest.Pack(binary.LittleEndian, values...) }

func text(value string) []byte { return pack(uint32(len(value)), value) }

func segment(contents uint32, metadata []byte, values ...int16) []byte {
	return pack("TDSm", contents, uint32(4713), uint64(len(metadata)+2*len(values)), uint64(len(metadata)), metadata, values)
}

func number(name string, value float64) []byte { return pack(text(name), uint32(10), value) }
func words(name, value string) []byte          { return pack(text(name), uint32(typeString), text(value)) }

// channel declares two 16-bit values a chunk.
func channel(name string, properties ...[]byte) []byte {
	return pack(text("/'Group'/'"+name+"'"), []uint32{20, 2, 1}, uint64(2), uint32(len(properties)), slices.Concat(properties...))
}

var waveforms = slices.Concat(
	segment(hasMetadata|hasNewList|hasData, pack(uint32(2),
		channel("ECG", number("wf_increment", 0.004), words("unit_string", "Volts"), number("NI_Number_Of_Scales", 1),
			words("NI_Scale[0]_Scale_Type", "Linear"), number("NI_Scale[0]_Linear_Slope", 0.001)),
		channel("Belt", number("wf_increment", 0.004))), 1, 2, 10, 20, 3, 4, 30, 40),
	segment(hasData|interleaved, nil, 5, 50, 6, 60),
	segment(hasMetadata|hasData, pack(uint32(1), text("/'Group'/'Belt'"), uint32(noData), uint32(0)), 7, 8),
)

var timed = segment(hasMetadata|hasNewList|hasData, pack(uint32(2), channel("Time (ms)"), channel("ECG")), 0, 2, 7, 8, 4, 6, 9, 7)

func TestSegmentsOfEveryKindAreJoined(t *testing.T) {
	record := formattest.Read(t, Read, waveforms)
	formattest.Lead(t, record, 0, 1, 2, 3, 4, 5, 6, 7, 8)
	if belt := formattest.Samples(t, record, 1); !slices.Equal(belt[:6], []float32{10, 20, 30, 40, 50, 60}) {
		t.Errorf("belt %v", belt)
	}
	if record.Rate != 250 || !record.Leads[0].Calibrated() || !record.Leads[1].NotECG {
		t.Errorf("got %+v", record)
	}
}

func TestATimeChannelGivesTheRate(t *testing.T) {
	record := formattest.Read(t, Read, timed)
	if formattest.Lead(t, record, 0, 7, 8, 9, 7); record.Rate != 500 {
		t.Errorf("got %g Hz", record.Rate)
	}
}

func TestATruncatedFileOpensAsFarAsItGoes(t *testing.T) {
	record := formattest.Read(t, Read, waveforms[:len(waveforms)-1])
	formattest.Lead(t, record, 0, 1, 2, 3, 4, 5, 6, 7)
	formattest.Warned(t, record, "truncated")
}

func TestAShortLastChunkIsSharedByAllChannels(t *testing.T) {
	record := formattest.Read(t, Read, segment(hasMetadata|hasNewList|hasData, pack(uint32(2), channel("I"), channel("II")), 1, 2, 10, 20, 3, 30))
	formattest.Lead(t, record, 0, 1, 2, 3)
	formattest.Lead(t, record, 1, 10, 20, 30)
}

func TestATimeForEachBlockGivesNoRate(t *testing.T) {
	times := pack(text("/'Group'/'Time (ms)'"), []uint32{20, 2, 1}, uint64(1), uint32(0))
	record := formattest.Read(t, Read, segment(hasMetadata|hasNewList|hasData, pack(uint32(2), times, channel("ECG")), 0, 7, 8, 4, 9, 7, 8, 6, 5))
	if record.Rate != 0 {
		t.Errorf("got %g Hz", record.Rate)
	}
}

func TestScalesAndRatesAreFoundWhereWritersPutThem(t *testing.T) {
	kind, slope := words("NI_Scale[0]_Scale_Type", "Linear"), number("NI_Scale[0]_Linear_Slope", 0.5)
	group := pack(text("/'Group'"), uint32(noData), uint32(3), kind, slope, number("Sample Rate", 360))
	for name, metadata := range map[string][]byte{
		"in the group":     pack(uint32(2), group, channel("ECG")),
		"in milliseconds":  pack(uint32(1), channel("ECG", kind, slope, number("wf_increment", 1000.0/360), words("wf_xunit_string", "ms"))),
		"single precision": pack(uint32(1), channel("ECG", kind, slope, pack(text("wf_increment"), uint32(9), float32(1.0/360)))),
	} {
		record := formattest.Read(t, Read, segment(hasMetadata|hasNewList|hasData, metadata, 2, 6))
		if formattest.Lead(t, record, 0, 1, 3); record.Rate != 360 {
			t.Errorf("%s: got %v Hz", name, record.Rate)
		}
	}
}

func FuzzRead(f *testing.F) {
	daqmx := pack(uint32(1), text("/'a'/'b'"), []uint32{analogDAQmx, noData, 1}, uint64(2), []uint32{1, 3, 0, 0, 0, 0, 1, 2, 0})
	formattest.Fuzz(f, Read, waveforms, timed, segment(hasMetadata|hasNewList|hasData, daqmx, 1, 2))
}
