package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"ecglens/inference"
)

func init() { register(newModelsCommand) }

const modelHelp = "an `ID` from 'ecglens models', or the path of your own card or ONNX file"

// loadModel treats a mistyped id as wrong usage.
func loadModel(idOrPath string) (*inference.Model, error) {
	model, err := inference.Load(idOrPath)
	if errors.Is(err, inference.ErrUnknownModel) {
		return nil, usageError{err}
	}
	return model, err
}

func newModelsCommand() *cobra.Command {
	var asJSON bool
	command := &cobra.Command{
		Use:   "models",
		Short: "List the built-in models",
		Example: `  ecglens models
  ecglens models --json`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if asJSON {
				return json.NewEncoder(command.OutOrStdout()).Encode(inference.Builtin())
			}
			return listModels(command.OutOrStdout())
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print the whole cards as a JSON array")
	return command
}

func listModels(out io.Writer) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, card := range inference.Builtin() {
		fmt.Fprintf(table, "%s\t%s\t%s\n", card.ID, card.Task, card.Summary)
	}
	return table.Flush()
}
