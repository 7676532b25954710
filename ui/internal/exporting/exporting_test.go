package exporting

import (
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2/test"

	"ecglens/app/analysis"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace/workspacetest"
)

func openForm(t *testing.T) (*workspacetest.Bench, *form) {
	bench := workspacetest.New(t)
	leads := []signal.Lead{{Name: "I", Unit: signal.Millivolt}, {Name: "II", Unit: signal.Millivolt}}
	record := signal.NewRecord(100, leads, [][]float32{make([]float32, 3000), make([]float32, 3000)})
	record.Name, record.Patient.Name = "strip", "Test Person"
	bench.OpenAnalysed(record, []signal.Annotation{{Sample: 50, Symbol: "N"}, {Sample: 1250, Symbol: "V"}}, analysis.Result{})
	f := newForm(bench.Workspace)
	bench.ShowDialog(f.dialog)
	return bench, f
}

func TestARangeOfOneLeadIsExportedWithItsAnnotations(t *testing.T) {
	bench, f := openForm(t)
	f.lead.SetSelectedIndex(2)
	test.Type(f.from, "0:10")
	test.Type(f.to, "15")
	f.dialog.Confirm()
	path, canvas := filepath.Join(t.TempDir(), "part.edf"), bench.Window.Canvas()
	bench.Settle()
	canvas.Focused().(*parts.Entry).Replace(path)
	parts.TopDialog(canvas).Confirm()
	bench.Settle()

	record, err := format.Open(path, format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	if record.Length != 500 || len(record.Leads) != 1 || record.Leads[0].Name != "II" || record.Patient.Name != "" {
		t.Errorf("exported %+v", record)
	}
	if got, _ := format.Reference(record); !slices.Equal(got, []signal.Annotation{{Sample: 250, Symbol: "V"}}) {
		t.Errorf("annotations %+v", got)
	}
	if bench.Message() != "Exported part.edf" {
		t.Errorf("said %q", bench.Message())
	}
}

func TestABackwardRangeKeepsTheDialogOpen(t *testing.T) {
	bench, f := openForm(t)
	test.Type(f.from, "20")
	test.Type(f.to, "10")
	if f.dialog.Confirm(); parts.TopDialog(bench.Window.Canvas()) != f.dialog {
		t.Error("the dialog closed")
	}
}
