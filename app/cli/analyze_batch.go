package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"ecglens/app/analysis"
	"ecglens/app/corpus"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/signal/format"
)

// job is one file of a batch.
type job struct {
	path, name string
	err        error // known before it starts
	fraction   float64
}

// batch analyses files on every core and reports each as it ends.
type batch struct {
	command *cobra.Command
	flags   *analyzeFlags
	read    format.Options
	model   *inference.Model
	bar     *progressBar
	jobs    []*job

	mutex        sync.Mutex
	progress     float64 // the sum of the jobs' fractions
	done, failed int
	lastError    error
}

// list makes a job of each record. Two of one name would overwrite each other's results, so the later gets a number.
func (b *batch) list(args []string) {
	taken := map[string]bool{}
	for _, arg := range args {
		paths, err := corpus.Expand([]string{arg})
		if err != nil {
			b.jobs = append(b.jobs, &job{path: arg, err: err})
		}
		for _, path := range paths {
			if main := recordPath(path); !taken[main] {
				taken[main] = true
				b.jobs = append(b.jobs, &job{path: path, name: uniqueName(main, taken)})
			}
		}
	}
}

// recordPath is the same for every file of one WFDB record, and for its bare name.
func recordPath(path string) string {
	path, _ = filepath.Abs(path)
	headers := []string{path + ".hea"}
	if extension := filepath.Ext(path); slices.Contains([]string{".dat", ".atr"}, extension) {
		headers = append(headers, strings.TrimSuffix(path, extension)+".hea")
	}
	for _, header := range headers {
		if _, err := os.Stat(header); err == nil {
			return header
		}
	}
	return path
}

func uniqueName(path string, taken map[string]bool) string {
	base := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	name := base
	for number := 2; taken[strings.ToLower(name)]; number++ {
		name = fmt.Sprintf("%s-%d", base, number)
	}
	taken[strings.ToLower(name)] = true
	return name
}

func (b *batch) analyse(j *job) error {
	ctx := b.command.Context()
	if j.err != nil || ctx.Err() != nil {
		return j.err
	}
	record, err := format.Open(j.path, b.read)
	if err != nil {
		return nameRateFlag(err)
	}
	defer record.Close()
	prefix := filepath.Join(b.flags.out, j.name)
	result, err := analysis.Run(ctx, record, analysis.Options{
		Lead: b.flags.lead, Model: b.model, Progress: func(fraction float64) { b.advance(j, fraction) },
	})
	if err == nil {
		err = result.WriteFiles(prefix, record, b.flags.limits)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", j.path, err)
	}
	b.bar.interrupt(func() {
		printWarnings(b.command, j.path, record.Warnings)
		fmt.Fprintf(b.command.OutOrStdout(), "%s: %s in lead %s -> %s.*\n", j.path, countBeats(result.Beats), record.Leads[result.Lead].Name, prefix)
	})
	return nil
}

func countBeats(beats []signal.Beat) string {
	if len(beats) == 0 {
		return "no beats"
	}
	var counts [signal.NumClasses]int
	for _, beat := range beats {
		counts[beat.Class]++
	}
	return fmt.Sprintf("%d beats (N %d, S %d, V %d, F %d, Q %d)", len(beats), counts[0], counts[1], counts[2], counts[3], counts[4])
}

func (b *batch) advance(j *job, fraction float64) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.progress, j.fraction = b.progress+fraction-j.fraction, fraction
	b.bar.show(b.progress/float64(len(b.jobs)), b.done, len(b.jobs))
}

func (b *batch) finish(j *job, err error) {
	b.mutex.Lock()
	b.done++
	if err != nil {
		b.failed, b.lastError = b.failed+1, err
	}
	b.mutex.Unlock()
	if err != nil && len(b.jobs) > 1 {
		b.bar.interrupt(func() { fmt.Fprintln(b.command.ErrOrStderr(), "ecglens:", err) })
	}
	b.advance(j, 1)
}
