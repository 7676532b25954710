package cli

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ecglens/app/evaluate"
	"ecglens/inference"
)

func init() { register(newEvaluateCommand) }

type evaluateFlags struct {
	readFlags
	model, split      string
	atReference, json bool
	assisted          int
}

func newEvaluateCommand() *cobra.Command {
	var f evaluateFlags
	command := &cobra.Command{
		Use:   "evaluate DIR|FILE...",
		Short: "Score a model against reference annotations",
		Long: `Scores a model against the records' reference annotations. By default this is end to end:
the program's own detections are paired with reference beats within 150 ms.`,
		Example: `  ecglens evaluate mitdb --split ds2
  ecglens evaluate ptbxl --model lead12-superclass
  ecglens evaluate mitdb --model recurrence-vit --split paper --json
  ecglens evaluate mitdb --split ds2 --assisted 12
  ecglens evaluate ptbxl --model lead12-superclass`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.model, "model", inference.DefaultModel, modelHelp)
	flags.StringVar(&f.split, "split", "", "ds1, ds2, or paper (the test part of the model's published protocol); for 12 leads also all or fold1 to fold10")
	flags.BoolVar(&f.atReference, "at-reference", false, "place beats where the annotations have them")
	flags.IntVar(&f.assisted, "assisted", 0, "simulate a reviewer who labels at most `N` templates a record")
	flags.BoolVar(&f.json, "json", false, "print JSON, with measures as fractions")
	f.add(command)
	return command
}

func (f *evaluateFlags) run(command *cobra.Command, args []string) error {
	f.split = strings.ToLower(f.split)
	if wantsDiagnosis(command, args, f.model) {
		return f.evaluateDiagnosis(command, args)
	}
	if !slices.Contains([]string{"", "ds1", "ds2", evaluate.PaperSplit}, f.split) {
		return usagef("--split is ds1, ds2 or paper, not %q", f.split)
	}
	if f.assisted < 0 || (f.assisted > 0 && f.split == evaluate.PaperSplit) {
		return usagef("--assisted takes a positive number of templates, and is no part of a paper's protocol")
	}
	read, err := f.options()
	if err != nil {
		return err
	}
	model, err := loadModel(f.model)
	if err != nil {
		return err
	}
	bar := newProgressBar(command.ErrOrStderr())
	result, err := evaluate.Run(command.Context(), args, evaluate.Options{
		Model: model, Split: f.split, AtReference: f.atReference, Assisted: f.assisted, Lead: f.lead, Read: read,
		Progress: func(done, total int) { bar.show(float64(done)/float64(total), done, total) },
	})
	bar.clear()
	if err != nil {
		return nameRateFlag(err)
	}
	for _, warning := range result.Warnings {
		fmt.Fprintln(command.ErrOrStderr(), "warning:", warning)
	}
	if f.json {
		return json.NewEncoder(command.OutOrStdout()).Encode(result)
	}
	return result.WriteTable(command.OutOrStdout())
}
