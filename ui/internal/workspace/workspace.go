// Package workspace is what the views share: the open study, the model, the
// one selection, background tasks, dialogs, and the lists of views and commands.
//
// Use it on the window's goroutine only. From any other, go through Do.
package workspace

import (
	"fyne.io/fyne/v2"

	"ecglens/app/paper"
	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/inference"
	"ecglens/signal/format"
)

// Change is a set of things that have changed.
type Change uint

// The changes.
const (
	StudyChanged     Change = 1 << iota // another study is open; comes with the next three
	SnapshotChanged                     // its beats, events or edits
	SelectionChanged                    // by Select or GoTo
	ListChanged                         // by ShowBeats
	PyramidChanged                      // more of the record can be drawn zoomed out
	ModelChanged
	SettingsChanged
	ViewChanged
	StatusChanged // tasks, the message or the notices
)

// Workspace is the state of one window.
type Workspace struct {
	Window   fyne.Window
	Settings *settings.Store
	// StudyOptions is the base of each study's options. Limits and Format are set for each.
	StudyOptions study.Options
	// AskRate, if set, is called for a file that states no sampling rate. It
	// asks the user, and calls open with the answer unless they cancel.
	AskRate func(path string, options format.Options, open func(format.Options))

	post      func(func())
	listeners []listener

	open      *session // nil before the first study
	opening   *Task
	model     *inference.Model
	modelName string // the id or path chosen, which may not have loaded
	choosing  *Task  // loads another model

	tasks    []*Task
	message  string
	notices  []string
	activity Activity

	views        []*View
	view         *View
	commands     []Command
	presentation bool

	closeQuestions []func() string
	closeHooks     []func()
}

type listener struct {
	changes Change
	call    func()
}

// New returns a workspace with nothing open. Post runs a function on the window's goroutine, later: fyne.Do, outside tests.
func New(window fyne.Window, store *settings.Store, post func(func())) *Workspace {
	w := &Workspace{Window: window, Settings: store, post: post, modelName: settings.Model.Get(store)}
	window.Canvas().SetOnTypedKey(w.typedKey)
	window.Canvas().SetOnTypedRune(w.typedRune)
	return w
}

// Do runs f on the window's goroutine, later. It may be called from any goroutine.
func (w *Workspace) Do(f func()) { w.post(f) }

// On calls listener once after any of the changes, whether or not its view is showing.
func (w *Workspace) On(changes Change, call func()) {
	w.listeners = append(w.listeners, listener{changes, call})
}

// Notify tells the listeners of changes.
func (w *Workspace) Notify(changes Change) {
	for _, listener := range w.listeners {
		if listener.changes&changes != 0 {
			listener.call()
		}
	}
}

// Study returns the open study, or nil.
func (w *Workspace) Study() *study.Study {
	if w.open == nil {
		return nil
	}
	return w.open.study
}

// HasStudy reports whether a study is open. It suits Command.Enabled.
func (w *Workspace) HasStudy() bool { return w.open != nil }

// Snapshot returns the study as the listeners last heard of it, or nil. Every beat index refers to it.
func (w *Workspace) Snapshot() *study.Snapshot {
	if w.open == nil {
		return nil
	}
	return w.open.snapshot
}

// Pyramid returns what draws the open record at any zoom, or nil.
func (w *Workspace) Pyramid() *paper.Pyramid {
	if w.open == nil {
		return nil
	}
	return w.open.pyramid
}

// Clock writes positions in the open record as the user prefers.
func (w *Workspace) Clock() paper.Clock {
	return paper.Clock{Record: w.open.study.Record(), Wall: settings.ClockTime.Get(w.Settings)}
}

// Presentation reports whether the large-type mode is on.
func (w *Workspace) Presentation() bool { return w.presentation }

// SetPresentation turns the large-type mode on or off.
func (w *Workspace) SetPresentation(on bool) {
	w.presentation = on
	w.Notify(SettingsChanged)
}

// Remember saves a setting and tells the listeners. A failure to save becomes a notice.
func Remember[T any](w *Workspace, key settings.Key[T], value T) {
	if err := key.Set(w.Settings, value); err != nil {
		w.Warn(err.Error())
	}
	if w.open != nil {
		w.open.study.SetLimits(settings.Limits.Get(w.Settings))
	}
	w.Notify(SettingsChanged)
}
