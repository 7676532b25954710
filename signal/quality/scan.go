// Package quality judges which parts of a lead can be read, and which lead reads best.
package quality

import (
	"context"
	"errors"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

// Result is a lead's beats, with the stretches that have none for a reason.
type Result struct {
	Beats      []signal.Beat
	Unreadable []signal.Span
	Flutter    []signal.Span // suspected ventricular flutter or fibrillation
}

// Scan finds a channel's beats. Progress, if not nil, hears the share done.
func Scan(ctx context.Context, channel signal.Channel, progress func(float64)) (Result, error) {
	beats, err := qrs.Detect(ctx, channel, progress)
	if err == nil && len(beats) == 0 && channel.Length() > 0 {
		return Result{Unreadable: []signal.Span{{End: channel.Length()}}}, nil
	}
	return Result{Beats: beats}, err
}

// BestLead returns the lead to analyse.
func BestLead(_ context.Context, record *signal.Record) (int, error) {
	for i, lead := range record.Leads {
		if !lead.NotECG {
			return i, nil
		}
	}
	return 0, errors.New("the record has no ECG lead")
}
