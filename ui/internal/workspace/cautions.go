package workspace

import (
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format"
)

// cautions returns what a user should know before reading a record.
func cautions(record *signal.Record) []string {
	notices := slices.Clone(record.Warnings)
	if !format.HasECG(record) {
		notices = append(notices, "With no ECG channel, nothing is analysed. To analyse a channel anyway, choose it as the analysed lead.")
	}
	var uncalibrated []string
	for _, lead := range record.Leads {
		if !lead.NotECG && !lead.Calibrated() {
			uncalibrated = append(uncalibrated, lead.Name)
		}
	}
	if len(uncalibrated) > 0 {
		notices = append(notices, "Uncalibrated: "+strings.Join(uncalibrated, ", ")+". Heights are scaled to fit and are not millivolts.")
	}
	return notices
}
