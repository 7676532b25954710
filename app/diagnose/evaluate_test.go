package diagnose

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/inference/diagnosis"
	"ecglens/inference/ort/orttest"
	"ecglens/signal/signaltest"
)

var whole = flag.Bool("whole", false, "score all of PTB-XL's fold 10, ten times the work of the other tests")

// partOfPTBXL makes a partial download: the tables and the last two folders of records.
func partOfPTBXL(t *testing.T) string {
	orttest.Require(t)
	folder := t.TempDir()
	if err := os.Mkdir(filepath.Join(folder, "records100"), 0o777); err != nil {
		t.Fatal(err)
	}
	for _, link := range []string{"ptbxl_database.csv", "scp_statements.csv", "records100/20000", "records100/21000"} {
		if err := os.Symlink(signaltest.Data(t, "ptbxl", link), filepath.Join(folder, link)); err != nil {
			signaltest.Missing(t, "%v", err)
		}
	}
	return folder
}

func evaluate(t *testing.T, folder string, options EvaluateOptions) *Evaluation {
	t.Helper()
	orttest.Require(t)
	evaluation, err := Evaluate(t.Context(), folder, options)
	if err != nil {
		t.Fatal(err)
	}
	return evaluation
}

// The floors allow for the scatter of some 170 records.
func TestSuperclassesOnPartOfFoldTen(t *testing.T) {
	if got := evaluate(t, partOfPTBXL(t), EvaluateOptions{}); got.Records < 100 || got.F1 < 0.70 || got.AUC < 0.90 {
		t.Errorf("%d records: macro F1 %.4f, macro AUC %.4f", got.Records, got.F1, got.AUC)
	}
}

func TestSuperclassesOnFoldTen(t *testing.T) {
	if !*whole {
		t.Skip("skipped: pass -whole")
	}
	got := evaluate(t, signaltest.Data(t, "ptbxl"), EvaluateOptions{})
	if got.Records != 2158 || got.Trained || got.F1 < 0.750 || got.AUC < 0.930 {
		t.Errorf("%d records: macro F1 %.4f, macro AUC %.4f", got.Records, got.F1, got.AUC)
	}
	if stated, ok := CardEvaluation(got.Card); !ok || stated.Records != got.Records || max(stated.F1-got.F1, got.F1-stated.F1) > 0.002 {
		t.Errorf("the card states %+v", got.Card.Test)
	}
}

func TestRhythmOnCPSC(t *testing.T) {
	got := evaluate(t, signaltest.Data(t, "cpsc2018"), EvaluateOptions{})
	for code, floor := range map[string]float64{"AF": 0.85, "LBBB": 0.85, "RBBB": 0.85} {
		if f1 := got.Labels[slices.Index(got.Card.Classes, code)].Matrix.F1(); f1 < floor {
			t.Errorf("%s has F1 %.3f, below %.2f", code, f1, floor)
		}
	}
}

func TestPartialFolderAndTrainingFoldAreDeclared(t *testing.T) {
	got := evaluate(t, partOfPTBXL(t), EvaluateOptions{Model: diagnosis.RhythmModel, Split: "fold1"})
	notes := strings.Join(got.Notes, " ")
	if !got.Trained || !strings.Contains(notes, "was trained on") || !strings.Contains(notes, "holds only") {
		t.Error(notes)
	}
	if want := got.Labels[0].Matrix[1][1]; want == 0 || len(got.Behind(0, true, true)) != want {
		t.Errorf("%d records lie behind a cell of %d", len(got.Behind(0, true, true)), want)
	}
}

func TestEvaluationStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Evaluate(ctx, partOfPTBXL(t), EvaluateOptions{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
