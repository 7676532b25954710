package workspace_test

import (
	"context"
	"encoding/json"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/assets"
	"ecglens/inference"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/wfdb"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
	"ecglens/ui/internal/workspace/workspacetest"
)

func demoFile(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name+".hea")
	if err := wfdb.Write(path, assets.Demo(), nil); err != nil {
		t.Fatal(err)
	}
	return path
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func dialogTitle(b *workspacetest.Bench) string {
	if dialog := parts.TopDialog(b.Window.Canvas()); dialog != nil {
		return dialog.Title
	}
	return ""
}

func wantNotice(t *testing.T, b *workspacetest.Bench, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(b.Notices(), "\n"), part) {
		t.Errorf("no notice says %q: %q", part, b.Notices())
	}
}

func TestTheLastFileAskedForWins(t *testing.T) {
	b := workspacetest.New(t)
	b.OpenPath(demoFile(t, "analysing"))
	b.Until(b.HasStudy)
	last := demoFile(t, "last")
	b.OpenPath(demoFile(t, "opening"))
	b.OpenPath(last)
	b.Settle()
	if s := b.Snapshot(); s.Record.Name != "last" || s.Stage != study.Analysed || len(s.Beats) < 400 || dialogTitle(b) != "" {
		t.Errorf("%s is open at stage %d with %d beats, and dialog %q", s.Record.Name, s.Stage, len(s.Beats), dialogTitle(b))
	}
	if recent := settings.RecentFiles.Get(b.Settings); len(recent) != 2 || recent[0] != last {
		t.Errorf("the recent files are %v", recent)
	}
}

func TestABadFileLeavesTheOpenStudy(t *testing.T) {
	b := workspacetest.New(t)
	b.OpenDemo()
	b.Settle()
	b.OpenPath(write(t, filepath.Join(t.TempDir(), "letter.txt"), "Dear colleague"))
	if b.Settle(); dialogTitle(b) != "Cannot open letter.txt" || b.Snapshot().Record.Name != "demo" {
		t.Errorf("dialog %q over %s", dialogTitle(b), b.Snapshot().Record.Name)
	}
}

func TestAFileWithoutRateAsksForIt(t *testing.T) {
	b := workspacetest.New(t)
	b.AskRate = func(_ string, options format.Options, open func(format.Options)) {
		options.Rate = 200
		open(options)
	}
	b.OpenPath(write(t, filepath.Join(t.TempDir(), "flat.csv"), "ecg\n"+strings.Repeat("512\n", 4000)))
	if b.Settle(); !b.HasStudy() || b.Snapshot().Record.Rate != 200 {
		t.Fatalf("dialog %q", dialogTitle(b))
	}
	wantNotice(t, b, "No beats")
	wantNotice(t, b, "Uncalibrated")
}

func TestEditsOfTheDemoComeBack(t *testing.T) {
	b := workspacetest.New(t)
	b.OpenDemo()
	b.Settle()
	b.Study().Relabel(b.Snapshot().Samples(9), signal.Q)
	b.OpenDemo()
	if b.Settle(); b.Snapshot().Beats[9].Class != signal.Q || !strings.HasPrefix(b.Study().SaveStatus().Path, b.StudyOptions.DataDir) {
		t.Errorf("the beat is %s and the edits are in %q", b.Snapshot().Beats[9].Class, b.Study().SaveStatus().Path)
	}
}

func TestAModelThatIsGoneGivesWayToTheDefault(t *testing.T) {
	orttest.Require(t)
	b, gone := workspacetest.New(t), filepath.Join(t.TempDir(), "gone.onnx")
	b.PreferModel(gone)
	b.OpenDemo()
	b.Settle()
	wantNotice(t, b, "gone.json")
	b.SetModel(gone)
	if b.Settle(); b.ModelName() != inference.DefaultModel || b.Snapshot().Model != inference.DefaultModel || dialogTitle(b) != "Cannot use this model" {
		t.Errorf("model %q labelled with %q, and the dialog is %q", b.ModelName(), b.Snapshot().Model, dialogTitle(b))
	}
}

func TestAUsersOwnModelLabelsTheStudyAndIsRemembered(t *testing.T) {
	orttest.Require(t)
	card, onnx, err := inference.Find(inference.DefaultModel)
	if err != nil {
		t.Fatal(err)
	}
	card.ID = "mine"
	text, _ := json.Marshal(card)
	b, folder := workspacetest.New(t), t.TempDir()
	write(t, filepath.Join(folder, "mine.json"), string(text))
	path := write(t, filepath.Join(folder, "mine.onnx"), string(onnx))
	b.OpenDemo()
	b.Until(b.HasStudy)
	b.SetModel(path)
	if b.Settle(); b.Snapshot().Model != "mine" || b.Snapshot().Stage != study.Analysed || settings.Model.Get(b.Settings) != path {
		t.Errorf("labelled by %q at stage %d; the setting is %q", b.Snapshot().Model, b.Snapshot().Stage, settings.Model.Get(b.Settings))
	}
}

func TestTasksReportCancellationAndPanics(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	b := workspacetest.New(t)
	var cancelled, panicked error
	b.Go("Waiting", func(ctx context.Context, _ func(float64)) error {
		<-ctx.Done()
		return nil
	}, func(err error) { cancelled = err })
	b.Go("", func(context.Context, func(float64)) error { panic("oops") }, func(err error) { panicked = err })
	b.Tasks()[0].Cancel()
	if b.Settle(); !workspace.Cancelled(cancelled) || panicked == nil || !strings.Contains(panicked.Error(), "oops") {
		t.Errorf("got %v and %v", cancelled, panicked)
	}
}

func TestSavingNeverHarmsAFile(t *testing.T) {
	b, header := workspacetest.New(t), demoFile(t, "input")
	b.OpenPath(header)
	b.Settle()
	existing, chosen := write(t, filepath.Join(filepath.Dir(header), "old.csv"), "precious"), ""
	enter := func(name string) {
		field := b.Window.Canvas().Focused().(*parts.Entry)
		field.SetText(name)
		field.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
	b.SaveFile("Save", "new.csv", func(path string) { chosen = path })
	for _, refused := range []string{"input.dat", "nowhere/x.csv", ""} {
		if enter(refused); chosen != "" || dialogTitle(b) != "Save" {
			t.Fatalf("%q led to %q and dialog %q", refused, chosen, dialogTitle(b))
		}
	}
	if enter("old"); chosen != "" || dialogTitle(b) != "Replace the file?" {
		t.Fatalf("an existing name led to %q and dialog %q", chosen, dialogTitle(b))
	}
	parts.TopDialog(b.Window.Canvas()).Confirm()
	if content, _ := os.ReadFile(existing); chosen != existing || string(content) != "precious" || dialogTitle(b) != "" {
		t.Errorf("chose %q, which holds %q; dialog %q", chosen, content, dialogTitle(b))
	}
}

func TestQuittingAsksFirstWhenSomethingObjects(t *testing.T) {
	b, closed := workspacetest.New(t), 0
	b.AskBeforeClose(func() string { return "A recording is under way." })
	b.OnClose(func() { closed++ })
	b.RequestClose()
	if parts.TopDialog(b.Window.Canvas()).Close(); closed != 0 {
		t.Fatal("cancelling ran the close hooks")
	}
	b.RequestClose()
	parts.TopDialog(b.Window.Canvas()).Confirm()
	if b.Shutdown(); closed != 1 {
		t.Errorf("the close hook ran %d times", closed)
	}
}
