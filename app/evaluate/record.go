package evaluate

import (
	"context"
	"fmt"
	"slices"

	"ecglens/app/analysis"
	"ecglens/app/corpus"
	"ecglens/app/templates"
	"ecglens/inference"
	"ecglens/inference/protocol"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

// Record is the score of one record.
type Record struct {
	Totals
	Path, Name string
	Lead       string
	Rate       float64
	// Trained means that the model learned from this record.
	Trained  bool
	Warnings []string
	// Pairs index Reference and Found, and hold only the beats that were scored.
	Reference, Found []signal.Beat
	Pairs            []score.Pair
}

func scoreEntry(ctx context.Context, entry corpus.Entry, options Options) (*Record, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	record, err := entry.Open(options.Read)
	if err != nil {
		return nil, err
	}
	defer record.Close()
	found, err := label(ctx, record, options)
	if err == nil && options.Assisted > 0 {
		found.Beats, err = templates.Assist(ctx, record.Channel(found.Lead), found.Beats, record.Beats, options.Assisted)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", entry.Path, err)
	}
	return compare(record, found, options.Model.Card), nil
}

func compare(record *corpus.Record, found *analysis.Result, card inference.Card) *Record {
	scored := &Record{
		Path: record.Path, Name: record.Name, Lead: record.Leads[found.Lead].Name, Rate: record.Rate,
		Trained: card.TrainedOnRecord(record.Record), Warnings: record.Warnings,
		Reference: record.Beats, Found: found.Beats,
	}
	if record.Parts != nil {
		scored.Pairs = testPairs(record, card)
	} else {
		scored.Pairs = score.Match(record.Beats, found.Beats, record.Rate, score.SkippedSpans(record.Annotations, record.Length))
		scored.AF = compareAF(record, found)
	}
	scored.Confusion = score.Tally(scored.Pairs, record.Beats, found.Beats)
	scored.Calibration = score.Calibrate(scored.Pairs, record.Beats, found.Beats)
	return scored
}

func label(ctx context.Context, record *corpus.Record, options Options) (*analysis.Result, error) {
	if !options.AtReference {
		return analysis.Run(ctx, record.Record, analysis.Options{Lead: options.Lead, Model: options.Model})
	}
	lead, err := record.ChooseLead(ctx, options.Lead)
	if err != nil {
		return nil, err
	}
	beats := record.Positions()
	spans := []signal.Span{{End: len(beats)}}
	if record.Parts != nil {
		spans = protocol.Spans(record.Parts, protocol.Test)
	}
	return &analysis.Result{Lead: lead, Beats: beats}, options.Model.ClassifySpans(ctx, record.Channel(lead), beats, spans)
}

// testPairs pairs each test beat of a published protocol with itself. Like the
// papers, it leaves out the classes that the model does not have.
func testPairs(record *corpus.Record, card inference.Card) []score.Pair {
	classes, _ := card.BeatClasses()
	var pairs []score.Pair
	for i, part := range record.Parts {
		if part == protocol.Test && slices.Contains(classes, record.Beats[i].Class) {
			pairs = append(pairs, score.Pair{Reference: i, Found: i})
		}
	}
	return pairs
}

// compareAF gives no score where the annotations say nothing of the rhythm. Flutter counts as not AF.
func compareAF(record *corpus.Record, found *analysis.Result) score.Duration {
	if !score.HasRhythms(record.Annotations) && !record.DeclaresNoAF() {
		return score.Duration{}
	}
	var episodes []signal.Span
	for _, event := range rhythm.Events(found.Rhythm(record.Record, rhythm.DefaultLimits())) {
		if event.Kind == signal.AtrialFibrillation {
			episodes = append(episodes, event.Span)
		}
	}
	return score.CompareSpans(score.RhythmSpans(record.Annotations, record.Length, score.Fibrillation), episodes, record.Rate)
}
