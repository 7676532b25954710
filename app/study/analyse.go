package study

import (
	"context"

	"ecglens/app/analysis"
)

// Stage says how far the analysis behind a snapshot has come.
type Stage uint8

// The stages of an analysis.
const (
	NotAnalysed Stage = iota
	Analysing         // the beats are a partial result
	Interrupted       // cancelled or failed, with no earlier result to return to
	Analysed
)

// machineState is the analysis that edits are applied to.
type machineState struct {
	analysis.Result
	stage  Stage
	serial int
}

type analysisRun struct {
	cancel context.CancelFunc
	done   chan struct{}
}

// stop cancels the run, if there is one, and waits for its end.
func (r *analysisRun) stop() {
	if r != nil {
		r.cancel()
		<-r.done
	}
}

// Analyse finds and labels the beats, and returns when it has finished.
// Snapshots show its partial results meanwhile. Call it again for another lead
// or model: that cancels a run under way, and keeps every edit. If it fails or
// is cancelled, the last complete analysis returns.
func (s *Study) Analyse(ctx context.Context, options analysis.Options) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	run := &analysisRun{cancel: cancel, done: make(chan struct{})}
	defer close(run.done)

	var earlier *analysisRun
	s.update(func() { earlier, s.run = s.run, run })
	earlier.stop()

	var before machineState
	s.update(func() {
		before = s.machine
		s.machine.stage = Analysing
		s.publish()
	})
	forward := options.Partial
	options.Partial = func(partial analysis.Result) {
		s.update(func() { s.setMachine(partial, Analysing) })
		if forward != nil {
			forward(partial)
		}
	}
	result, err := analysis.Run(ctx, s.record, options)
	s.update(func() {
		switch {
		case err == nil:
			s.setMachine(*result, Analysed)
		case before.stage == Analysed:
			s.setMachine(before.Result, Analysed)
		default:
			s.setMachine(s.machine.Result, Interrupted)
		}
	})
	return err
}

// SetAnalysis adopts a finished analysis made elsewhere. The caller must not change it afterwards.
func (s *Study) SetAnalysis(result analysis.Result) {
	s.update(func() { s.setMachine(result, Analysed) })
}

func (s *Study) setMachine(result analysis.Result, stage Stage) {
	s.machine = machineState{Result: result, stage: stage, serial: s.machine.serial + 1}
	s.publish()
}
