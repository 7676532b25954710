package export

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format"
)

func strip() *signal.Record {
	record := signal.NewChannel([]float32{0, 0.5, 1, -1, 0.25}, 100).Record
	record.Patient, record.Comments = signal.Patient{Name: "Testperson", ID: "4711"}, []string{"lives with Testperson"}
	return record
}

func mustWrite(t *testing.T, path string, record *signal.Record, options Options) []string {
	t.Helper()
	files, err := Write(context.Background(), path, record, options)
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func contents(t *testing.T, dir string) (all []byte) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		data, err := os.ReadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		all = append(append(all, entry.Name()+":"...), data...)
	}
	return all
}

func TestARangeKeepsItsAnnotationsAndRhythmAndNoFormula(t *testing.T) {
	dir, record := t.TempDir(), strip()
	record.Leads[0].Name = "=A1"
	mustWrite(t, filepath.Join(dir, "a.csv"), record, Options{Span: signal.Span{Start: 2, End: 4}, Annotations: []signal.Annotation{
		{Sample: 0, Symbol: "+", Text: "(AFIB"}, {Sample: 1, Symbol: "N"}, {Sample: 3, Symbol: "V", Text: "@x"}, {Sample: 4, Symbol: "N"},
	}})
	want := "a.annotations.csv:sample,time_s,symbol,text\n0,0.0000000,'+,(AFIB\n1,0.0100000,V,'@x\n" +
		"a.csv:time_s,'=A1\n0.0000000,1\n0.0100000,-1\n"
	if got := string(contents(t, dir)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestPatientDetailsAreWrittenOnlyWhenAskedFor(t *testing.T) {
	for _, kind := range Kinds() {
		for _, asked := range []bool{false, true} {
			dir := t.TempDir()
			mustWrite(t, filepath.Join(dir, "a"+kind.Extension), strip(), Options{Patient: asked})
			if bytes.Contains(contents(t, dir), []byte("Testperson")) != (asked && kind.HoldsPatient) {
				t.Errorf("%s, asked %v: %q", kind.Name, asked, contents(t, dir))
			}
		}
	}
}

func TestNothingIsLostToAnExport(t *testing.T) {
	dir := t.TempDir()
	mustWrite(t, filepath.Join(dir, "a.hea"), strip(), Options{})
	mustWrite(t, filepath.Join(dir, "old.edf"), strip(), Options{})
	// b.hea keeps its samples in a.dat, and c.dat belongs to something else.
	if err := errors.Join(os.Link(filepath.Join(dir, "a.hea"), filepath.Join(dir, "b.hea")), os.WriteFile(filepath.Join(dir, "c.dat"), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	record, err := format.Open(filepath.Join(dir, "b.hea"), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer record.Close()
	before := contents(t, dir)
	for name, want := range map[string]string{"a.hea": "never replaced", "b.hea": "never replaced", "c.hea": "already exists", "a.pdf": ".edf"} {
		if _, err := Write(context.Background(), filepath.Join(dir, name), record, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
	for _, name := range []string{"old.edf", "new.hea"} {
		ctx, cancel := context.WithCancel(context.Background())
		if _, err := Write(ctx, filepath.Join(dir, name), record, Options{Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		cancel()
	}
	if !bytes.Equal(contents(t, dir), before) {
		t.Error("the folder changed")
	}
}

func TestAReplacedExportsAnnotationsGoWithIt(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.hea")
	first := mustWrite(t, path, strip(), Options{Annotations: []signal.Annotation{{Sample: 1, Symbol: "N"}}})
	second := mustWrite(t, path, strip(), Options{})
	if _, err := os.Stat(filepath.Join(dir, "a.atr")); err == nil || len(first) != 3 || !slices.Equal(second, first[:2]) {
		t.Errorf("wrote %v, then %v; the annotations: %v", first, second, err)
	}
}

func TestParseTime(t *testing.T) {
	for text, want := range map[string]float64{"90": 90, "1:30.5": 90.5, "25:00:00": 90000, "-1": -1, "1:60": -1, "": -1, "NaN": -1} {
		if got, err := ParseTime(text); (err != nil) != (want < 0) || (err == nil && got != want) {
			t.Errorf("%q: got %g, %v", text, got, err)
		}
	}
}
