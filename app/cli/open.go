package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"ecglens/signal"
	"ecglens/signal/format"
)

// open opens a recording with the flags' rate and unit, and prints its warnings. The caller closes it.
func (f *readFlags) open(command *cobra.Command, path string) (*signal.Record, error) {
	if err := format.CheckUnit(f.unit); err != nil {
		return nil, usagef("--unit: %w", err)
	}
	record, err := format.Open(path, format.Options{Rate: float64(f.rate), Unit: f.unit})
	if errors.Is(err, format.ErrNoRate) {
		return nil, fmt.Errorf("%w: give it with --rate HZ", err)
	} else if err != nil {
		return nil, err
	}
	printWarnings(command, path, record.Warnings)
	return record, nil
}

func printWarnings(command *cobra.Command, path string, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintf(command.ErrOrStderr(), "warning: %s: %s\n", path, warning)
	}
}
