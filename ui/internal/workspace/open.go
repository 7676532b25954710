package workspace

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"ecglens/app/paper"
	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/assets"
	"ecglens/signal"
	"ecglens/signal/format"
)

// session is what belongs to one open study.
type session struct {
	study    *study.Study
	snapshot *study.Snapshot
	pyramid  *paper.Pyramid
	ctx      context.Context // ends when another study replaces this one
	end      context.CancelFunc

	cursor   int
	placed   bool // the cursor has been set, so the first beat found must not take it
	list     *BeatList
	lead     string // the one to analyse; empty for the best
	analysis *Task
}

// OpenPath opens and analyses a file in the background. The open study stays if that fails.
func (w *Workspace) OpenPath(path string) { w.OpenPathWith(path, format.Options{}, "") }

// OpenPathWith is OpenPath with what the file leaves unsaid, and the name of the lead to analyse, which may be empty.
func (w *Workspace) OpenPathWith(path string, formatOptions format.Options, lead string) {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	w.load(filepath.Base(path), lead, func(options study.Options) (*study.Study, error) {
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
	w.load(record.Name, "", func(options study.Options) (*study.Study, error) {
		return study.New(record, reference, options), nil
	}, w.ShowError)
}

// OpenDemo opens the built-in recording.
func (w *Workspace) OpenDemo() {
	record := assets.Demo()
	record.Warnings = []string{assets.DemoCredit}
	w.OpenRecord(record, nil)
}

// ChooseRecording asks for a file and opens it.
func (w *Workspace) ChooseRecording() {
	w.ChooseFile("Open a recording", format.Extensions(), w.OpenPath)
}

func (w *Workspace) load(name, lead string, open func(study.Options) (*study.Study, error), failed func(error)) {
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
			w.Confirm("Discard your edits?", "Your "+unsaved.Error()+".", "Discard", func() { w.adopt(opened, lead) })
		default:
			w.adopt(opened, lead)
		}
	})
}

// closeQuietly closes a study whose edits are saved or given up, without holding up the window.
func closeQuietly(s *study.Study) {
	if s != nil {
		go s.Close() //nolint:errcheck // nothing is left to lose
	}
}

func (w *Workspace) adopt(opened *study.Study, lead string) {
	if w.open != nil {
		w.open.end()
		closeQuietly(w.open.study)
	}
	record := opened.Record()
	s := &session{study: opened, snapshot: opened.Snapshot(), pyramid: paper.NewPyramid(record)}
	s.ctx, s.end = context.WithCancel(context.Background())
	w.open, w.notices, w.message = s, nil, ""
	s.lead = w.firstLead(lead)
	opened.OnChange(w.Coalesce(w.Sync))
	w.Warn(append(cautions(record), opened.TakeNotices()...)...)
	if record.Path != "" {
		w.noteFolder(filepath.Dir(record.Path))
		if err := settings.AddRecentFile(w.Settings, record.Path); err != nil {
			w.Warn(err.Error())
		}
	}
	w.ShowView(w.viewFor(record))
	w.Notify(StudyChanged | SnapshotChanged | SelectionChanged | ListChanged | StatusChanged)
	w.survey(s)
	if format.HasECG(record) || s.lead != "" {
		w.Analyse()
	}
}

// firstLead returns the lead asked for if the record has it, or else the one last reviewed, or "".
func (w *Workspace) firstLead(asked string) string {
	record := w.open.study.Record()
	if asked != "" {
		_, err := record.LeadIndex(asked)
		if err == nil {
			return asked
		}
		w.Warn(err.Error())
	}
	reviewed := w.open.study.SaveStatus().Lead
	if _, err := record.LeadIndex(reviewed); err != nil {
		return ""
	}
	return reviewed
}

// survey reads the whole record once, for drawing it zoomed out and to check its checksums.
func (w *Workspace) survey(s *session) {
	const redrawInterval = 300 * time.Millisecond
	redraw := w.Coalesce(func() { w.Notify(PyramidChanged) })
	var warnings []string
	w.GoForStudy("", func(ctx context.Context, _ func(float64)) error {
		last := time.Now()
		err := s.pyramid.Build(ctx, func(done float64) {
			if done == 1 || time.Since(last) > redrawInterval {
				last = time.Now()
				redraw()
			}
		})
		if err == nil {
			warnings = format.Verify(ctx, s.study.Record())
		}
		return err
	}, func(err error) {
		if err == nil {
			w.Warn(warnings...)
		} else if !Cancelled(err) {
			w.Warn("Part of the record cannot be read: " + err.Error())
		}
	})
}

// Sync takes the study's present state at once. That happens by itself soon
// after each change; call it to use an edit's result straight away.
func (w *Workspace) Sync() {
	s := w.open
	if s == nil {
		return
	}
	w.Warn(s.study.TakeNotices()...)
	changes := StatusChanged
	if snapshot := s.study.Snapshot(); snapshot != s.snapshot {
		s.snapshot, changes = snapshot, changes|SnapshotChanged
		if !s.placed && len(snapshot.Beats) > 0 {
			// The very first beat has no interval and may be cut off.
			s.cursor, s.placed = snapshot.Beats[min(2, len(snapshot.Beats)-1)].Sample, true
		}
	}
	w.Notify(changes)
}
