package learn

import (
	"context"
	"math"
	"slices"

	"ecglens/inference"
	"ecglens/signal"
)

// The stretches that Explain hides, in ms from the beat's peak.
const (
	OcclusionFrom  = -360
	OcclusionTo    = 500
	OcclusionWidth = 100
	occlusionStep  = 20
)

// noticeablyEarly is the prematurity from which Explain also tries the beat on time.
const noticeablyEarly = 0.1

// Trial is the model's answer with one stretch of the beat replaced by a straight line.
type Trial struct {
	From, To float64 // ms from the peak
	Answer   signal.Beat
	// Loss is the fall in the log-odds of the label. Unlike a probability, it does not saturate for a confident model.
	Loss float64
}

// Explanation is what a model's label for one beat rests on.
type Explanation struct {
	Answer   signal.Beat // for the beat as it is
	Waveform Waveform
	Measures Measures
	Trials   []Trial
	// OnTime is the answer with the intervals around the beat made the usual ones. It is nil unless the beat is early.
	OnTime *signal.Beat
}

// Explain finds what the model relies on by occlusion (Zeiler and Fergus 2014): it hides one
// stretch of the signal at a time and classifies again. That works for any model and any recipe.
func Explain(ctx context.Context, model *inference.Model, s Specimen, progress func(float64)) (e *Explanation, err error) {
	e, s.Beats = &Explanation{}, slices.Clone(s.Beats)
	if e.Waveform, err = s.Waveform(); err != nil {
		return nil, err
	}
	if e.Measures, err = s.Measure(); err != nil {
		return nil, err
	}
	if e.Answer, err = s.classify(ctx, model); err != nil {
		return nil, err
	}
	sampleAt := func(ms float64) int { return s.Beat().Sample + int(math.Round(ms*s.Channel.Rate()/1000)) }
	for from := float64(OcclusionFrom); from+OcclusionWidth <= OcclusionTo; from += occlusionStep {
		trial := Trial{From: from, To: from + OcclusionWidth}
		if trial.Answer, err = s.hiding(signal.Span{Start: sampleAt(trial.From), End: sampleAt(trial.To)}).classify(ctx, model); err != nil {
			return nil, err
		}
		trial.Loss = logOdds(e.Answer, e.Answer.Class) - logOdds(trial.Answer, e.Answer.Class)
		e.Trials = append(e.Trials, trial)
		progress((trial.To - OcclusionFrom) / (OcclusionTo - OcclusionFrom))
	}
	if e.Measures.Prematurity() >= noticeablyEarly {
		onTime, err := s.retimed(e.Measures).classify(ctx, model)
		if err != nil {
			return nil, err
		}
		e.OnTime = &onTime
	}
	return e, nil
}

// classify writes the model's answer into the beat, and returns it.
func (s Specimen) classify(ctx context.Context, model *inference.Model) (signal.Beat, error) {
	err := model.Classify(ctx, s.Channel, s.Beats, s.Index, s.Index+1)
	return s.Beat(), err
}

func logOdds(beat signal.Beat, class signal.Class) float64 {
	const floor = 1e-9
	others := floor
	for other, probability := range beat.Probability {
		if signal.Class(other) != class {
			others += float64(probability)
		}
	}
	return math.Log((float64(beat.Probability[class]) + floor) / others)
}

// Reliance returns the mean loss of the trials that hide an instant, or 0 where hiding it helps the label.
func (e *Explanation) Reliance(ms float64) float64 {
	sum, count := 0.0, 0.0
	for _, trial := range e.Trials {
		if ms >= trial.From && ms < trial.To {
			sum, count = sum+trial.Loss, count+1
		}
	}
	return max(sum, 0) / max(count, 1)
}

// Strongest returns the trial that costs the label most.
func (e *Explanation) Strongest() Trial {
	strongest := e.Trials[0]
	for _, trial := range e.Trials {
		if trial.Loss > strongest.Loss {
			strongest = trial
		}
	}
	return strongest
}
