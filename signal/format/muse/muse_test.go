package muse

import (
	"math"
	"strings"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

// The samples are 1, -2 and 3; the checksum is zlib's.
const fixture = "<?xml version='1.0' encoding='ISO-8859-1'?><RestingECG>" +
	"<PatientDemographics><PatientLastName>M\xfcller</PatientLastName></PatientDemographics>" + `
<Waveform><WaveformType>Median</WaveformType></Waveform>
<Waveform><WaveformType>Rhythm</WaveformType><SampleBase>25</SampleBase><SampleExponent>1</SampleExponent>
<LeadData><LeadAmplitudeUnitsPerBit>4,88</LeadAmplitudeUnitsPerBit><LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits>
<LeadID>II</LeadID><LeadDataCRC32>2308076732</LeadDataCRC32><WaveFormData>
AQD+
/wMA
</WaveFormData></LeadData></Waveform></RestingECG>`

func TestTheRhythmIsReadInAEuropeanExport(t *testing.T) {
	record := formattest.Read(t, Read, []byte(fixture))
	formattest.Lead(t, record, 0, 0.00488, -0.00976, 0.01464)
	formattest.Warned(t, record, "")
	if record.Rate != 250 || record.Patient.Name != "Müller" {
		t.Errorf("got %+v", record)
	}
}

func TestDamageIsReported(t *testing.T) {
	formattest.Warned(t, formattest.Read(t, Read, []byte(strings.Replace(fixture, "wMA", "wQA", 1))), "checksum")
	formattest.Warned(t, formattest.Read(t, Read, []byte(fixture[:strings.Index(fixture, "wMA")])), "truncated")
	formattest.Refused(t, Read, []byte(strings.Replace(fixture, "Rhythm", "Median", 1)), "no rhythm waveform")
}

func TestALoneWaveformNeedsNoTypeAndALeadMayStartLate(t *testing.T) {
	record := formattest.Read(t, Read, []byte(`<RestingECG><Waveform><SampleBase>500</SampleBase>
<LeadData><LeadID>I</LeadID><WaveFormData>AQA=</WaveFormData></LeadData>
<LeadData><LeadID>II</LeadID><LeadOffsetFirstSample>1</LeadOffsetFirstSample><WaveFormData>AgA=</WaveFormData></LeadData></Waveform></RestingECG>`))
	formattest.Lead(t, record, 0, 1, math.NaN())
	formattest.Lead(t, record, 1, math.NaN(), 2)
}

func FuzzRead(f *testing.F) { formattest.Fuzz(f, Read, []byte(fixture)) }
