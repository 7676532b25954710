package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"ecglens/app/analysis"
	"ecglens/app/report"
	"ecglens/app/study"
	"ecglens/inference"
	"ecglens/inference/ort"
	"ecglens/signal/format"
)

func init() { register(newReportCommand) }

type reportFlags struct {
	readFlags
	model, out, paper     string
	anonymous, unreviewed bool
}

func newReportCommand() *cobra.Command {
	var f reportFlags
	command := &cobra.Command{
		Use:   "report FILE --out X.pdf",
		Short: "Print the report as a PDF",
		Long: `Analyses a record and prints its report, with any edits and conclusion made in the window.
The lead and model are those that were reviewed, unless you name others.
A 12-lead record gets the standard one-page sheet.`,
		Example: `  ecglens report mitdb/233.hea --out 233.pdf
  ecglens report holter.edf --paper letter --anonymous --out holter.pdf`,
		Args: cobra.ExactArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "", "the PDF `FILE` to write")
	flags.StringVar(&f.paper, "paper", string(report.A4), "page `SIZE`: A4 or Letter")
	flags.StringVar(&f.model, "model", "", modelHelp)
	flags.BoolVar(&f.anonymous, "anonymous", false, "leave out names, the patient's id and birth date, and the file's name and comments")
	flags.BoolVar(&f.unreviewed, "unreviewed", false, "ignore saved edits, and print the machine's findings alone")
	f.add(command)
	_ = command.MarkFlagRequired("out")
	return command
}

func (f *reportFlags) run(command *cobra.Command, args []string) error {
	paper, err := report.ParsePaper(f.paper)
	if err != nil {
		return usagef("--paper: %w", err)
	}
	record, err := f.open(command, args[0])
	if err != nil {
		return err
	}
	// Only a live recording's markers are taken from the annotations, so a report can do without them.
	annotations, _ := format.Reference(record)
	reviewed := study.New(record, annotations, study.Options{NoSidecar: f.unreviewed})
	defer reviewed.Close()
	printWarnings(command, args[0], reviewed.TakeNotices())
	if err := reviewed.Snapshot().CheckOutput(f.out); err != nil {
		return err
	}
	if !format.HasECG(record) && f.lead == "" {
		return fmt.Errorf("%s has no ECG channel: name one with --lead to analyse it anyway", args[0])
	}
	if !report.IsSheet(record) {
		if err := f.analyse(command, args[0], reviewed); err != nil {
			return err
		}
	}
	warnings, err := report.Write(command.Context(), f.out, reviewed.Snapshot(), report.Options{Paper: paper, Anonymous: f.anonymous})
	printWarnings(command, f.out, warnings)
	return err
}

// analyse repeats the analysis that was reviewed, as far as the flags and the built-in models allow.
func (f *reportFlags) analyse(command *cobra.Command, path string, reviewed *study.Study) error {
	saved := reviewed.SaveStatus()
	builtin := slices.ContainsFunc(inference.Builtin(), func(card inference.Card) bool { return card.ID == saved.Model })
	if f.model == "" && saved.Model != "" && !builtin {
		printWarnings(command, path, []string{fmt.Sprintf("it was reviewed with the model %q: give that model's file with --model", saved.Model)})
		saved.Model = ""
	}
	if _, err := reviewed.Record().LeadIndex(saved.Lead); err != nil {
		saved.Lead = ""
	}
	model, err := loadModel(cmp.Or(f.model, saved.Model, inference.DefaultModel))
	if errors.Is(err, ort.ErrUnavailable) && f.model == "" {
		printWarnings(command, path, []string{"the beats are not labelled: " + err.Error()})
	} else if err != nil {
		return err
	}
	bar := newProgressBar(command.ErrOrStderr())
	defer bar.clear()
	return reviewed.Analyse(command.Context(), analysis.Options{
		Lead: cmp.Or(f.lead, saved.Lead), Model: model, Progress: func(done float64) { bar.show(done, 0, 1) },
	})
}
