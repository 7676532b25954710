package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"ecglens/signal/format/wfdb"
	"ecglens/signal/synth"
)

func init() { register(newSynthCommand) }

type synthFlags struct {
	synth.Options
	prematurityPercent, qrsMilliseconds float64
	out                                 string
	list                                bool
}

func newSynthCommand() *cobra.Command {
	var f synthFlags
	command := &cobra.Command{
		Use:   "synth --rhythm NAME --out X.hea",
		Short: "Write a synthetic recording with its true labels",
		Long: `Writes leads II and V1 as a WFDB record, with the true beat and rhythm labels in X.atr.
The same flags always give the same record. Heart rate, prematurity and QRS width default to the rhythm's own.`,
		Example: `  ecglens synth --list
  ecglens synth --rhythm bigeminy --out bigeminy.hea
  ecglens synth --rhythm pvc --prematurity 45 --noise 0.05 --seed 7 --out pvc.hea`,
		Args: cobra.NoArgs,
		RunE: f.run,
	}
	flags := command.Flags()
	flags.BoolVar(&f.list, "list", false, "print the rhythms, a name a line")
	flags.StringVar(&f.Rhythm, "rhythm", "sinus", "a name from --list")
	flags.StringVar(&f.out, "out", "", "the header to write, X.hea")
	flags.Float64Var(&f.Seconds, "seconds", synth.DefaultSeconds, "length")
	flags.Float64Var(&f.Rate, "rate", synth.DefaultRate, "samples a second")
	flags.Uint64Var(&f.Seed, "seed", 0, "chooses the size of the waves, the timing and the noise")
	flags.Float64Var(&f.HeartRate, "heart-rate", 0, "beats a minute")
	flags.Float64Var(&f.prematurityPercent, "prematurity", 0, "how early ectopic beats come, in per cent of a sinus cycle")
	flags.Float64Var(&f.qrsMilliseconds, "qrs-width", 0, "of the beats that the rhythm is about, in ms")
	flags.Float64Var(&f.Noise, "noise", 0, "muscle noise and drift, in mV RMS")
	command.MarkFlagsOneRequired("list", "out")
	command.MarkFlagsMutuallyExclusive("list", "out")
	return command
}

func (f *synthFlags) run(command *cobra.Command, _ []string) error {
	if f.list {
		fmt.Fprintln(command.OutOrStdout(), strings.Join(synth.Names(), "\n"))
		return nil
	}
	if filepath.Ext(f.out) != ".hea" {
		return usagef("--out must end in .hea; 'ecglens convert' makes other formats from that")
	}
	if f.Seconds == 0 || f.Rate == 0 {
		return usagef("--seconds and --rate must be above 0")
	}
	f.Prematurity, f.QRSWidth = f.prematurityPercent/100, f.qrsMilliseconds/1000
	result, err := synth.Make(f.Options)
	if err != nil {
		return usageError{err}
	}
	if err := os.MkdirAll(filepath.Dir(f.out), 0o777); err != nil {
		return err
	}
	if err := wfdb.Write(f.out, result.Record, result.Annotations); err != nil {
		return err
	}
	fmt.Fprintf(command.OutOrStdout(), "%s: %d synthetic beats in %g s\n", f.out, len(result.Beats), f.Seconds)
	return nil
}
