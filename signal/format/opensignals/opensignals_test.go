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

func FuzzRead(f *testing.F) { formattest.Fuzz(f, Read, []byte(fixture)) }
