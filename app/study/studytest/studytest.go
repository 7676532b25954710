// Package studytest makes analysed records for tests, with no model.
package studytest

import (
	"slices"
	"testing"

	"ecglens/app/analysis"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/signal/synth"
)

// Synthetic returns a seeded record of a rhythm, and the analysis of a model that is right about every beat.
func Synthetic(tb testing.TB, rhythm string, seconds float64) (*signal.Record, analysis.Result) {
	tb.Helper()
	made, err := synth.Make(synth.Options{Rhythm: rhythm, Seconds: seconds, Rate: 250, Seed: 1})
	if err != nil {
		tb.Fatal(err)
	}
	return made.Record, analysis.Result{Model: "test", Beats: Labelled(made.Beats, func(beat signal.Beat) signal.Class { return beat.Class })}
}

// Labelled returns beats as a confident model with these answers would leave them.
func Labelled(beats []signal.Beat, answer func(signal.Beat) signal.Class) []signal.Beat {
	beats = slices.Clone(beats)
	for i, beat := range beats {
		beats[i] = signal.Beat{Sample: beat.Sample, Class: answer(beat)}
		beats[i].Probability[beats[i].Class] = 0.95
	}
	return beats
}

// Open returns a study of a record with a given analysis. Its edits stay in memory.
func Open(record *signal.Record, result analysis.Result) *study.Study {
	opened := study.New(record, nil, study.Options{NoSidecar: true})
	opened.SetAnalysis(result)
	return opened
}
