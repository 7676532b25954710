package evaluation

import (
	"context"
	"maps"
	"slices"
	"strings"

	"ecglens/app/evaluate"
	"ecglens/app/study"
	"ecglens/inference"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// request is everything but the model that a result depends on.
type request struct {
	folder, split string
	atReference   bool
	record        *signal.Record
	analysis      int
}

func (v *View) request() request {
	if v.folder != "" {
		return request{folder: v.folder, split: v.split, atReference: v.atReference}
	}
	if snapshot := v.ws.Snapshot(); snapshot != nil {
		return request{atReference: v.atReference, record: snapshot.Record, analysis: snapshot.Analysis}
	}
	return request{}
}

// update scores whatever the choices need and has not been scored yet.
func (v *View) update() {
	asked, snapshot := v.request(), v.ws.Snapshot()
	if v.task != nil && asked == v.asked && asked.folder != "" && v.sameModels() {
		return // opening a listed beat's record must not restart a folder's scoring
	}
	v.task.Cancel()
	v.task, v.scoring = nil, v.models()
	if asked != v.asked || v.known == nil {
		v.asked, v.known, v.results, v.diagnosis = asked, map[string]*evaluate.Result{}, nil, nil
	}
	switch {
	case v.showsDiagnoses():
		v.scoreDiagnoses()
	case asked.folder == "" && snapshot != nil && snapshot.Stage == study.Analysing:
		v.showMessage("Analysing "+snapshot.Record.Name, "The matrix appears when every beat has its label.")
	case !v.showsModels():
		v.scoreBeats(asked, snapshot)
	default:
		v.controls.refresh()
	}
}

func (v *View) scoreBeats(asked request, snapshot *study.Snapshot) {
	models, known := v.models(), maps.Clone(v.known)
	if !v.hasResults() {
		v.showMessage("Scoring", "The status bar shows the progress, and can cancel it.")
	}
	unknown := slices.DeleteFunc(slices.Clone(models), func(model string) bool { return known[model] != nil })
	var results []*evaluate.Result
	var disagreements []evaluate.Beat
	v.start("Scoring "+strings.Join(unknown, ", "), asked.folder == "", func(ctx context.Context, progress func(float64)) (err error) {
		for i, model := range unknown {
			share := func(done float64) { progress((float64(i) + done) / float64(len(unknown))) }
			if known[model], err = scoreModel(ctx, asked, snapshot, model, share); err != nil {
				return err
			}
		}
		for _, model := range models {
			results = append(results, known[model])
		}
		disagreements = evaluate.Disagreements(results)
		return nil
	}, func() {
		v.known = known
		v.showResults(results, disagreements)
	})
}

func scoreModel(ctx context.Context, asked request, snapshot *study.Snapshot, name string, progress func(float64)) (*evaluate.Result, error) {
	if asked.folder == "" && (snapshot == nil || snapshot.Model == "") {
		card, err := inference.FindCard(name)
		return evaluate.OfCard(card), err
	}
	model, err := inference.Load(name)
	if err != nil {
		return nil, err
	}
	if asked.folder == "" {
		return evaluate.OfStudy(ctx, snapshot, model, asked.atReference, progress)
	}
	return evaluate.Run(ctx, []string{asked.folder}, evaluate.Options{
		Model: model, Split: asked.split, AtReference: asked.atReference,
		Progress: func(done, total int) { progress(float64(done) / float64(total)) },
	})
}

// start runs work as the view's one task, and then show. A failure takes the place of the results.
func (v *View) start(title string, readsStudy bool, work workspace.Work, show func()) {
	launch := v.ws.Go
	if readsStudy {
		launch = v.ws.GoForStudy
	}
	var task *workspace.Task
	task = launch(title, work, func(err error) {
		if task != v.task {
			return
		}
		v.task = nil
		again := parts.NewButton("Score again", nil, v.update)
		switch {
		case err == nil:
			show()
		case workspace.Cancelled(err) && v.hasResults() && v.known[v.ws.ModelName()] != nil && v.request() == v.asked:
			v.compared = slices.DeleteFunc(v.compared, func(model string) bool { return v.known[model] == nil })
			v.update()
		case workspace.Cancelled(err):
			v.showMessage("Scoring was cancelled", "There is no result for these choices.", again)
		default:
			v.showMessage("It cannot be scored", parts.Sentence(err.Error()), again, parts.NewButton("Choose a folder…", nil, v.chooseFolder))
		}
		v.ws.Notify(workspace.StatusChanged)
	})
	v.task = task
	v.controls.refresh()
}

func (v *View) sameModels() bool { return slices.Equal(v.scoring, v.models()) }

// showsModels reports whether the results on screen are those of the chosen models.
func (v *View) showsModels() bool {
	return slices.EqualFunc(v.results, v.models(), func(result *evaluate.Result, model string) bool { return v.known[model] == result })
}
