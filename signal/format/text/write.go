package text

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

// A table whose first cells are these was written by Write, so its plain columns are millivolts.
const (
	timeHeading  = "time_s"
	timeDecimals = 7 // a hundredth of the shortest sampling interval
	firstTime    = "0.0000000"
)

// Write writes a record as CSV: time_s, then a column a lead, in millivolts
// unless its heading says otherwise. A gap is an empty cell.
func Write(out io.Writer, record *signal.Record) error {
	headings := []string{timeHeading}
	for _, lead := range record.Leads {
		headings = append(headings, Guard(heading(lead)))
	}
	if err := csv.NewWriter(out).WriteAll([][]string{headings}); err != nil {
		return err
	}
	const block = 4096
	samples := make([]float32, block*len(record.Leads))
	var text []byte
	for start := 0; start < record.Length; start += block {
		length := min(block, record.Length-start)
		for lead := range record.Leads {
			if err := record.Read(samples[lead*block:][:length], lead, start); err != nil {
				return err
			}
		}
		text = text[:0]
		for i := range length {
			text = strconv.AppendFloat(text, record.Seconds(start+i), 'f', timeDecimals, 64)
			for at := i; at < len(samples); at += block {
				if text = append(text, ','); !signal.IsGap(samples[at]) {
					text = strconv.AppendFloat(text, float64(samples[at]), 'f', -1, 32)
				}
			}
			text = append(text, '\n')
		}
		if _, err := out.Write(text); err != nil {
			return err
		}
	}
	return nil
}

func heading(lead signal.Lead) string {
	switch _, unit := splitUnit(lead.Name); {
	case lead.Calibrated() && unit == "" && !strings.HasSuffix(lead.Name, ")"):
		return lead.Name
	case lead.Unit == "":
		return lead.Name + " (uncalibrated)"
	}
	return lead.Name + " (" + lead.Unit + ")"
}

// ourHeading matches what heading writes for a lead with its unit.
var ourHeading = regexp.MustCompile(`^(.*) \((.*)\)$`)

var (
	// A spreadsheet in another locale divides cells at semicolons, whatever the quotes say.
	formulaStart = regexp.MustCompile(`(^|[;,])([\s"]*[-=+@＝＋－＠])`)
	guardedStart = regexp.MustCompile(`(^|[;,])'([\s"]*[-=+@＝＋－＠])`)
)

// Guard returns text from a file as a CSV cell that no spreadsheet will run as
// a formula: one line, with an apostrophe before any =, +, - or @ that could begin a cell.
func Guard(text string) string { return formulaStart.ReplaceAllString(track.Printable(text), "$1'$2") }

func unguard(text string) string {
	return guardedStart.ReplaceAllString(strings.TrimSpace(text), "$1$2")
}
