package study

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format/wfdb"
)

// openedFromDisk is a study of a real WFDB record, with one beat relabelled and a note on it.
func openedFromDisk(t *testing.T) (s *Study, folder string) {
	folder = t.TempDir()
	must(t, wfdb.Write(filepath.Join(folder, "a.hea"), fixtureRecord("", 1), []signal.Annotation{{Sample: at(1), Symbol: "A"}}))
	s, err := Open(filepath.Join(folder, "a.dat"), Options{DataDir: t.TempDir()})
	must(t, err)
	t.Cleanup(func() { _ = s.Close() })
	s.SetAnalysis(machineResult("NN", 0))
	s.Relabel([]int{at(1)}, signal.V)
	s.SetNote(at(1)+5, "=1+1;@A1, well-felt")
	must(t, s.Flush())
	return s, folder
}

func TestCSVKeepsTheThreeLabelsApartAndFormulasInert(t *testing.T) {
	s, folder := openedFromDisk(t)
	path := filepath.Join(folder, "beats.csv")
	must(t, s.Snapshot().ExportCSV(path))
	want := "sample,time_s,label,source,machine_label,machine_confidence,reference_label,note\n" +
		"50,0.5000,N,machine,N,0.900,,\n" +
		"150,1.5000,V,reviewer,N,0.900,S,\"'=1+1;'@A1, well-felt\"\n"
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAnnotationsReadBack(t *testing.T) {
	s, folder := openedFromDisk(t)
	s.MarkNoise(signal.Span{Start: 300, End: 400})
	path := filepath.Join(folder, "a.rev")
	must(t, s.Snapshot().ExportAnnotations(path))
	got, err := wfdb.ReadAnnotations(path)
	must(t, err)
	want := []signal.Annotation{
		{Sample: 50, Symbol: "N"}, {Sample: 150, Symbol: "V", Number: 1}, {Sample: 155, Symbol: `"`, Text: "=1+1;@A1, well-felt"},
		{Sample: 300, Symbol: "~", Subtype: -1}, {Sample: 400, Symbol: "~"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnExportNeverReplacesTheRecord(t *testing.T) {
	s, folder := openedFromDisk(t)
	for _, name := range []string{"a.hea", "a.dat", "a.atr", "a.hea.review.json"} {
		path := filepath.Join(folder, name)
		if s.Snapshot().ExportAnnotations(path) == nil || s.Snapshot().ExportCSV(path) == nil {
			t.Errorf("%s was replaced", name)
		}
	}
}
