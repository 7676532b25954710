package workspace

import (
	"context"
	"errors"
	"path/filepath"

	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/assets"
	"ecglens/signal"
	"ecglens/signal/format"
)

// opening says how a study begins.
type opening struct {
	lead   string // the one to analyse; empty for the best
	cursor int
}

// OpenPath opens and analyses a file in the background. The open study stays if that fails.
func (w *Workspace) OpenPath(path string) { w.OpenPathWith(path, format.Options{}, "") }

// OpenPathWith is OpenPath with what the file leaves unsaid, and the name of the lead to analyse, which may be empty.
func (w *Workspace) OpenPathWith(path string, formatOptions format.Options, lead string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.load(filepath.Base(path), opening{lead: lead}, func(options study.Options) (*study.Study, error) {
		options.Format = formatOptions
		return study.Open(path, options)
	}, func(err error) {
		if errors.Is(err, format.ErrNoRate) && w.AskRate != nil {
			w.AskRate(path, formatOptions, func(answer format.Options) { w.OpenPathWith(path, answer, lead) })
		} else {
			w.ShowMessage("Cannot open "+filepath.Base(path), err.Error())
		}
	})
}

// OpenRecord opens and analyses a record that is in memory. The reference may be nil.
func (w *Workspace) OpenRecord(record *signal.Record, reference []signal.Annotation) {
	w.openRecord(record, reference, opening{})
}

func (w *Workspace) openRecord(record *signal.Record, reference []signal.Annotation, how opening) {
	w.load(record.Name, how, func(options study.Options) (*study.Study, error) {
		return study.New(record, reference, options), nil
	}, w.ShowError)
}

// OpenDemo opens the built-in recording.
func (w *Workspace) OpenDemo() {
	record := assets.Demo()
	record.Warnings = []string{assets.DemoCredit}
	w.openRecord(record, nil, opening{cursor: assets.DemoStart})
}

// ChooseRecording asks for a file and opens it.
func (w *Workspace) ChooseRecording() {
	w.ChooseFile("Open a recording", format.Extensions(), w.OpenPath)
}

func (w *Workspace) load(name string, how opening, open func(study.Options) (*study.Study, error), failed func(error)) {
	options, previous := w.StudyOptions, w.Study()
	options.Limits = settings.Limits.Get(w.Settings)
	var opened *study.Study
	var unsaved error
	w.opening.Cancel()
	w.opening = w.Go("Opening "+name, func(context.Context, func(float64)) (err error) {
		if previous != nil {
			unsaved = previous.Flush() // first, since it may be the same record
		}
		opened, err = open(options)
		return err
	}, func(err error) {
		switch {
		case Cancelled(err):
			closeQuietly(opened)
		case err != nil:
			failed(err)
		case unsaved != nil && previous.Snapshot().Edited():
			w.Confirm("Discard your edits?", "Your "+unsaved.Error()+".", "Discard", func() { w.adopt(opened, how) })
		default:
			w.adopt(opened, how)
		}
	})
}
