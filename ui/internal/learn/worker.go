package learn

import "ecglens/ui/internal/workspace"

// worker runs a page's background jobs one at a time. Of those that wait, only the newest runs.
type worker struct {
	ws      *workspace.Workspace
	running *workspace.Task
	waiting func()
}

// queue lets the running job finish and report, so that a dragged slider gets answers on the way.
func (w *worker) queue(title string, work workspace.Work, done func(error)) {
	if w.running != nil {
		w.waiting = func() { w.queue(title, work, done) }
		return
	}
	w.running = w.ws.Go(title, work, func(err error) {
		next := w.waiting
		w.running, w.waiting = nil, nil
		if next == nil || !workspace.Cancelled(err) {
			done(err)
		}
		if next != nil {
			next()
		}
	})
}

// replace cancels the running job, which then does not report.
func (w *worker) replace(title string, work workspace.Work, done func(error)) {
	w.running.Cancel()
	w.queue(title, work, done)
}

// stop cancels all jobs, none of which then reports.
func (w *worker) stop() {
	if w.running != nil {
		w.running.Cancel()
		w.waiting = func() {}
	}
}
