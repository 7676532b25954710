package opensignals

import (
	"math"
	"strings"
	"testing"

	"ecglens/signal/format/internal/formattest"
)

const fixture = `# OpenSignals Text File Format
# {"a": {"position": 1, "column": ["nSeq", "A1"], "label": ["A1"], "sensor": ["ECGBIT"], "convertedValues": 1},` +
	` "b": {"position": 0, "sampling rate": 100, "column": ["nSeq", "I1", "A3"], "label": ["A3"], "sensor": ["EDA"], "resolution": [4, 1, 10]}}
# EndOfHeader
14	0	7	14	0.5
15	0	8	15	-0.25
1	0	9	1	1
`

func TestTwoDevicesAndALostPacket(t *testing.T) {
	record := formattest.Read(t, Read, []byte(fixture))
	formattest.Lead(t, record, 0, 7, 8, math.NaN(), 9)
	formattest.Lead(t, record, 1, 0.5, -0.25, math.NaN(), 1)
	formattest.Warned(t, record, "lost")
	if record.Rate != 100 || !record.Leads[0].NotECG || !record.Leads[1].Calibrated() {
		t.Errorf("got %+v", record)
	}
}

func TestADamagedHeaderIsRefused(t *testing.T) {
	formattest.Refused(t, Read, []byte(strings.Replace(fixture, "]", "", 1)), "damaged")
}

func TestCountsOfAKnownECGSensorBecomeMillivolts(t *testing.T) {
	for header, want := range map[string][]float64{
		`"device": "bitalino_rev", "sensor": ["ECGBIT"], "resolution": [4, 10]`: {0, -1.5},
		`"device": "biosignalsplux", "sensor": ["ECG"], "resolution": [16]`:     {(512.0/65536 - 0.5) * 3 / 1.019, -1.5 / 1.019},
		`"device": "bitalino", "sensor": ["RAW"], "resolution": [4, 10]`:        {512, 0},
		`"device": "another", "sensor": ["ECG"], "resolution": [4, 10]`:         {512, 0},
		`"device": "bitalino"`: {512, 0},
	} {
		record := formattest.Read(t, Read, []byte(`# {"a": {"column": ["nSeq", "A1"], "label": ["A1"], `+header+"}}\n0\t512\n1\t0\n"))
		if formattest.Lead(t, record, 0, want...); record.Leads[0].Calibrated() != (want[1] != 0) {
			t.Errorf("%s: got %+v", header, record.Leads[0])
		}
	}
}

func FuzzRead(f *testing.F) { formattest.Fuzz(f, Read, []byte(fixture)) }
