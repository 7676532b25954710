package evaluation

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"ecglens/app/analysis"
	"ecglens/app/evaluate"
	"ecglens/app/study/studytest"
	"ecglens/inference"
	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
	"ecglens/signal/leads/leadstest"
	"ecglens/signal/synth"
	"ecglens/ui/internal/matrix"
	"ecglens/ui/internal/workspace/workspacetest"
)

func show(t *testing.T) (*workspacetest.Bench, *View) {
	t.Helper()
	orttest.Require(t)
	b := workspacetest.New(t)
	view := Install(b.Workspace)
	b.ShowView(Name)
	b.Settle()
	return b, view
}

func tap(b *workspacetest.Bench, m *matrix.Matrix, cell matrix.Cell) {
	b.Window.Canvas().Capture()
	m.Tapped(&fyne.PointEvent{Position: m.Centre(cell)})
	b.Settle()
}

// mislabelled opens a record whose analysis calls its sixth beat, an N, an F.
func mislabelled(t *testing.T, b *workspacetest.Bench, annotated bool) (sample int) {
	t.Helper()
	record, truth := studytest.Synthetic(t, "sinus", 30)
	var reference []signal.Annotation
	if annotated {
		reference = signal.BeatAnnotations(truth.Beats)
	}
	truth.Model, truth.Beats[5].Class = inference.DefaultModel, signal.F
	b.OpenAnalysed(record, reference, truth)
	b.ShowView(Name)
	b.Settle()
	return truth.Beats[5].Sample
}

func TestWithoutAnnotationsTheMatrixIsTheCards(t *testing.T) {
	b, view := show(t)
	want, _ := inference.Builtin()[0].TestConfusion()
	for range 2 {
		if p := view.panels[0]; p.matrix.Confusion != want || !strings.Contains(p.title, "own test") {
			t.Errorf("%s: %v", p.title, p.matrix.Confusion)
		}
		mislabelled(t, b, false)
	}
}

func TestACellLeadsToItsBeats(t *testing.T) {
	b, view := show(t)
	sample := mislabelled(t, b, true)
	tap(b, view.panels[0].matrix, matrix.Cell{Reference: signal.N, Found: signal.F})
	if b.List() == nil || !slices.Equal(b.List().Samples, []int{sample}) || b.Cursor() != sample {
		t.Errorf("listed %+v, want sample %d", b.List(), sample)
	}
}

// copyOfDefault returns the path of a user's model that labels as the default one does.
func copyOfDefault(t *testing.T) string {
	t.Helper()
	card, onnx, findErr := inference.Find(inference.DefaultModel)
	card.ID = "copy"
	text, err := json.Marshal(card)
	prefix := filepath.Join(t.TempDir(), card.ID)
	if err := errors.Join(findErr, err, os.WriteFile(prefix+".json", text, 0o600), os.WriteFile(prefix+".onnx", onnx, 0o600)); err != nil {
		t.Fatal(err)
	}
	return prefix + ".json"
}

func TestASecondModelGetsAMatrixAndDisagreements(t *testing.T) {
	b, view := show(t)
	sample := mislabelled(t, b, true)
	view.compare(copyOfDefault(t), true)
	b.Settle()
	listed := slices.ContainsFunc(view.list.beats, func(beat evaluate.Beat) bool { return beat.Sample == sample })
	if len(view.panels) != 2 || !listed {
		t.Fatalf("%d panels, disagreements %v", len(view.panels), view.list.beats)
	}
	if size := figure(view.panels).Bounds().Size(); size.X < 2*size.Y {
		t.Errorf("the figure of two matrices is %v", size)
	}
}

func TestAFoldersBeatOpensItsRecord(t *testing.T) {
	b, view := show(t)
	folder := t.TempDir()
	view.setFolder(folder)
	if b.Settle(); view.hasResults() {
		t.Fatal("an empty folder has results")
	}
	for _, name := range []string{"sinus", "pvc"} {
		made, err := synth.Make(synth.Options{Rhythm: name, Seconds: 30, Seed: 1})
		if err == nil {
			err = wfdb.Write(filepath.Join(folder, name+".hea"), made.Record, made.Annotations)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	view.setFolder(folder)
	b.Settle()
	tap(b, view.panels[0].matrix, matrix.Cell{Reference: signal.V, Found: signal.V})
	view.list.table.OnActivated(1)
	b.Settle()
	if selected, ok := b.Selected(); !ok || b.Snapshot().Record.Name != "pvc" || b.Snapshot().Beats[selected].Class != signal.V {
		t.Errorf("selected beat %d of %+v", selected, b.List())
	}
}

func TestCancellingAnAddedModelKeepsTheMatrix(t *testing.T) {
	b, view := show(t)
	mislabelled(t, b, true)
	view.compare(copyOfDefault(t), true)
	view.task.Cancel()
	if b.Settle(); len(view.results) != 1 || len(view.compared) != 0 || view.list.legend.Visible() {
		t.Errorf("%d results, compared with %v, list legend %q", len(view.results), view.compared, view.list.legend.Text)
	}
}

func TestAPanelSaysWhatItsFiguresCover(t *testing.T) {
	workspacetest.New(t)
	result := &evaluate.Result{Model: inference.Card{ID: "m", Classes: []string{"N", "S", "V"}}, Split: "ds1", Records: []evaluate.Record{{Trained: true}}}
	result.Confusion.Counts[signal.N][signal.N], result.Confusion.Counts[signal.V][signal.V], result.Confusion.Counts[signal.Q][signal.N] = 5, 2, 1
	result.Warnings = []string{"the split lacks 101", result.Caution()}
	p, w := newPanel(result, false, 0, 1), newWarnings()
	w.show([]*evaluate.Result{result, result})
	if !strings.Contains(p.title, "DS1") || !strings.Contains(p.figures, "Macro F1 (NV)") || w.text.Text != "The split lacks 101." {
		t.Errorf("title %q, figures %q, warnings %q", p.title, p.figures, w.text.Text)
	}
	w.show([]*evaluate.Result{evaluate.OfCard(inference.Card{ID: "m", Limits: []string{"It saw its test patients.", "More."}})})
	if w.text.Text != "m: It saw its test patients." {
		t.Errorf("a card's matrix comes with %q", w.text.Text)
	}
}

func TestTheKeyboardReachesAMatrixBelowTheFold(t *testing.T) {
	b, view := show(t)
	view.showResults(slices.Repeat(view.results, 6), nil)
	b.Window.Canvas().Capture()
	last := view.panels[5]
	b.Window.Canvas().Focus(last.matrix)
	if hidden := last.content.Position().Y + last.content.Size().Height - view.scroll.Offset.Y - view.scroll.Size().Height; hidden > 1 {
		t.Errorf("%g units of the focused matrix are out of sight", hidden)
	}
}

func TestATwelveLeadRecordShowsItsModelsTestResult(t *testing.T) {
	b, view := show(t)
	record, truth := studytest.Synthetic(t, "sinus", 12)
	b.OpenAnalysed(leadstest.Sinus().Record(), nil, analysis.Result{})
	b.ShowView(Name)
	if b.Settle(); view.diagnosis == nil || view.diagnosis.Card.Task != inference.DiagnosisTask || view.hasResults() {
		t.Errorf("the diagnosis result is %+v", view.diagnosis)
	}
	b.OpenAnalysed(record, nil, truth)
	b.ShowView(Name)
	if b.Settle(); view.diagnosis != nil || !view.hasResults() {
		t.Error("a record of two leads must get the beat model's matrix")
	}
}
