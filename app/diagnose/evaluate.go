package diagnose

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"ecglens/inference"
	"ecglens/inference/diagnosis"
	"ecglens/inference/diagnosis/database"
	"ecglens/inference/diagnosis/multilabel"
	"ecglens/signal"
	"ecglens/signal/format"
)

// IsDatabase reports whether a folder holds PTB-XL or CPSC2018.
func IsDatabase(folder string) bool { return database.Recognise(folder) }

// EvaluateOptions choose what Evaluate scores.
type EvaluateOptions struct {
	// Model is an id or path; empty for the built-in model that fits the database.
	Model string
	// Split is "all" or "fold1" to "fold10". Empty or "paper" means the test
	// fold, or all of a database that is not PTB-XL and is new to the model.
	Split string
	// Progress, if not nil, hears how many records are done.
	Progress func(done, total int)
}

// Evaluation is a model's result on a database.
type Evaluation struct {
	Card inference.Card
	// Description says which records were scored.
	Description string
	multilabel.Measures
	// Cases holds the records scored, and Paths the file of each. Both are nil in a card's own result.
	Cases []multilabel.Case
	Paths []string
	// Records is the number of records scored.
	Records int
	// Notes are sentences to read beside the figures, and Skipped the reason for each record left out.
	Notes, Skipped []string
	// Trained is set if the model learned from some of the records.
	Trained bool
}

// Behind lists the files behind a cell of a label's confusion matrix.
func (e *Evaluation) Behind(label int, truth, positive bool) []string {
	var paths []string
	for i, c := range e.Cases {
		if c.Truth[label] == truth && (c.Probability[label] >= e.Card.Thresholds[label]) == positive {
			paths = append(paths, e.Paths[i])
		}
	}
	return paths
}

// Evaluate scores a model on a PTB-XL or CPSC2018 folder. A record that cannot be diagnosed is left out and listed.
func Evaluate(ctx context.Context, folder string, options EvaluateOptions) (*Evaluation, error) {
	source, err := database.Open(folder)
	if err != nil {
		return nil, err
	}
	if options.Model == "" {
		options.Model = map[string]string{database.PTBXL: diagnosis.SuperclassModel, database.CPSC: diagnosis.RhythmModel}[source.Name]
	}
	model, err := diagnosis.Load(options.Model)
	if err != nil {
		return nil, err
	}
	evaluation := &Evaluation{Card: model.Card}
	entries, err := evaluation.choose(source, options.Split)
	if err != nil {
		return nil, err
	}
	if entries = evaluation.present(entries); len(entries) == 0 {
		return nil, fmt.Errorf("%s holds no file of %s", folder, evaluation.Description)
	}
	if err := evaluation.score(ctx, model, entries, options.Progress); err != nil {
		return nil, err
	}
	if evaluation.Records = len(evaluation.Cases); evaluation.Records == 0 {
		return nil, fmt.Errorf("no record could be scored: %s", evaluation.Skipped[0])
	}
	evaluation.Measures = multilabel.Measure(evaluation.Cases, model.Card.Thresholds)
	return evaluation, nil
}

// present drops the records that a partial download lacks.
func (e *Evaluation) present(entries []database.Entry) []database.Entry {
	listed := len(entries)
	entries = slices.DeleteFunc(entries, func(entry database.Entry) bool {
		_, err := os.Stat(entry.Path)
		return errors.Is(err, fs.ErrNotExist)
	})
	if len(entries) < listed {
		e.Notes = append(e.Notes, fmt.Sprintf("The folder holds only %d of the %d records that its table lists for this split.", len(entries), listed))
	}
	return entries
}

func (e *Evaluation) score(ctx context.Context, model *diagnosis.Model, entries []database.Entry, progress func(done, total int)) error {
	scores, failures := make([][]diagnosis.Score, len(entries)), make([]error, len(entries))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	var counting sync.Mutex
	done := 0
	for i, entry := range entries {
		group.Go(func() error {
			if ctx.Err() == nil {
				scores[i], failures[i] = scoreFile(ctx, model, entry.Path)
			}
			counting.Lock()
			defer counting.Unlock()
			if done++; progress != nil {
				progress(done, len(entries))
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, entry := range entries {
		if failures[i] != nil {
			e.Skipped = append(e.Skipped, failures[i].Error())
			continue
		}
		var c multilabel.Case
		for class, score := range scores[i] {
			c.Truth, c.Probability = append(c.Truth, entry.Has(e.Card.Classes[class])), append(c.Probability, score.Probability)
		}
		e.Cases, e.Paths = append(e.Cases, c), append(e.Paths, entry.Path)
	}
	return nil
}

func scoreFile(ctx context.Context, model *diagnosis.Model, path string) ([]diagnosis.Score, error) {
	record, err := OpenEntry(path)
	if err != nil {
		return nil, err
	}
	defer record.Close()
	input, err := diagnosis.ReadInput(ctx, record)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model.Score(ctx, input)
}

// OpenEntry opens a record of either database. CPSC2018's original MATLAB
// files state neither rate nor unit; they hold millivolts at 500 Hz.
func OpenEntry(path string) (*signal.Record, error) {
	record, err := format.Open(path, format.Options{})
	if errors.Is(err, format.ErrNoRate) {
		return format.Open(path, format.Options{Rate: 500, Unit: signal.Millivolt})
	}
	return record, err
}
