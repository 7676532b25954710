package diagnose

import (
	"fmt"
	"math"

	"ecglens/signal/waves"
)

// Absent stands in place of a value that could not be measured.
const Absent = "absent"

// Measurement is a name and its value with the unit, ready to print.
type Measurement struct {
	Name, Value string
}

// Measurements words the intervals, in the order of an electrocardiograph's heading.
func Measurements(intervals waves.Intervals) []Measurement {
	text := func(reading waves.Reading, format, absent string) string {
		if !reading.Present {
			return absent
		}
		return fmt.Sprintf(format, int(math.Round(reading.Value)))
	}
	return []Measurement{
		{"Rate", text(intervals.HeartRate, "%d bpm", Absent)},
		{"PR", text(intervals.PR, "%d ms", Absent)},
		{"QRS", text(intervals.QRS, "%d ms", Absent)},
		{"QT", text(intervals.QT, "%d ms", Absent)},
		{"QTc Bazett", text(intervals.QTcBazett, "%d ms", Absent)},
		{"QTc Fridericia", text(intervals.QTcFridericia, "%d ms", Absent)},
		{"QRS axis", text(intervals.Axis, "%+d°", "indeterminate")},
	}
}
