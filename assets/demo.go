package assets

import (
	_ "embed"
	"encoding/binary"

	"ecglens/signal"
)

// DemoCredit says where the demo recording comes from.
const DemoCredit = "The demo is five minutes of record 208 of the MIT-BIH Arrhythmia Database (Moody and Mark, PhysioNet). " +
	"The models were trained on this record, so it flatters them."

// DemoStart is the sample at which to open the demo: a ventricular beat in a clean stretch with normal and fusion beats.
const DemoStart = 93080

//go:embed demo/mitdb-208.dat
var demo []byte

// Demo returns the built-in recording; see demo/README.md.
func Demo() *signal.Record {
	const rate, zero, countsPerMillivolt = 360, 1024, 200.0
	samples := make([]float32, len(demo)/2)
	for i := range samples {
		samples[i] = float32(int16(binary.LittleEndian.Uint16(demo[2*i:]))-zero) / countsPerMillivolt
	}
	lead := signal.Lead{Name: "MLII", Unit: signal.Millivolt, Step: 1 / countsPerMillivolt}
	record := signal.NewRecord(rate, []signal.Lead{lead}, [][]float32{samples})
	record.Name, record.Format, record.Comments = "demo", "built-in", []string{DemoCredit}
	return record
}
