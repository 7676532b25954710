// Package diagnose is what a user does with a 12-lead record, without widgets:
// findings in plain words, intervals, the printed sheet's layouts, and scoring a model on a database.
package diagnose

import (
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"ecglens/inference/diagnosis"
	"ecglens/signal"
	"ecglens/signal/leads"
	"ecglens/signal/waves"
)

// ErrNoBeats means that a record has its twelve leads but no heartbeat that repeats.
var ErrNoBeats = errors.New("no repeating heartbeat was found, so the record is noise or a rhythm that the models do not know")

// Suits reports whether a record has the twelve standard leads, stored or derivable.
func Suits(record *signal.Record) bool { return leads.Match(record).Complete() }

// Models loads diagnosis models by id or path; with none named, both built-in ones.
func Models(idsOrPaths ...string) ([]*diagnosis.Model, error) {
	if len(idsOrPaths) == 0 {
		idsOrPaths = []string{diagnosis.SuperclassModel, diagnosis.RhythmModel}
	}
	models := make([]*diagnosis.Model, len(idsOrPaths))
	var group errgroup.Group
	for i, name := range idsOrPaths {
		group.Go(func() (err error) {
			models[i], err = diagnosis.Load(name)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return models, nil
}

// Result is the diagnosis of a record.
type Result struct {
	// Findings holds every class of every model, positive or not, in the cards' order.
	Findings []Finding
	// Waves was measured on Span: the first ten seconds in which every lead can be read.
	Waves *waves.Result
	Span  signal.Span
	// Notes are sentences on how the record was read, to show beside the findings.
	Notes []string
}

// Run diagnoses a record. Where it gives no diagnosis the error says why, and
// is a *diagnosis.LeadError if leads are at fault. The sheet and waves.Measure still work then.
func Run(ctx context.Context, record *signal.Record, models []*diagnosis.Model) (*Result, error) {
	input, err := diagnosis.ReadInput(ctx, record)
	if err != nil {
		return nil, err
	}
	result := &Result{Notes: notes(record, input)}
	var group errgroup.Group
	group.Go(func() error { return result.measure(ctx, record, input) })
	scores := make([][]diagnosis.Score, len(models))
	for i, model := range models {
		group.Go(func() (err error) {
			if scores[i], err = model.Score(ctx, input); err != nil {
				return fmt.Errorf("model %s: %w", model.Card.ID, err)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	for i, model := range models {
		for class, score := range scores[i] {
			result.Findings = append(result.Findings, Finding{
				Code: model.Card.Classes[class], Score: score, Threshold: model.Card.Thresholds[class], Model: model, class: class,
			})
		}
	}
	return result, nil
}

// measure takes the first window that has a median beat.
func (r *Result) measure(ctx context.Context, record *signal.Record, input diagnosis.Input) error {
	for _, window := range input.Windows {
		measured, err := waves.Measure(ctx, record, window.Span)
		if err != nil {
			return err
		}
		if measured.Averaged > 0 {
			r.Waves, r.Span = measured, window.Span
			return nil
		}
	}
	return ErrNoBeats
}

func notes(record *signal.Record, input diagnosis.Input) []string {
	var notes []string
	if derived := leads.Match(record).Derived(); len(derived) > 0 {
		notes = append(notes, "Derived from the other limb leads: "+leads.Join(derived)+".")
	}
	seconds, windows := record.Seconds(record.Length), len(input.Windows)+input.Skipped
	switch {
	case seconds < diagnosis.WindowSeconds-0.1:
		notes = append(notes, fmt.Sprintf("The record lasts %.1f s and was repeated to 10 s, so findings on rhythm are less sure.", seconds))
	case seconds > diagnosis.MaxWindows*diagnosis.WindowSeconds+1:
		notes = append(notes, fmt.Sprintf("Findings rest on %d windows of 10 s spread over the record; what lies between them was not read.", windows))
	case windows > 1:
		notes = append(notes, fmt.Sprintf("Findings rest on %d windows of 10 s.", windows))
	}
	if input.Skipped > 0 {
		notes = append(notes, fmt.Sprintf("Windows left out because a lead was flat or not recorded: %d.", input.Skipped))
	}
	return notes
}
