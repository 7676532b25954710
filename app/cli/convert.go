package cli

import (
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"ecglens/app/export"
	"ecglens/signal"
	"ecglens/signal/format"
)

func init() { register(newConvertCommand) }

type convertFlags struct {
	read     readFlags
	from, to string
	patient  bool
}

func newConvertCommand() *cobra.Command {
	var flags convertFlags
	command := &cobra.Command{
		Use:   "convert FILE OUT",
		Short: "Write a recording as WFDB (.hea), EDF+ (.edf) or CSV (.csv)",
		Long: "Convert writes a recording, whole or a range, in the format of OUT's extension, with its annotations in step.\n" +
			"It prints the files that it wrote. Patient details are left out unless asked for, and FILE is never replaced.",
		Example: `  ecglens convert holter.ecg holter.edf
  ecglens convert mitdb/233.hea strip.csv --lead MLII --from 2:00 --to 2:30
  ecglens convert samples.csv samples.hea --rate 360 --unit mV`,
		Args: cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error { return flags.convert(command, args[0], args[1]) },
	}
	command.Flags().StringVar(&flags.from, "from", "0", "start of the range, a `TIME` in seconds, m:ss or h:mm:ss")
	command.Flags().StringVar(&flags.to, "to", "", "end of the range, a `TIME` (default the recording's end)")
	command.Flags().BoolVar(&flags.patient, "patient", false, "keep the patient's details and the header's comments (WFDB and EDF+)")
	flags.read.add(command)
	return command
}

func (f *convertFlags) convert(command *cobra.Command, in, out string) error {
	if _, err := export.KindOf(out); err != nil {
		return usagef("%w", err)
	}
	from, to, err := f.times()
	if err != nil {
		return err
	}
	record, err := f.read.open(command, in)
	if err != nil {
		return err
	}
	defer record.Close()
	options, err := f.options(record, from, to)
	if err != nil {
		return err
	}
	if options.Span.Len() == record.Length {
		printWarnings(command, in, format.Verify(command.Context(), record))
	}
	if options.Annotations, err = format.Reference(record); err != nil {
		printWarnings(command, in, []string{"its annotations are left out: " + err.Error()})
	}
	files, err := export.Write(command.Context(), out, record, options)
	for _, file := range files {
		fmt.Fprintln(command.OutOrStdout(), file)
	}
	return err
}

func (f *convertFlags) times() (from, to float64, err error) {
	if from, err = export.ParseTime(f.from); err != nil {
		return 0, 0, usagef("--from: %w", err)
	}
	if f.to == "" {
		return from, math.Inf(1), nil
	}
	if to, err = export.ParseTime(f.to); err != nil {
		return 0, 0, usagef("--to: %w", err)
	}
	if to <= from {
		return 0, 0, usagef("--to must come after --from")
	}
	return from, to, nil
}

func (f *convertFlags) options(record *signal.Record, from, to float64) (options export.Options, err error) {
	if f.read.lead != "" {
		lead, err := record.LeadIndex(f.read.lead)
		if err != nil {
			return options, err
		}
		options.Leads = []int{lead}
	}
	options.Patient = f.patient
	options.Span, err = export.SpanOf(record, from, to)
	return options, err
}
