// Package evaluate scores a beat model against reference annotations, over a record or a database.
package evaluate

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"ecglens/app/corpus"
	"ecglens/inference"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/format"
)

// PaperSplit is the split that stands for the test part of the model's own published protocol.
const PaperSplit = "paper"

// Options say what to score and how.
type Options struct {
	Model *inference.Model
	// Split is empty for every record, "ds1", "ds2" or PaperSplit.
	Split string
	// AtReference places beats where the annotations have them, as the papers do.
	AtReference bool
	// Assisted is the number of templates a record that a simulated reviewer labels.
	Assisted int
	Lead     string
	Read     format.Options
	// Progress, if set, is called after each record, one call at a time.
	Progress func(done, total int)
}

// Totals are scores that pool over records.
type Totals struct {
	Confusion   score.Confusion
	Calibration score.Calibration
	// AF compares episodes with the rhythm annotations, in records that have any.
	AF score.Duration
}

func (t *Totals) add(other Totals) {
	t.Confusion.Add(other.Confusion)
	t.Calibration.Add(other.Calibration)
	t.AF.Add(other.AF)
}

// Result is the score of a set of records.
type Result struct {
	Totals
	Model       inference.Card
	Split       string
	AtReference bool
	Assisted    int
	Records     []Record
	// FromCard means that Confusion is the model's own test matrix, for want of reference labels.
	FromCard bool
	// Warnings name skipped records, and those the model was trained on.
	Warnings []string
}

// Classes returns the classes that the model can give, over which its macro F1 is taken.
func (r *Result) Classes() []signal.Class {
	classes, _ := r.Model.BeatClasses()
	slices.Sort(classes)
	return classes
}

// Method says how the beats were placed and labelled, which every figure must state.
func (r *Result) Method() string {
	if r.FromCard && r.Model.Test != nil {
		return "from its card: " + r.Model.Test.Description
	}
	method := "end to end"
	if r.AtReference {
		method = "at reference"
	}
	if r.Assisted > 0 {
		method += fmt.Sprintf(", with up to %d templates a record labelled from the reference", r.Assisted)
	}
	return method
}

// TrainedOn names the scored records that the model was trained on.
func (r *Result) TrainedOn() []string {
	names := []string{}
	for _, record := range r.Records {
		if record.Trained {
			names = append(names, record.Name)
		}
	}
	return names
}

// Caution says that the model has seen the scored patients, and is empty when it has not.
func (r *Result) Caution() string {
	const mostNamed = 4
	trained := r.TrainedOn()
	names := strings.Join(trained, " ")
	switch {
	case len(trained) == 0:
		return ""
	case len(trained) > mostNamed:
		names = fmt.Sprintf("%d of these %d records", len(trained), len(r.Records))
	}
	return fmt.Sprintf("%s was trained on %s: a new patient may score lower", r.Model.ID, names)
}

// Run scores the records at paths, each a file or a folder, on every core.
// Among several records, those without reference beats are skipped with a warning.
func Run(ctx context.Context, paths []string, options Options) (*Result, error) {
	split := options.Split
	if split == PaperSplit {
		if split = options.Model.Card.Split; split == "" {
			return nil, fmt.Errorf("the card of model %s names no published split", options.Model.Card.ID)
		}
		options.AtReference = true
	}
	entries, missing, err := corpus.Select(paths, split, options.Read)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(entry corpus.Entry) bool { return !entry.HasTestBeats() })
	result := &Result{Model: options.Model.Card, Split: options.Split, AtReference: options.AtReference, Assisted: options.Assisted}
	if len(missing) > 0 {
		result.Warnings = append(result.Warnings, "the split lacks these records: "+strings.Join(missing, " "))
	}
	records, err := scoreAll(ctx, entries, options)
	if err != nil {
		return nil, err
	}
	result.collect(entries, records)
	if len(result.Records) == 0 {
		return nil, fmt.Errorf("%s: %w", strings.Join(paths, ", "), corpus.ErrNoReference)
	}
	return result, nil
}

// scoreAll leaves nil for an entry without a reference.
func scoreAll(ctx context.Context, entries []corpus.Entry, options Options) ([]*Record, error) {
	records := make([]*Record, len(entries))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var reporting sync.Mutex
	done := 0
	for i, entry := range entries {
		group.Go(func() (err error) {
			if records[i], err = scoreEntry(ctx, entry, options); err != nil && !errors.Is(err, corpus.ErrNoReference) {
				return err
			}
			reporting.Lock()
			defer reporting.Unlock()
			if done++; options.Progress != nil {
				options.Progress(done, len(entries))
			}
			return nil
		})
	}
	return records, group.Wait()
}

func (r *Result) collect(entries []corpus.Entry, records []*Record) {
	for i, record := range records {
		if record == nil {
			r.Warnings = append(r.Warnings, fmt.Sprintf("skipped %s: %v", entries[i].Path, corpus.ErrNoReference))
			continue
		}
		r.Records = append(r.Records, *record)
		r.add(record.Totals)
		for _, warning := range record.Warnings {
			r.Warnings = append(r.Warnings, record.Path+": "+warning)
		}
	}
	if caution := r.Caution(); caution != "" {
		r.Warnings = append(r.Warnings, caution)
	}
}
