package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/spf13/cobra"

	"ecglens/signal/format"
)

// readFlags are the flags of every command that reads a file.
type readFlags struct {
	lead string
	rate hertz
	unit string
}

func (f *readFlags) add(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.lead, "lead", "", "`NAME` of the lead to use")
	flags.Var(&f.rate, "rate", "sampling rate in `HZ`, for a file that states none")
	flags.StringVar(&f.unit, "unit", "", "`UNIT` of the file's values (V, mV, uV), for a file that states none")
}

// options checks the flags and returns them as the readers take them.
func (f *readFlags) options() (format.Options, error) {
	if err := format.CheckUnit(f.unit); err != nil {
		return format.Options{}, usagef("--unit: %w", err)
	}
	return format.Options{Rate: float64(f.rate), Unit: f.unit}, nil
}

// nameRateFlag adds the way out to an error about a missing sampling rate.
func nameRateFlag(err error) error {
	if errors.Is(err, format.ErrNoRate) {
		return fmt.Errorf("%w: give it with --rate HZ", err)
	}
	return err
}

// hertz is a flag value that must be a positive rate.
type hertz float64

func (h *hertz) String() string { return strconv.FormatFloat(float64(*h), 'g', -1, 64) }
func (h *hertz) Type() string   { return "hertz" }

func (h *hertz) Set(text string) error {
	rate, err := strconv.ParseFloat(text, 64)
	if err != nil || !(rate > 0) || math.IsInf(rate, 0) {
		return errors.New("give the samples a second as a positive number")
	}
	*h = hertz(rate)
	return nil
}
