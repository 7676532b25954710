package evaluation

import (
	"context"
	"path/filepath"
	"slices"

	"ecglens/app/diagnose"
	"ecglens/inference"
)

// showsDiagnoses reports whether the subject is a 12-lead database, or a 12-lead record without reference beats.
func (v *View) showsDiagnoses() bool {
	if v.folder != "" {
		return diagnose.IsDatabase(v.folder)
	}
	snapshot := v.ws.Snapshot()
	return snapshot != nil && len(snapshot.Reference) == 0 && diagnose.Suits(snapshot.Record) && len(v.diagnosers) > 0
}

func (v *View) scoreDiagnoses() {
	if v.diagnosis != nil {
		return
	}
	if v.folder == "" {
		v.showDiagnosisCard()
		return
	}
	v.showMessage("Scoring "+filepath.Base(v.folder), "The status bar shows the progress, and can cancel it.")
	var evaluation *diagnose.Evaluation
	folder, options := v.folder, diagnose.EvaluateOptions{Model: v.diagnosisModel}
	v.start("Scoring", false, func(ctx context.Context, progress func(float64)) (err error) {
		options.Progress = func(done, total int) { progress(float64(done) / float64(total)) }
		evaluation, err = diagnose.Evaluate(ctx, folder, options)
		return err
	}, func() { v.showDiagnoses(evaluation) })
}

func (v *View) showDiagnosisCard() {
	card := v.diagnosers[max(slices.IndexFunc(v.diagnosers, func(card inference.Card) bool { return card.ID == v.diagnosisModel }), 0)]
	evaluation, ok := diagnose.CardEvaluation(card)
	if !ok {
		v.showMessage(card.ID+" has no test result", "Choose a PTB-XL or CPSC2018 folder to score it.")
		return
	}
	evaluation.Notes = []string{"This is the model's own test result, not the open record's. Choose a PTB-XL or CPSC2018 folder to score it yourself."}
	v.showDiagnoses(evaluation)
}

func (v *View) showDiagnoses(evaluation *diagnose.Evaluation) {
	v.diagnosis = evaluation
	v.scores.Set(evaluation)
	v.showBody(v.scores)
}
