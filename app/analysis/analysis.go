// Package analysis is the one pipeline from a record to labelled beats, shared by the window and the command line.
package analysis

import (
	"context"
	"fmt"
	"slices"
	"time"

	"ecglens/inference"
	"ecglens/signal"
	"ecglens/signal/quality"
	"ecglens/signal/rhythm"
)

const (
	// detectionShare is the part of the progress that finding the beats takes.
	detectionShare = 0.4
	// partialInterval spaces partial results, each of which copies every beat.
	partialInterval = 400 * time.Millisecond
	// stepDuration is how long a step of classification should take between reports.
	stepDuration = 150 * time.Millisecond
)

// Options say how to analyse a record. The callbacks may be nil, and run on the analysis's goroutines.
type Options struct {
	Lead  string           // empty chooses the best
	Model *inference.Model // nil leaves the beats unlabelled
	// Progress receives the fraction done.
	Progress func(float64)
	// Partial receives all the beats while their labels fill in, and may keep them.
	Partial func(Result)
}

// Result is what the machine found in one lead.
type Result struct {
	Lead       int
	Model      string // the model's id; empty without one
	Beats      []signal.Beat
	Unreadable []signal.Span
	Flutter    []signal.Span // suspected ventricular flutter or fibrillation
}

// Rhythm returns the result as the input of the rhythm findings.
func (r *Result) Rhythm(record *signal.Record, limits rhythm.Limits) rhythm.Input {
	return rhythm.Input{
		Beats: r.Beats, Rate: record.Rate, Length: record.Length,
		Unreadable: r.Unreadable, Flutter: r.Flutter, Limits: limits,
	}
}

// ChooseLead returns the lead with the given name, or the best one when name is empty.
func ChooseLead(ctx context.Context, record *signal.Record, name string) (int, error) {
	if name != "" {
		return record.LeadIndex(name)
	}
	return quality.BestLead(ctx, record)
}

// Run finds and labels the beats of a record.
func Run(ctx context.Context, record *signal.Record, options Options) (*Result, error) {
	if options.Progress == nil {
		options.Progress = func(float64) {}
	}
	lead, err := ChooseLead(ctx, record, options.Lead)
	if err != nil {
		return nil, err
	}
	channel := record.Channel(lead)
	scan, err := quality.Scan(ctx, channel, func(done float64) { options.Progress(done * detectionShare) })
	if err != nil {
		return nil, fmt.Errorf("finding beats: %w", err)
	}
	result := &Result{Lead: lead, Beats: scan.Beats, Unreadable: scan.Unreadable, Flutter: scan.Flutter}
	if options.Model != nil {
		result.Model = options.Model.Card.ID
		if err := classify(ctx, channel, result, options); err != nil {
			return nil, fmt.Errorf("labelling beats: %w", err)
		}
	}
	options.Progress(1)
	return result, nil
}

// classify labels the beats in steps that grow until each takes stepDuration,
// since models differ a thousandfold in speed.
func classify(ctx context.Context, channel signal.Channel, result *Result, options Options) error {
	var lastPartial time.Time
	step := 128
	for done := 0; done < len(result.Beats); {
		if options.Partial != nil && time.Since(lastPartial) > partialInterval {
			partial := *result
			partial.Beats = slices.Clone(result.Beats)
			options.Partial(partial)
			lastPartial = time.Now()
		}
		began, end := time.Now(), min(done+step, len(result.Beats))
		if err := options.Model.Classify(ctx, channel, result.Beats, done, end); err != nil {
			return err
		}
		if time.Since(began) < stepDuration {
			step *= 4
		}
		done = end
		options.Progress(detectionShare + (1-detectionShare)*float64(done)/float64(len(result.Beats)))
	}
	return nil
}
