package cli

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"ecglens/inference/npy"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
)

// annotatedRecord writes a synthetic record with V beats, and returns its path without an extension.
func annotatedRecord(t *testing.T, name string) string {
	t.Helper()
	orttest.Require(t)
	prefix := filepath.Join(t.TempDir(), name)
	mustRun(t, "synth", "--rhythm", "pvc", "--out", prefix+".hea")
	return prefix
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func replaceFile(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestAnalyzeWritesThreeFilesThatAgree(t *testing.T) {
	out := filepath.Join(t.TempDir(), "new folder")
	mustRun(t, "analyze", annotatedRecord(t, "a"), "--out", out)

	rows, err := csv.NewReader(strings.NewReader(contentOf(t, filepath.Join(out, "a.beats.csv")))).ReadAll()
	if err != nil || !slices.Equal(rows[0], []string{"sample", "time_s", "label", "confidence"}) {
		t.Fatalf("got %v, %v", rows, err)
	}
	annotations, err := wfdb.ReadAnnotations(filepath.Join(out, "a.lens"))
	if err != nil || len(annotations) != len(rows)-1 {
		t.Fatalf("%d annotations for %d rows, %v", len(annotations), len(rows), err)
	}
	counts := map[string]int{}
	for i, annotation := range annotations {
		if row := rows[i+1]; row[0] != strconv.Itoa(annotation.Sample) || row[2] != annotation.Symbol {
			t.Fatalf("row %v, annotation %v", row, annotation)
		}
		counts[annotation.Symbol]++
	}
	var summary struct{ Beats map[string]int }
	err = json.Unmarshal([]byte(contentOf(t, filepath.Join(out, "a.summary.json"))), &summary)
	if err != nil || len(summary.Beats) != signal.NumClasses || summary.Beats["V"] != counts["V"] || counts["V"] == 0 {
		t.Errorf("summary %v, annotations %v, %v", summary.Beats, counts, err)
	}
}

func TestAnalyzeIgnoresTheNameAndTheReference(t *testing.T) {
	first, second, out := annotatedRecord(t, "232"), annotatedRecord(t, "other"), t.TempDir()
	replaceFile(t, second+".atr", "not annotations")
	mustRun(t, "analyze", first+".hea", second+".dat", "--out", out)
	if contentOf(t, filepath.Join(out, "232.beats.csv")) != contentOf(t, filepath.Join(out, "other.beats.csv")) {
		t.Error("the same signal got other labels")
	}
}

func TestOneBadFileDoesNotStopTheOthers(t *testing.T) {
	good, orphan, out := annotatedRecord(t, "good"), annotatedRecord(t, "orphan"), t.TempDir()
	if err := os.Remove(orphan + ".dat"); err != nil {
		t.Fatal(err)
	}
	result := run("analyze", orphan, "absent.hea", good, "--out", out)
	if result.code != exitFailed || !strings.Contains(result.stderr, "orphan.dat") || !strings.Contains(result.stderr, "2 of 3") {
		t.Errorf("exit %d: %s", result.code, result.stderr)
	}
	contentOf(t, filepath.Join(out, "good.summary.json"))
}

func TestRecordsOfOneNameKeepTheirOwnResults(t *testing.T) {
	first, second, out := annotatedRecord(t, "a"), annotatedRecord(t, "a"), t.TempDir()
	mustRun(t, "analyze", first+".hea", first+".dat", filepath.Dir(second), "--out", out)
	if written, _ := filepath.Glob(filepath.Join(out, "*.lens")); len(written) != 2 {
		t.Errorf("two records gave %v", written)
	}
}

func TestAFlatLineIsAnHonestNoBeats(t *testing.T) {
	orttest.Require(t)
	folder := t.TempDir()
	replaceFile(t, filepath.Join(folder, "flat.hea"), "flat 1 250 5000\nflat.dat 16 200/mV\n")
	replaceFile(t, filepath.Join(folder, "flat.dat"), string(make([]byte, 10000)))
	if result := mustRun(t, "analyze", folder, "--out", t.TempDir()); !strings.Contains(result.stdout, "no beats") {
		t.Errorf("got %q", result.stdout)
	}
}

func TestEvaluateScoresAndWarnsOfATrainingRecord(t *testing.T) {
	record := annotatedRecord(t, "101")
	for _, extra := range []string{"--at-reference=false", "--at-reference", "--assisted=12"} {
		result := mustRun(t, "evaluate", filepath.Dir(record), "--json", extra)
		var scores struct {
			Classes   []string
			Confusion [][]int
			Accuracy  float64
			MacroF1   float64 `json:"macro_f1"`
		}
		err := json.Unmarshal([]byte(result.stdout), &scores)
		if err != nil || len(scores.Classes) != len(scores.Confusion) || scores.Accuracy < 0.95 || scores.MacroF1 < 0.9 {
			t.Errorf("%s: %+v, %v", extra, scores, err)
		}
		if !strings.Contains(result.stderr, "trained on 101") {
			t.Errorf("%s: no warning in %q", extra, result.stderr)
		}
	}
	if table := mustRun(t, "evaluate", record).stdout; !strings.Contains(table, "end to end") || !strings.Contains(table, "missed") {
		t.Errorf("got %s", table)
	}
}

func TestDatasetWritesARowABeat(t *testing.T) {
	out := t.TempDir()
	mustRun(t, "dataset", annotatedRecord(t, "a"), "--out", out)
	labels, _, labelErr := npy.ReadFile[uint8](filepath.Join(out, "a.labels.npy"))
	_, shape, err := npy.ReadFile[float32](filepath.Join(out, "a.wave.npy"))
	if labelErr != nil || err != nil || shape[0] != len(labels) || !slices.Contains(labels, uint8(signal.V)) {
		t.Errorf("shape %v, labels %v: %v, %v", shape, labels, labelErr, err)
	}
}

func TestWrongUsageExitsWith2(t *testing.T) {
	for _, args := range [][]string{
		{"analyze"}, {"analyze", "a.hea"}, {"analyse"}, {"models", "--colour"}, {"a.hea", "--demo"},
		{"evaluate", "a", "--split", "ds3"}, {"evaluate", "a", "--model", "nothing"}, {"info", "a", "--rate", "-1"},
	} {
		if result := run(args...); result.code != exitUsage || result.stdout != "" {
			t.Errorf("%v: exit %d, %s", args, result.code, result.stderr)
		}
	}
}

func TestEverySubcommandHasAnExample(t *testing.T) {
	for _, newCommand := range subcommands {
		name := newCommand().Name()
		if help := mustRun(t, name, "--help").stdout; !strings.Contains(help, "Examples:\n  ecglens ") {
			t.Errorf("%s has no example", name)
		}
	}
}
