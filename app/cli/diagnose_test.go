package cli

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/inference/npy"
	"ecglens/inference/ort/orttest"
	"ecglens/signal/signaltest"
)

func TestDiagnoseGivesALineAFileAndGoesOnPastABadOne(t *testing.T) {
	orttest.Require(t)
	sinus, fibrillation := signaltest.Data(t, "ludb", "1.hea"), signaltest.Data(t, "ludb", "129.hea")
	result := run("diagnose", sinus, signaltest.Data(t, "mitdb", "100.hea"), fibrillation, "--json")
	if result.code != exitFailed || !strings.Contains(result.stderr, "V4 and V6 are missing") {
		t.Errorf("exit %d: %s", result.code, result.stderr)
	}
	decoder := json.NewDecoder(strings.NewReader(result.stdout))
	for _, path := range []string{sinus, fibrillation} {
		var line struct {
			File      string
			Findings  []struct{ Code string }
			Intervals map[string]*float64 `json:"intervals_ms"`
		}
		if err := decoder.Decode(&line); err != nil {
			t.Fatal(err)
		}
		if line.File != path || len(line.Findings) != 14 || line.Intervals["qt"] == nil || (line.Intervals["pr"] == nil) != (path == fibrillation) {
			t.Errorf("%s: %+v", path, line)
		}
	}
}

func TestDiagnoseWithOneModel(t *testing.T) {
	orttest.Require(t)
	text := mustRun(t, "diagnose", signaltest.Data(t, "ludb", "1.hea"), "--model", "lead12-rhythm").stdout
	if !strings.Contains(text, "Atrial fibrillation") || !strings.Contains(text, "QTc Bazett") || strings.Contains(text, "Hypertrophy") {
		t.Error(text)
	}
}

// threeCPSCRecords makes a folder whose table lists two records that it holds, and one that is damaged.
func threeCPSCRecords(t *testing.T) string {
	folder := t.TempDir()
	files := map[string][]byte{"REFERENCE.csv": []byte("Recording,First_label,Second_label,Third_label\nA0001,5,,\nA0002,1,,\nA0003,2,,\n")}
	for _, name := range []string{"A0001.hea", "A0001.mat", "A0002.hea", "A0002.mat", "A0003.hea"} {
		var err error
		if files[name], err = os.ReadFile(signaltest.Data(t, "cpsc2018", name)); err != nil {
			t.Fatal(err)
		}
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestEvaluateTakesATwelveLeadFolder(t *testing.T) {
	orttest.Require(t)
	folder := threeCPSCRecords(t)
	result := mustRun(t, "evaluate", folder, "--json")
	var scores struct {
		Classes          []string
		Confusion        [][2][2]int
		Records, Skipped int
	}
	if err := json.Unmarshal([]byte(result.stdout), &scores); err != nil {
		t.Fatal(err)
	}
	if len(scores.Classes) != 9 || len(scores.Confusion) != 9 || scores.Records != 2 || scores.Skipped != 1 || !strings.Contains(result.stderr, "A0003") {
		t.Errorf("%+v\n%s", scores, result.stderr)
	}
	if text := mustRun(t, "evaluate", folder).stdout; !strings.Contains(text, "Hamming loss") || !strings.Contains(text, "not the CPSC protocol") {
		t.Error(text)
	}
	if result := run("evaluate", folder, "--model", "lead12-superclass"); result.code != exitFailed || !strings.Contains(result.stderr, "no label NORM") {
		t.Errorf("%+v", result)
	}
	if result := run("evaluate", folder, "--split", "ds2"); result.code != exitUsage {
		t.Errorf("%+v", result)
	}
}

func TestDatasetWritesARowAWindow(t *testing.T) {
	folder, out := threeCPSCRecords(t), t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "REFERENCE.csv"), []byte("Recording,First_label,Second_label,Third_label\nA0001,5,,\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	mustRun(t, "dataset", folder, "--model", "lead12-rhythm", "--out", out)
	_, shape, signalsErr := npy.ReadFile[float32](filepath.Join(out, "signals.npy"))
	labels, _, err := npy.ReadFile[uint8](filepath.Join(out, "labels.npy"))
	if err := errors.Join(signalsErr, err); err != nil {
		t.Fatal(err)
	}
	// A0001 lasts 15 s.
	if !slices.Equal(shape, []int{2, 12, 1000}) || !slices.Equal(labels, slices.Repeat([]uint8{0, 0, 0, 0, 1, 0, 0, 0, 0}, 2)) {
		t.Errorf("signals %v, labels %v", shape, labels)
	}
}
