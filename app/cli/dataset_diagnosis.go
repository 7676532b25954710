package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"ecglens/app/diagnose"
	"ecglens/inference/diagnosis"
	"ecglens/inference/diagnosis/database"
)

// writeDiagnosisDataset is the dataset command for the 12-lead recipe.
func (f *datasetFlags) writeDiagnosisDataset(command *cobra.Command, args []string) error {
	if len(args) != 1 || f.split != "" || f.detect {
		return usagef("a 12-lead model takes one PTB-XL or CPSC2018 folder, whole: folds.npy gives each row's fold")
	}
	source, err := database.Open(args[0])
	if err != nil {
		return err
	}
	rows, err := diagnosis.WriteDataset(command.Context(), f.out, source, diagnose.OpenEntry)
	if err != nil {
		return err
	}
	fmt.Fprintf(command.OutOrStdout(), "%d windows of %d %s records\n", rows, len(source.Entries), source.Title)
	return nil
}
