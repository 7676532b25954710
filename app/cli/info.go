package cli

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"ecglens/signal"
	"ecglens/signal/format"
)

func init() { register(newInfoCommand) }

// recordInfo is the output of info --json.
type recordInfo struct {
	Format      string     `json:"format"`
	Rate        float64    `json:"rate_hz"`
	Samples     int        `json:"samples"`
	Seconds     float64    `json:"duration_s"`
	Start       string     `json:"start,omitempty"`
	Leads       []leadInfo `json:"leads"`
	Annotations int        `json:"annotations"`
	Warnings    []string   `json:"warnings,omitempty"`
}

type leadInfo struct {
	Name string `json:"name"`
	Unit string `json:"unit"`
	ECG  bool   `json:"ecg"`
}

func newInfoCommand() *cobra.Command {
	var read readFlags
	var asJSON, verify bool
	command := &cobra.Command{
		Use:   "info FILE",
		Short: "Describe a recording: format, rate, length and leads",
		Example: `  ecglens info mitdb/233.hea
  ecglens info samples.csv --rate 360 --json`,
		Args: cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			record, err := read.open(command, args[0])
			if err != nil {
				return err
			}
			defer record.Close()
			info, err := describeRecord(record, read.lead)
			if err != nil {
				return err
			}
			var warnings []string
			if verify {
				warnings = format.Verify(command.Context(), record)
			}
			annotations, err := format.Reference(record)
			if err != nil {
				warnings = append(warnings, err.Error())
			}
			printWarnings(command, args[0], warnings)
			info.Annotations, info.Warnings = len(annotations), append(info.Warnings, warnings...)
			if err := command.Context().Err(); err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(command.OutOrStdout()).Encode(info)
			}
			return info.print(command.OutOrStdout())
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().BoolVar(&verify, "verify", false, "check the checksums of a large record too, which reads all of it")
	read.add(command)
	return command
}

// describeRecord describes all of a record's leads, or the named one.
func describeRecord(record *signal.Record, leadName string) (recordInfo, error) {
	info := recordInfo{
		Format: record.Format, Rate: record.Rate, Samples: record.Length,
		Seconds: record.Seconds(record.Length), Warnings: record.Warnings,
	}
	if record.Start.Year() > 1 {
		info.Start = record.Start.Format("2006-01-02T15:04:05.999")
	} else if !record.Start.IsZero() {
		info.Start = record.Start.Format("15:04:05.999")
	}
	leads := record.Leads
	if leadName != "" {
		index, err := record.LeadIndex(leadName)
		if err != nil {
			return info, err
		}
		leads = leads[index : index+1]
	}
	for _, lead := range leads {
		info.Leads = append(info.Leads, leadInfo{lead.Name, cmp.Or(lead.Unit, "uncalibrated"), !lead.NotECG})
	}
	return info, nil
}

func (info recordInfo) print(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	duration := time.Duration(info.Seconds * float64(time.Second)).Round(time.Millisecond)
	fmt.Fprintf(table, "Format\t%s\nRate\t%.8g Hz\nLength\t%v (%d samples)\n", info.Format, info.Rate, duration, info.Samples)
	if info.Start != "" {
		fmt.Fprintf(table, "Start\t%s\n", info.Start)
	}
	if info.Annotations > 0 {
		fmt.Fprintf(table, "Annotations\t%d\n", info.Annotations)
	}
	title := "Leads"
	for _, lead := range info.Leads {
		note := ""
		if !lead.ECG {
			note = ", not ECG"
		}
		fmt.Fprintf(table, "%s\t%s (%s%s)\n", title, lead.Name, lead.Unit, note)
		title = ""
	}
	return table.Flush()
}
