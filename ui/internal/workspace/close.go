package workspace

import "strings"

// OnClose runs hook on the window's goroutine just before the window closes. It may block to finish writing.
func (w *Workspace) OnClose(hook func()) { w.closeHooks = append(w.closeHooks, hook) }

// AskBeforeClose makes the user confirm quitting whenever reason returns a sentence, such as "A recording is under way."
func (w *Workspace) AskBeforeClose(reason func() string) {
	w.closeQuestions = append(w.closeQuestions, reason)
}

// RequestClose closes the window, after asking if something would be lost or cut short.
func (w *Workspace) RequestClose() {
	var reasons []string
	for _, question := range w.closeQuestions {
		if reason := question(); reason != "" {
			reasons = append(reasons, reason)
		}
	}
	if w.open != nil {
		if err := w.open.study.Flush(); err != nil && w.open.study.Snapshot().Edited() {
			reasons = append(reasons, "Your "+err.Error()+".")
		}
	}
	quit := func() {
		w.Shutdown()
		w.Window.Close()
	}
	if len(reasons) == 0 {
		quit()
		return
	}
	w.Confirm("Quit ECG Lens?", strings.Join(reasons, "\n\n"), "Quit", quit)
}

// Shutdown runs the close hooks once, stops every task and saves the edits, without asking.
func (w *Workspace) Shutdown() {
	hooks := w.closeHooks
	w.closeHooks = nil
	for _, hook := range hooks {
		hook()
	}
	for _, task := range w.tasks {
		task.Cancel()
	}
	if w.open != nil && w.open.ctx.Err() == nil {
		w.open.end()
		_ = w.open.study.Close() // RequestClose has reported any failure to save
	}
}
