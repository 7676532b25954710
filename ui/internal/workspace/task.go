package workspace

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"time"
)

// progressInterval spaces the redraws that progress causes.
const progressInterval = 100 * time.Millisecond

// Work is a job for another goroutine. It should stop when ctx ends, and may report the fraction done from any goroutine.
type Work func(ctx context.Context, progress func(float64)) error

// Task is work under way.
type Task struct {
	// Title is shown in the status bar. A task without one is not shown, and the user cannot cancel it.
	Title string

	cancel   context.CancelFunc
	progress atomic.Uint64 // bits of a float64
	reported atomic.Int64  // when, in Unix nanoseconds
}

// Progress returns the fraction done.
func (t *Task) Progress() float64 { return math.Float64frombits(t.progress.Load()) }

// Cancel asks the task to stop. It does nothing to a nil or finished task.
func (t *Task) Cancel() {
	if t != nil {
		t.cancel()
	}
}

// Go runs work in the background, with progress and a Cancel button in the status bar.
// Then done runs on the window's goroutine, with context.Canceled if the task
// was cancelled at any time before. A nil done shows any error.
func (w *Workspace) Go(title string, work Work, done func(error)) *Task {
	return w.start(context.Background(), title, work, done)
}

// GoForStudy is Go for work on the open study, which opening another one cancels.
func (w *Workspace) GoForStudy(title string, work Work, done func(error)) *Task {
	if w.open == nil {
		return w.Go(title, work, done)
	}
	return w.start(w.open.ctx, title, work, done)
}

func (w *Workspace) start(ctx context.Context, title string, work Work, done func(error)) *Task {
	ctx, cancel := context.WithCancel(ctx)
	task := &Task{Title: title, cancel: cancel}
	if done == nil {
		done = w.ShowError
	}
	changed := func() {
		if title != "" {
			w.Notify(StatusChanged)
		}
	}
	redraw := w.Coalesce(changed)
	w.tasks = append(w.tasks, task)
	changed()
	go func() {
		err := guarded(ctx, work, func(fraction float64) {
			task.progress.Store(math.Float64bits(fraction))
			if now := time.Now().UnixNano(); now-task.reported.Load() > int64(progressInterval) {
				task.reported.Store(now)
				redraw()
			}
		})
		w.post(func() {
			if ctx.Err() != nil {
				err = context.Canceled
			}
			cancel()
			w.tasks = slices.DeleteFunc(w.tasks, func(other *Task) bool { return other == task })
			changed()
			done(err)
		})
	}()
	return task
}

// guarded turns a panic into an error, so that one bad file cannot take the window and a recording with it.
func guarded(ctx context.Context, work Work, progress func(float64)) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			log.Printf("internal error: %v\n%s", cause, debug.Stack())
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	return work(ctx, progress)
}

// Tasks returns the tasks that have a title, oldest first.
func (w *Workspace) Tasks() []*Task {
	return slices.DeleteFunc(slices.Clone(w.tasks), func(task *Task) bool { return task.Title == "" })
}

// Busy reports whether any task is under way.
func (w *Workspace) Busy() bool { return len(w.tasks) > 0 }

// Cancelled reports whether err only says that a task was cancelled.
func Cancelled(err error) bool { return errors.Is(err, context.Canceled) }

// Coalesce returns a function, safe on any goroutine, that schedules f on the
// window's goroutine unless it is waiting there already. Fyne's queue has no bound.
func (w *Workspace) Coalesce(f func()) func() {
	var pending atomic.Bool
	return func() {
		if !pending.Swap(true) {
			w.post(func() {
				pending.Store(false)
				f()
			})
		}
	}
}
