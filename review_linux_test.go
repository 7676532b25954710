package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/assets"
	"ecglens/inference/ort/orttest"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/signaltest"
)

// storedLabels counts the beats in a record's sidecar: without an analysis there are no others.
func storedLabels(t *testing.T, path string) int {
	s, err := study.Open(path, study.Options{DataDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	if notices := s.TakeNotices(); len(notices) > 0 {
		t.Fatal(notices)
	}
	return len(s.Snapshot().Beats)
}

// Each step repeats its keys until they have had their effect, so the machine's speed does not matter.
func TestAReviewSurvivesAKillAndIsPrinted(t *testing.T) {
	orttest.Require(t)
	if _, err := exec.LookPath("pdftotext"); err != nil {
		signaltest.Missing(t, "pdftotext (poppler-utils) is not installed")
	}
	d, folder := newDesktop(t), t.TempDir()
	path, pdf := filepath.Join(folder, "patient.hea"), filepath.Join(folder, "patient-report.pdf")
	if err := wfdb.Write(path, assets.Demo(), nil); err != nil {
		t.Fatal(err)
	}
	var labelled int
	pressUntil := func(what string, done func(stored int) bool, keys ...string) {
		d.until(what, func() bool {
			_ = d.xdotool(append([]string{"key", "--delay", "100"}, keys...)...)
			labelled = storedLabels(t, path)
			return done(labelled)
		})
	}

	program := d.start("patient - ECG Lens", path)
	pressUntil("the first template to be relabelled", func(stored int) bool { return stored > 20 }, "ctrl+2", "Home", "q")
	template := labelled
	pressUntil("undo", func(stored int) bool { return stored == 0 }, "ctrl+z")
	pressUntil("redo", func(stored int) bool { return stored >= template }, "ctrl+y")
	if err := program.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	d.until("the window to go", func() bool { return d.xdotool("search", "--name", "ECG Lens") != nil })
	if labelled = storedLabels(t, path); labelled < template {
		t.Fatalf("%d of %d labels survived", labelled, template)
	}

	d.start("patient - ECG Lens", path)
	d.until("the report", func() bool {
		_ = d.xdotool("key", "--delay", "400", "Escape", "ctrl+p", "Return", "Return")
		_, err := os.Stat(pdf)
		return err == nil
	})
	output, err := exec.Command("pdftotext", "-layout", pdf, "-").Output()
	if text, want := strings.Join(strings.Fields(string(output)), " "), words.Plural(labelled, "beat")+" relabelled"; !strings.Contains(text, want) {
		t.Errorf("the report (error %v) does not say %q:\n%.600s", err, want, text)
	}
}
