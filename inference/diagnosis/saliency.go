package diagnosis

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/leads"
	"ecglens/signal/waves"
)

// Part is a phase of the heartbeat, worded to stand in a sentence.
type Part string

// The parts. A record without beats has only the last.
const (
	Diastole   Part = "baseline between beats"
	Atrial     Part = "P wave and PR segment"
	Complex    Part = "QRS complex"
	STSegment  Part = "ST segment"
	TWave      Part = "T wave"
	WholeTrace Part = "whole trace"
)

// Evidence is one part of the heartbeat in one lead, and how much a finding rests on it.
type Evidence struct {
	Lead leads.Lead
	Part Part
	// Spans holds the part's place in each beat concerned, in samples of the record.
	Spans []signal.Span
	// Weight is the fall in the finding's log odds when the spans are blanked.
	Weight float64
}

// maxEpisodes is the most premature beats that are singled out in a window.
const maxEpisodes = 6

// Explain finds, by occlusion, what speaks for a class in the ten seconds from
// sample start, strongest first. A sign that every beat shows would survive the
// loss of any one, so each part is blanked in all beats at once. For premature
// beats, only the beats without which the finding would fall are searched.
func (m *Model) Explain(ctx context.Context, record *signal.Record, start, class int) ([]Evidence, error) {
	standard, err := Standard(record)
	if err != nil {
		return nil, err
	}
	window, err := ReadWindow(standard, start)
	if err != nil {
		return nil, err
	}
	marks, err := waves.Measure(ctx, record, window.Span)
	if err != nil {
		return nil, err
	}
	probe := newOcclusion(m, class, window, record)
	beats := partsOfBeats(marks, window.Span, record.Rate)
	if episodic(m.Card.Classes[class]) {
		if beats, err = probe.episodes(ctx, beats); err != nil {
			return nil, err
		}
	}
	return probe.weigh(ctx, beats)
}

// beatParts holds where each part of one beat lies in the record.
type beatParts map[Part]signal.Span

func partsOfBeats(marks *waves.Result, within signal.Span, rate float64) []beatParts {
	if !marks.QRS.Present() {
		return []beatParts{{WholeTrace: within}}
	}
	// Typical places stand in for waves that could not be marked.
	const typicalPR, typicalQT, margin = 0.2 * waves.Rate, 0.4 * waves.Rate, 0.01 * waves.Rate
	pOnset, tEnd := cmp.Or(marks.P.Onset, marks.QRS.Onset-typicalPR), cmp.Or(marks.T.End, marks.QRS.Onset+typicalQT)
	stEnd := marks.QRS.End + (tEnd-marks.QRS.End)*2/5
	beats, reached := make([]beatParts, len(marks.Beats)), within.Start
	for i, beat := range marks.Beats {
		limit := within.End
		if i+1 < len(marks.Beats) {
			limit = min(limit, marks.Beats[i+1]+int(float64(marks.QRS.Onset-margin-marks.Anchor)*rate/waves.Rate))
		}
		upTo := func(mark int) signal.Span {
			from := reached
			reached = max(from, min(beat+int(float64(mark-marks.Anchor)*rate/waves.Rate), limit))
			return signal.Span{Start: from, End: reached}
		}
		beats[i] = beatParts{
			Diastole: upTo(pOnset - margin), Atrial: upTo(marks.QRS.Onset - margin),
			Complex: upTo(marks.QRS.End + margin), STSegment: upTo(stEnd), TWave: upTo(tEnd),
		}
	}
	return beats
}

// occlusion scores a window with stretches of it blanked.
type occlusion struct {
	model  *Model
	class  int
	window Window
	record *signal.Record
	levels [leads.Count]float32 // each lead's baseline
}

func newOcclusion(model *Model, class int, window Window, record *signal.Record) *occlusion {
	probe := &occlusion{model: model, class: class, window: window, record: record}
	for _, lead := range leads.All() {
		probe.levels[lead] = dsp.Median(slices.Clone(window.Lead(lead)))
	}
	return probe
}

// logOdds scores the window with the spans of those leads set to the baseline.
func (o *occlusion) logOdds(ctx context.Context, blanked []leads.Lead, spans []signal.Span) (float64, error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	window := Window{Samples: slices.Clone(o.window.Samples)}
	position := func(sample int) int {
		return min(int(math.Round(o.record.Seconds(sample-o.window.Start)*Rate)), WindowSamples)
	}
	for _, lead := range blanked {
		for _, span := range spans {
			for i := position(span.Start); i < position(span.End); i++ {
				window.Lead(lead)[i] = o.levels[lead]
			}
		}
	}
	if o.window.recorded < WindowSamples {
		window.repeat(o.window.recorded, o.window.resume)
	}
	probabilities, err := o.model.Probabilities(window.Samples)
	if err != nil {
		return 0, err
	}
	return logit(probabilities[o.class]), nil
}

func logit(p float64) float64 {
	const tiny = 1e-7
	return math.Log((p + tiny) / (1 - p + tiny))
}

// episodes blanks whole beats, each time the one that lowers the class most, until it is no longer positive.
func (o *occlusion) episodes(ctx context.Context, beats []beatParts) ([]beatParts, error) {
	var chosen []beatParts
	var blanked []signal.Span
	for beats = slices.Clone(beats); len(beats) > 0 && len(chosen) < maxEpisodes; {
		best, lowest := 0, math.Inf(1)
		for i, beat := range beats {
			odds, err := o.logOdds(ctx, leads.All(), append(slices.Clip(blanked), beat.activity()))
			if err != nil {
				return nil, err
			}
			if odds < lowest {
				best, lowest = i, odds
			}
		}
		chosen, blanked = append(chosen, beats[best]), append(blanked, beats[best].activity())
		if beats = slices.Delete(beats, best, best+1); lowest < logit(o.model.Card.Thresholds[o.class]) {
			break
		}
	}
	return chosen, nil
}

func (b beatParts) activity() signal.Span {
	return signal.Span{Start: b[Atrial].Start, End: b[TWave].End}
}

// weigh blanks each part of the beats in each lead, and keeps those whose loss lowers the class.
func (o *occlusion) weigh(ctx context.Context, beats []beatParts) ([]Evidence, error) {
	whole, err := o.logOdds(ctx, nil, nil)
	if err != nil {
		return nil, err
	}
	var evidence []Evidence
	for _, part := range []Part{Diastole, Atrial, Complex, STSegment, TWave, WholeTrace} {
		var spans []signal.Span
		for _, beat := range beats {
			if beat[part].Len() > 0 {
				spans = append(spans, beat[part])
			}
		}
		if spans == nil {
			continue
		}
		for _, lead := range leads.All() {
			without, err := o.logOdds(ctx, []leads.Lead{lead}, spans)
			if err != nil {
				return nil, err
			}
			if without < whole {
				evidence = append(evidence, Evidence{lead, part, spans, whole - without})
			}
		}
	}
	slices.SortStableFunc(evidence, func(a, b Evidence) int { return cmp.Compare(b.Weight, a.Weight) })
	return evidence, nil
}
