package evaluate

import (
	"context"
	"slices"

	"ecglens/app/analysis"
	"ecglens/app/corpus"
	"ecglens/app/study"
	"ecglens/inference"
)

// labellingStep is the number of beats labelled between reports of progress.
const labellingStep = 2048

// OfCard returns a model's own test result.
func OfCard(card inference.Card) *Result {
	result := &Result{Model: card, FromCard: true, AtReference: card.Test == nil || card.Test.Missed == nil}
	result.Confusion, _ = card.TestConfusion()
	return result
}

// OfStudy scores a model on an analysed study's beats, in its lead and without
// the reviewer's edits. Where the study has no reference the matrix is the
// card's, and the record's labels serve only to compare models.
func OfStudy(ctx context.Context, snapshot *study.Snapshot, model *inference.Model, atReference bool, progress func(float64)) (*Result, error) {
	record := &corpus.Record{Record: snapshot.Record, Annotations: snapshot.Annotations, Beats: snapshot.Reference}
	found := &analysis.Result{Lead: snapshot.Lead, Beats: snapshot.Machine, Unreadable: snapshot.Unreadable, Flutter: snapshot.Flutter}
	atReference = atReference && len(record.Beats) > 0
	if atReference || snapshot.Model != model.Card.ID {
		if found.Beats = slices.Clone(found.Beats); atReference {
			found.Beats = record.Positions()
		}
		for from := 0; from < len(found.Beats); from += labellingStep {
			progress(float64(from) / float64(len(found.Beats)))
			if err := model.Classify(ctx, snapshot.Channel(), found.Beats, from, min(from+labellingStep, len(found.Beats))); err != nil {
				return nil, err
			}
		}
	}
	scored := compare(record, found, model.Card)
	if len(record.Beats) == 0 {
		result := OfCard(model.Card)
		scored.Trained, result.Records = false, []Record{*scored}
		return result, nil
	}
	return &Result{Totals: scored.Totals, Model: model.Card, AtReference: atReference, Records: []Record{*scored}}, nil
}
