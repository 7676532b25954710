package learn

import (
	"context"

	"ecglens/app/analysis"
	"ecglens/inference"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

// Verdict is the ordinary analysis of a strip whose true labels are known, which the analysis does not see.
type Verdict struct {
	// Found has the analysis's beat for each of the strip's, or nil where it found none.
	Found     []*signal.Beat
	Confusion score.Confusion
	Events    []signal.Event
}

// Judge detects and labels the beats of the strip's lead.
func Judge(ctx context.Context, model *inference.Model, strip *Strip) (*Verdict, error) {
	record := strip.Channel.Record
	result, err := analysis.Run(ctx, record, analysis.Options{Lead: record.Leads[strip.Channel.Lead].Name, Model: model})
	if err != nil {
		return nil, err
	}
	pairs := score.Match(strip.Beats, result.Beats, record.Rate, nil)
	verdict := &Verdict{
		Found: make([]*signal.Beat, len(strip.Beats)), Confusion: score.Tally(pairs, strip.Beats, result.Beats),
		Events: rhythm.Events(result.Rhythm(record, rhythm.DefaultLimits())),
	}
	for _, pair := range pairs {
		if pair.Reference != score.None && pair.Found != score.None {
			verdict.Found[pair.Reference] = &result.Beats[pair.Found]
		}
	}
	return verdict, nil
}
