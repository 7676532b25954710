package cli

import (
	"fmt"
	"os"
	"runtime"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"ecglens/inference"
	"ecglens/signal/rhythm"
)

func init() { register(newAnalyzeCommand) }

type analyzeFlags struct {
	readFlags
	model, out string
	limits     rhythm.Limits
}

func newAnalyzeCommand() *cobra.Command {
	f := analyzeFlags{limits: rhythm.DefaultLimits()}
	command := &cobra.Command{
		Use:   "analyze FILE|DIR... --out DIR",
		Short: "Find and label every beat",
		Long: `Finds and labels the beats of each record NAME, and writes
  NAME.beats.csv     sample,time_s,label,confidence
  NAME.lens          the same beats as WFDB annotations
  NAME.summary.json  counts, events, heart rate and its variability
Reference annotations are never read. One bad file does not stop the others.`,
		Example: `  ecglens analyze mitdb/233.hea --out results
  ecglens analyze mitdb --model cwt-hos --out results
  ecglens analyze capture.csv --rate 125 --out results`,
		Args: cobra.MinimumNArgs(1),
		RunE: f.run,
	}
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "", "`DIR` for the results")
	flags.StringVar(&f.model, "model", inference.DefaultModel, modelHelp)
	flags.Float64Var(&f.limits.PauseSeconds, "pause", f.limits.PauseSeconds, "an interval over `SECONDS` is a pause")
	flags.Float64Var(&f.limits.BradycardiaBPM, "bradycardia", f.limits.BradycardiaBPM, "a sustained rate under `BPM` is bradycardia")
	flags.Float64Var(&f.limits.TachycardiaBPM, "tachycardia", f.limits.TachycardiaBPM, "a sustained rate over `BPM` is tachycardia")
	f.add(command)
	_ = command.MarkFlagRequired("out")
	return command
}

func (f *analyzeFlags) run(command *cobra.Command, args []string) error {
	if l := f.limits; !(l.PauseSeconds > 0 && l.BradycardiaBPM > 0 && l.BradycardiaBPM < l.TachycardiaBPM) {
		return usagef("--pause and --bradycardia must be positive, and --tachycardia above --bradycardia")
	}
	read, err := f.options()
	if err != nil {
		return err
	}
	model, err := loadModel(f.model)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(f.out, 0o777); err != nil {
		return fmt.Errorf("cannot make the output folder: %w", err)
	}
	b := &batch{command: command, flags: f, read: read, model: model, bar: newProgressBar(command.ErrOrStderr())}
	b.list(args)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, job := range b.jobs {
		group.Go(func() error {
			b.finish(job, b.analyse(job))
			return command.Context().Err()
		})
	}
	err = group.Wait()
	b.bar.clear()
	switch {
	case err != nil || b.failed == 0:
		return err
	case len(b.jobs) == 1:
		return b.lastError
	}
	return fmt.Errorf("%d of %d files could not be analysed", b.failed, len(b.jobs))
}
