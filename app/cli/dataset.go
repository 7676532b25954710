package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"ecglens/app/corpus"
	"ecglens/inference"
	"ecglens/inference/diagnosis"
	"ecglens/inference/recipe"
)

func init() { register(newDatasetCommand) }

type datasetFlags struct {
	readFlags
	model, split, out string
	recipe            recipe.Spec
	detect            bool
}

func newDatasetCommand() *cobra.Command {
	var f datasetFlags
	command := &cobra.Command{
		Use:   "dataset DIR|FILE... --out DIR",
		Short: "Write a model's input tensors as .npy files, for training",
		Long: `Writes, for each annotated record NAME, with a row a beat:
  NAME.INPUT.npy    each input of the recipe
  NAME.labels.npy   0-4 for N S V F Q; with --detect also 5 (no reference beat) and 6 (not scored)
  NAME.samples.npy  the beat's position
  NAME.rhythm.npy   1 in atrial fibrillation, 2 in atrial flutter, else 0
  NAME.parts.npy    under a protocol: 1 training, 2 validation, 3 test
For a 12-lead model and a PTB-XL or CPSC2018 folder it writes signals.npy, labels.npy, folds.npy and dataset.json.`,
		Example: `  ecglens dataset mitdb --model context --split ds1 --out tensors
  ecglens dataset mitdb --model cwt-cnn --split paper --out tensors`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "", "folder for the tensors")
	flags.StringVar(&f.model, "model", inference.DefaultModel, "the model whose recipe to use")
	flags.StringVar(&f.recipe.Name, "recipe", "", "a recipe by name, in place of a model's")
	flags.StringToStringVar(&f.recipe.Options, "option", nil, "an option of --recipe, as KEY=VALUE")
	flags.StringVar(&f.split, "split", "", "ds1, ds2, paper (the model's published protocol), or a protocol by name")
	flags.BoolVar(&f.detect, "detect", false, "take the detector's beats and not the reference positions")
	f.add(command)
	_ = command.MarkFlagRequired("out")
	command.MarkFlagsMutuallyExclusive("model", "recipe")
	return command
}

func (f *datasetFlags) run(command *cobra.Command, args []string) error {
	if f.recipe.Name == "" {
		card, err := inference.FindCard(f.model)
		if err != nil {
			return err
		}
		f.recipe = card.Recipe
		if f.split == "paper" {
			f.split = card.Split
		}
	}
	if f.recipe.Name == diagnosis.Recipe {
		return f.writeDiagnosisDataset(command, args)
	}
	made, err := recipe.New(f.recipe)
	if err != nil {
		return err
	}
	read, err := f.options()
	if err != nil {
		return err
	}
	entries, _, err := corpus.Select(args, f.split, read)
	if err != nil {
		return err
	}
	if f.detect && entries[0].Parts != nil {
		return usagef("a published protocol places beats at the reference: leave out --detect")
	}
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return err
	}
	open := corpus.Entry.Open
	if f.detect {
		open = corpus.Entry.OpenUnchecked
	}
	for _, entry := range entries {
		record, err := open(entry, read)
		if errors.Is(err, corpus.ErrNoReference) && len(entries) > 1 {
			fmt.Fprintln(command.ErrOrStderr(), "skipped:", err)
			continue
		}
		if err != nil {
			return err
		}
		err = record.WriteTensors(command.Context(), f.out, corpus.TensorOptions{Recipe: made, Lead: f.lead, Detect: f.detect})
		if err = errors.Join(err, record.Close()); err != nil {
			return err
		}
		fmt.Fprintln(command.OutOrStdout(), record.Name)
	}
	return nil
}
