package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"ecglens/app/analysis"
	"ecglens/app/settings"
	"ecglens/inference"
	"ecglens/inference/ort"
)

// Model returns the loaded beat model. It is nil until the first analysis or
// LoadModel has loaded it, and when it cannot be loaded.
func (w *Workspace) Model() *inference.Model { return w.model }

// ModelName returns the id or path of the chosen model, for inference.Load.
func (w *Workspace) ModelName() string { return cmp.Or(w.modelName, inference.DefaultModel) }

// PreferModel names the model to use in this run only. Call it before anything is opened.
func (w *Workspace) PreferModel(idOrPath string) { w.modelName = idOrPath }

// SetModel changes to a model, by id or path, and analyses the open study with it.
// One that does not load is refused with the reason.
func (w *Workspace) SetModel(idOrPath string) {
	var model *inference.Model
	w.choosing.Cancel()
	w.choosing = w.Go("Loading the model", func(context.Context, func(float64)) (err error) {
		model, err = inference.Load(idOrPath)
		return err
	}, func(err error) {
		if err == nil {
			w.model, w.modelName = model, idOrPath
			Remember(w, settings.Model, idOrPath)
			w.Analyse()
			if limits := model.Card.Limits; len(limits) > 0 {
				w.Say(model.Card.ID + ": " + limits[0])
			}
		} else if !Cancelled(err) {
			w.ShowMessage("Cannot use this model", err.Error())
		}
		w.Notify(ModelChanged)
	})
}

// LoadModel loads the chosen model in the background, for views that need one without a study.
func (w *Workspace) LoadModel() {
	name := w.ModelName()
	w.Go("", func(context.Context, func(float64)) error {
		w.loadOrFallBack(name)
		return nil
	}, nil)
}

// loadOrFallBack returns the named model, or else the default, or else nil, and tells the user why. It runs in the background.
func (w *Workspace) loadOrFallBack(name string) *inference.Model {
	model, problem := inference.Load(name)
	if problem != nil && name != inference.DefaultModel && !errors.Is(problem, ort.ErrUnavailable) {
		if fallback, err := inference.Load(inference.DefaultModel); err == nil {
			model, problem = fallback, fmt.Errorf("using model %s instead: %w", inference.DefaultModel, problem)
		}
	}
	w.post(func() {
		if problem != nil {
			w.Warn(problem.Error())
		}
		if model != nil && w.model == nil {
			w.model, w.modelName = model, model.Source
			w.Notify(ModelChanged)
		}
	})
	return model
}

// Lead returns the name of the lead that the user chose to analyse, or "" if the choice is automatic.
func (w *Workspace) Lead() string {
	if w.open == nil {
		return ""
	}
	return w.open.lead
}

// SetLead analyses the open study in the named lead, or in the best one if name is empty.
func (w *Workspace) SetLead(name string) {
	if w.open != nil {
		w.open.lead = name
		w.Analyse()
	}
}

// Analyse finds and labels the open study's beats again. Edits are kept.
func (w *Workspace) Analyse() {
	s := w.open
	if s == nil {
		return
	}
	options, name := analysis.Options{Lead: s.lead, Model: w.model}, w.ModelName()
	s.analysis.Cancel()
	var task *Task
	task = w.GoForStudy("Analysing", func(ctx context.Context, progress func(float64)) error {
		if options.Progress = progress; options.Model == nil {
			options.Model = w.loadOrFallBack(name)
		}
		if err := ctx.Err(); err != nil {
			return err // or it would stop the analysis that replaced it
		}
		return s.study.Analyse(ctx, options)
	}, func(err error) {
		if s == w.open && task == s.analysis {
			w.Sync()
			w.concludeAnalysis(err)
		}
	})
	s.analysis = task
}

func (w *Workspace) concludeAnalysis(err error) {
	snapshot := w.Snapshot()
	switch {
	case Cancelled(err):
		w.Say("Analysis cancelled. File > Analyse again restarts it.")
	case err != nil:
		w.ShowMessage("The analysis failed", err.Error())
	case len(snapshot.Machine) == 0:
		w.Warn("No beats were found in lead " + snapshot.Record.Leads[snapshot.Lead].Name + ".")
	}
}
