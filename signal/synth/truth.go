package synth

import (
	"math"

	"ecglens/signal"
)

// truth lists what the heart did within the record. Beats that an artefact hides are left out.
func truth(record *signal.Record, h *heart, a artefact) *Result {
	result := &Result{Record: record}
	sample := func(t float64) int { return int(math.Round(t * record.Rate)) }
	span := func(from, to float64) signal.Span {
		return signal.Span{Start: min(sample(from), record.Length), End: min(sample(to), record.Length)}
	}
	rhythm, afterGap := "", false
	for i := range h.beats {
		b := &h.beats[i]
		peak := b.peak()
		if sample(peak) >= record.Length {
			break
		}
		if a.hides && a.strength(peak) > 0 {
			afterGap = true
			continue
		}
		if b.rhythm != rhythm {
			change := signal.Annotation{Symbol: "+", Text: b.rhythm}
			if rhythm != "" {
				change.Sample = sample(b.onset - b.pr)
			}
			result.Annotations, rhythm = append(result.Annotations, change), b.rhythm
		}
		if b.featured && (!a.episodic || a.strength(peak) > 0 || afterGap) {
			result.Featured = append(result.Featured, len(result.Beats))
		}
		label := signal.Annotation{Sample: sample(peak), Symbol: b.symbol}
		class, _ := label.Class()
		result.Annotations = append(result.Annotations, label)
		result.Beats = append(result.Beats, signal.Beat{Sample: label.Sample, Class: class, AfterGap: afterGap})
		afterGap = false

		marks := Marks{QRS: span(b.onset, b.onset+b.width), T: span(b.onset+mix(b.width, b.qt, tOnset), b.onset+b.qt)}
		if b.pr > 0 {
			marks.P = span(b.onset-b.pr, b.onset-b.pr+pDuration)
		}
		result.Marks = append(result.Marks, marks)
	}
	for _, p := range h.pWaves {
		if wave := span(p.onset, p.onset+pDuration); p.blocked && wave.Len() > 0 {
			result.Blocked = append(result.Blocked, wave)
		}
	}
	return result
}
