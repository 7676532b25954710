package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"ecglens/signal"
	"ecglens/signal/format"
)

// open opens a recording with the flags' rate and unit, and prints its warnings. The caller closes it.
func (f *readFlags) open(command *cobra.Command, path string) (*signal.Record, error) {
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	record, err := format.Open(path, options)
	if err != nil {
		return nil, nameRateFlag(err)
	}
	printWarnings(command, path, record.Warnings)
	return record, nil
}

func printWarnings(command *cobra.Command, path string, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintf(command.ErrOrStderr(), "warning: %s: %s\n", path, warning)
	}
}
