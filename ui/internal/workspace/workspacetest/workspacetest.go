// Package workspacetest gives a view's tests a workspace in Fyne's test driver.
package workspacetest

import (
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/app/analysis"
	"ecglens/app/settings"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// patience only keeps a broken test from hanging.
const patience = 2 * time.Minute

// Bench is a workspace whose background work reports back only inside Settle
// and Until. The test driver's own fyne.Do would run it on the wrong goroutine.
type Bench struct {
	*workspace.Workspace
	tb     testing.TB
	posted chan func()
}

var windowSize = fyne.NewSize(1280, 720)

// New returns a workspace in a 1280 x 720 window that shows the current view.
// Settings stay in memory, and sidecars that cannot lie beside a record go to a temporary folder.
func New(tb testing.TB) *Bench {
	tb.Helper()
	b := NewEmpty(tb)
	b.On(workspace.ViewChanged, func() {
		b.Window.SetContent(b.CurrentView().Content())
		b.Window.Resize(windowSize)
	})
	return b
}

// NewEmpty is New for a test that fills the window itself.
func NewEmpty(tb testing.TB) *Bench {
	tb.Helper()
	app := test.NewApp()
	app.Settings().SetTheme(theme.Theme{Mode: settings.LightTheme})
	window := app.NewWindow("")
	window.SetPadded(false)
	b := &Bench{tb: tb, posted: make(chan func(), 1<<12)}
	b.Workspace = workspace.New(window, &settings.Store{}, func(f func()) { b.posted <- f })
	b.StudyOptions.DataDir = tb.TempDir()
	window.Resize(windowSize)
	tb.Cleanup(b.Shutdown)
	return b
}

// Settle runs the window's side of the background work until none is left.
func (b *Bench) Settle() {
	b.tb.Helper()
	b.Until(func() bool { return !b.Busy() && len(b.posted) == 0 })
}

// Until runs the window's side of the background work until done returns true.
func (b *Bench) Until(done func() bool) {
	b.tb.Helper()
	for deadline := time.After(patience); !done(); {
		select {
		case f := <-b.posted:
			f()
		case <-deadline:
			b.tb.Fatal("the workspace did not reach the state that the test waits for")
		}
	}
}

// OpenAnalysed opens a record with the given analysis in place of its own, so that no model is needed.
func (b *Bench) OpenAnalysed(record *signal.Record, reference []signal.Annotation, result analysis.Result) {
	b.tb.Helper()
	b.OpenRecord(record, reference)
	b.Settle()
	b.DismissNotices()
	b.Study().SetAnalysis(result)
	b.Settle()
}
