package learn

import (
	"context"
	"math"
	"slices"

	"ecglens/inference"
	"ecglens/signal"
)

// The part of a beat that Explain examines, in ms from its peak.
const (
	OcclusionFrom = -360
	OcclusionTo   = 500
)

// occlusions are the widths of the hidden stretches and the steps between them, in ms. Narrow ones
// place a sign. Wide ones are needed where a beat has several signs, of which any one would do.
var occlusions = []struct{ width, step float64 }{{100, 20}, {340, 40}}

// noticeablyEarly is the prematurity from which Explain also tries the beat on time.
const noticeablyEarly = 0.1

// Trial is the model's answer with one stretch of the beat hidden.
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
	// ByUsual says that the usual beat took the place of each hidden stretch, and not a straight line.
	ByUsual bool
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
	// To a model that compares beats, a straight line is as odd as an ectopic beat.
	var cover Waveform
	if e.ByUsual = e.Answer.Class != signal.N && len(e.Measures.Usual.Samples) > 0; e.ByUsual {
		cover = e.Measures.Usual
	}
	for _, size := range occlusions {
		for from := float64(OcclusionFrom); from+size.width <= OcclusionTo; from += size.step {
			e.Trials = append(e.Trials, Trial{From: from, To: from + size.width})
		}
	}
	for i := range e.Trials {
		trial := &e.Trials[i]
		if trial.Answer, err = s.hiding(trial.From, trial.To, cover).classify(ctx, model); err != nil {
			return nil, err
		}
		trial.Loss = logOdds(e.Answer, e.Answer.Class) - logOdds(trial.Answer, e.Answer.Class)
		progress(float64(i+1) / float64(len(e.Trials)))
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

// Strongest returns the trial that costs the label most, but a wide one only if no narrow one changes the label.
func (e *Explanation) Strongest() Trial {
	strongest := e.Trials[0]
	for _, trial := range e.Trials {
		if trial.To-trial.From > strongest.To-strongest.From && strongest.Answer.Class != e.Answer.Class {
			break
		}
		if trial.Loss > strongest.Loss {
			strongest = trial
		}
	}
	return strongest
}
