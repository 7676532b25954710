package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"ecglens/app/physionet"
)

func init() { register(newFetchCommand) }

type fetchFlags struct {
	physionet.Request
	list bool
}

func newFetchCommand() *cobra.Command {
	var f fetchFlags
	command := &cobra.Command{
		Use:   "fetch DATABASE [RECORD...]",
		Short: "Download an open database, or records of it, from PhysioNet",
		Long: `Downloads into a folder named after the database, and checks each file against its published SHA-256.
Files that are there already are checked and kept, so an interrupted download carries on.
No other command uses the network.`,
		Example: `  ecglens fetch --list
  ecglens fetch --list mitdb
  ecglens fetch mitdb 100 208
  ECG_DATA=~/ecg-data ecglens fetch svdb`,
		RunE: f.run,
	}
	flags := command.Flags()
	flags.BoolVar(&f.list, "list", false, "list the databases, or what each record of mitdb shows; downloads nothing")
	flags.StringVar(&f.Folder, "out", physionet.DataFolder(), "the data folder; ECG_DATA sets the default")
	flags.StringVar(&f.Address, "base-url", physionet.Address(), "PhysioNet or a mirror of it; "+physionet.AddressVariable+" sets the default")
	flags.BoolVar(&f.Replace, "replace", false, "overwrite files that differ from the published ones")
	return command
}

func (f *fetchFlags) run(command *cobra.Command, args []string) (err error) {
	if f.list {
		return listPhysioNet(command.OutOrStdout(), args)
	}
	if len(args) == 0 {
		return usagef("name a database: 'ecglens fetch --list' shows them")
	}
	if f.Database, err = physionet.Find(args[0]); err != nil {
		return usageError{err}
	}
	f.Records = args[1:]
	const percentStep = 5
	reported := 0
	f.Progress = func(done float64) {
		if percent := int(100*done+0.5) / percentStep * percentStep; percent > reported {
			reported = percent
			fmt.Fprintf(command.ErrOrStderr(), "%s: %d %%\n", f.Database.Name, percent)
		}
	}
	fmt.Fprintf(command.ErrOrStderr(), "%s (%s), from PhysioNet\n", f.Database.Title, f.Database.Credit)
	outcome, err := physionet.Fetch(command.Context(), f.Request)
	switch {
	case errors.Is(err, physionet.ErrDiffers):
		return fmt.Errorf("%w; move it away, or add --replace", err)
	case errors.Is(err, context.Canceled):
		return errors.New("cancelled: finished records are kept, and the same command carries on")
	case err != nil:
		return err
	}
	fmt.Fprintf(command.OutOrStdout(), "%s: %d files downloaded, %d already there\n", filepath.Join(f.Folder, f.Database.Name), outcome.Downloaded, outcome.Kept)
	return nil
}

func listPhysioNet(out io.Writer, args []string) error {
	switch {
	case len(args) == 0:
		for _, database := range physionet.Databases() {
			fmt.Fprintf(out, "%-9s %s (%s)\n", database.Name, database.Title, database.Credit)
		}
	case len(args) == 1 && args[0] == physionet.MITBIH.Name:
		for _, c := range physionet.Cases() {
			fmt.Fprintf(out, "%s  %s\n", c.Record, c.Shows)
		}
	default:
		return usagef("--list describes the records of %s only", physionet.MITBIH.Name)
	}
	return nil
}
