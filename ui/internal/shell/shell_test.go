package shell

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"

	"ecglens/app/settings"
	"ecglens/assets"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

func newShell(t *testing.T) (*workspacetest.Bench, *shell) {
	bench := workspacetest.NewEmpty(t)
	return bench, install(bench.Workspace, "1.0")
}

func TestADroppedFileOpensAndIsRemembered(t *testing.T) {
	bench, s := newShell(t)
	folder := t.TempDir()
	if err := wfdb.Write(filepath.Join(folder, "dropped.hea"), assets.Demo(), nil); err != nil {
		t.Fatal(err)
	}
	s.dropped([]fyne.URI{storage.NewFileURI(filepath.Join(folder, "dropped.dat"))})
	bench.Settle()
	recent := bench.Window.MainMenu().Items[0].Items[1]
	if bench.Window.Title() != "dropped - ECG Lens" || recent.ChildMenu == nil || filepath.Base(recent.ChildMenu.Items[0].Label) != "dropped.hea" {
		t.Errorf("the title is %q and the second item %+v", bench.Window.Title(), recent)
	}
}

func TestUndoShowsWhereItHappened(t *testing.T) {
	bench, s := newShell(t)
	bench.OpenDemo()
	bench.Settle()
	bench.Study().Relabel(bench.Snapshot().Samples(200), signal.Q)
	s.undo()
	if index, _ := bench.Selected(); index != 200 || bench.Snapshot().Edited() {
		t.Fatalf("beat %d is selected; %s", index, bench.Message())
	}
	if s.redo(); bench.Snapshot().Beats[200].Class != signal.Q {
		t.Error(bench.Message())
	}
}

func TestPreferencesCheckTheLimitsAndApplyThem(t *testing.T) {
	bench, s := newShell(t)
	bench.OpenDemo()
	bench.Settle()
	s.showPreferences()
	canvas := bench.Window.Canvas()
	canvas.FocusNext()
	canvas.FocusNext()
	pause := canvas.Focused().(*parts.Entry)
	for _, text := range []string{"soon", "0", "NaN", "2,5"} {
		pause.SetText(text)
		parts.TopDialog(canvas).Confirm()
	}
	if bench.Settle(); parts.TopDialog(canvas) != nil || settings.Limits.Get(bench.Settings).PauseSeconds != 2.5 || bench.Snapshot().Limits.PauseSeconds != 2.5 {
		t.Errorf("the study's limits are %+v", bench.Snapshot().Limits)
	}
}

func TestTheStatusBarShowsAnActivityInEveryView(t *testing.T) {
	bench := workspacetest.NewEmpty(t)
	for _, name := range []string{workspace.ReviewView, "Live"} {
		bench.AddView(workspace.View{Name: name, Build: func() fyne.CanvasObject { return &fyne.Container{} }})
	}
	install(bench.Workspace, "1.0")
	want := func(activity, facts bool) {
		t.Helper()
		shown := test.RenderToMarkup(bench.Window.Canvas())
		if strings.Contains(shown, "Listening") != activity || strings.Contains(shown, "360 Hz") != facts || strings.Contains(shown, "No recording") {
			t.Errorf("want the activity: %t, and the study's facts: %t, in\n%s", activity, facts, shown)
		}
	}
	bench.SetActivity(workspace.Activity{Text: "Listening", View: "Live"})
	want(true, false)
	bench.OpenDemo()
	bench.Settle()
	bench.DismissNotices()
	want(true, true)
	bench.ShowView("Live")
	want(true, false)
	bench.SetActivity(workspace.Activity{})
	want(false, true)
}
