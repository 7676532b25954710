package workspace

import (
	"context"
	"path/filepath"
	"time"

	"ecglens/app/paper"
	"ecglens/app/settings"
	"ecglens/app/study"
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
	placed   bool // the cursor has been set, so it must not move when the beats are found
	list     *BeatList
	lead     string // the one to analyse; empty for the best
	analysis *Task
}

// closeQuietly closes a study whose edits are saved or given up, without holding up the window.
func closeQuietly(s *study.Study) {
	if s != nil {
		go func() { _ = s.Close() }()
	}
}

func (w *Workspace) adopt(opened *study.Study, how opening) {
	if w.open != nil {
		w.open.end()
		closeQuietly(w.open.study)
	}
	record := opened.Record()
	s := &session{study: opened, snapshot: opened.Snapshot(), pyramid: paper.NewPyramid(record), cursor: how.cursor}
	s.ctx, s.end = context.WithCancel(context.Background())
	w.open, w.notices, w.message = s, nil, ""
	s.lead = w.firstLead(how.lead)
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
			first := max(signal.NearestBeat(snapshot.Beats, s.cursor), min(1, len(snapshot.Beats)-1))
			s.cursor, s.placed = snapshot.Beats[first].Sample, true
		}
	}
	w.Notify(changes)
}
