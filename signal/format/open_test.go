package format_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/internal/formattest"
	"ecglens/signal/format/wfdb"
)

// folderOf makes a folder from names and contents in turn.
func folderOf(t testing.TB, files ...string) string {
	dir := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		if err := os.WriteFile(filepath.Join(dir, pair[0]), []byte(pair[1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestAnyFileOfAWFDBRecordOpensIt(t *testing.T) {
	dir := folderOf(t, "a.hea", "a 2 100 1\na.dat 16\nother.bin 16\n", "a.dat", "\x01\x00", "other.bin", "\x02\x00",
		"a.atr", "\x00\x00", "a.csv", "time,ecg\n0,1\n0.004,2\n")
	for name, want := range map[string]string{"a": "WFDB", "a.hea": "WFDB", "a.dat": "WFDB", "a.atr": "WFDB", "other.bin": "WFDB", "a.csv": "Text"} {
		if record := mustOpen(t, filepath.Join(dir, name), format.Options{}); record.Format != want || record.Name != "a" {
			t.Errorf("%s opened as %s %q", name, record.Format, record.Name)
		}
	}
}

func TestARefusalNamesItsCause(t *testing.T) {
	for content, want := range map[string]string{
		"":                                       "empty",
		"Dear colleague,\nsee you at 10.\nBye\n": "no column of numbers",
		"\x00\x01\x02\x03\x04\x05":               "not a recording",
		"%PDF-1.4":                               "PDF",
		"PK\x03\x04 xl/workbook.xml":             "save the sheet as CSV",
		"MATLAB 7.3 MAT-file":                    "-v7",
		"<restingecgdata><a/></restingecgdata>":  "Philips",
		"<AnnotatedECG>" + strings.Repeat("<a>", 100):                                           "more than 64 deep",
		"time_s,ecg\n0,1\n0.000001,2\n0.000002,1\n":                                             "the limit is 100000 Hz",
		strings.Repeat("lead,", 600) + "\n" + strings.Repeat(strings.Repeat("1,", 600)+"\n", 3): "the limit is 512",
	} {
		_, err := format.Open(filepath.Join(folderOf(t, "file.txt", content), "file.txt"), format.Options{})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "file.txt") {
			t.Errorf("%.30q: got %v, want %q", content, err, want)
		}
	}
	if _, err := format.Open(filepath.Join(t.TempDir(), "absent.edf"), format.Options{}); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing file: %v", err)
	}
}

func TestOptionsSupplyOnlyWhatTheFileLeavesOut(t *testing.T) {
	dir := folderOf(t, "a.csv", "ECG,II (mV),Resp\n500,1,7\n-250,2,8\n100,1,7\n", "b.hea", "b 1 100\nb.dat 16 1\n", "b.dat", "\x02\x00")
	if _, err := format.Open(filepath.Join(dir, "a.csv"), format.Options{}); !errors.Is(err, format.ErrNoRate) {
		t.Errorf("with no rate: %v", err)
	}
	options := format.Options{Rate: 250, Unit: "µV"}
	table := mustOpen(t, filepath.Join(dir, "a.csv"), options)
	formattest.Lead(t, table, 0, 0.5, -0.25, 0.1)
	formattest.Lead(t, table, 1, 1, 2, 1)
	formattest.Lead(t, table, 2, 7, 8, 7)
	stated := mustOpen(t, filepath.Join(dir, "b"), options)
	formattest.Lead(t, stated, 0, 2)
	formattest.Warned(t, stated, "own rate, 100 Hz")
}

func TestFindListsEachRecordOnce(t *testing.T) {
	dir := folderOf(t, "whole.hea", "whole/1 1 100\npart 1\n", "part.hea", "part 1 100\npart.dat 16\n", "part.dat", "\x00\x00",
		"holter.ecg", "ISHNE1.0", "REFERENCE.csv", "1,2\n")
	if got, err := format.Find(dir); err != nil || !slices.Equal(got, []string{filepath.Join(dir, "holter.ecg"), filepath.Join(dir, "whole.hea")}) {
		t.Errorf("got %v, %v", got, err)
	}
	dir = folderOf(t, "a.csv", "1\n", "a.beats.csv", "1\n")
	if got, err := format.Find(dir); err != nil || !slices.Equal(got, []string{filepath.Join(dir, "a.csv")}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestReferenceIsPlacedAtTheRecordsRate(t *testing.T) {
	dir := folderOf(t, "a.hea", "a 1 100\na.dat 16x4\n", "a.dat", strings.Repeat("\x00", 800))
	for resolution, want := range map[float64]int{0: 40, 100: 40, 1000: 4} {
		if err := wfdb.WriteAnnotations(filepath.Join(dir, "a.atr"), []signal.Annotation{{Sample: 10, Symbol: "V"}}, resolution); err != nil {
			t.Fatal(err)
		}
		got, err := format.Reference(mustOpen(t, filepath.Join(dir, "a"), format.Options{Unit: "mV"}))
		if err != nil || len(got) != 1 || got[0].Sample != want {
			t.Errorf("resolution %g: got %+v, %v", resolution, got, err)
		}
	}
}

func TestALargeRecordsChecksumIsLeftToVerify(t *testing.T) {
	dir := folderOf(t, "a.hea", "a 1 360 9000000\na.dat 16 200 16 0 0 77 0 II\n", "a.dat", "")
	if err := os.Truncate(filepath.Join(dir, "a.dat"), 18_000_000); err != nil {
		t.Fatal(err)
	}
	record := mustOpen(t, filepath.Join(dir, "a"), format.Options{})
	formattest.Warned(t, record, "")
	record.Warnings = format.Verify(context.Background(), record)
	formattest.Warned(t, record, "checksum")
}

func TestAGivenRateReplacesWFDBsDefault(t *testing.T) {
	dir := folderOf(t, "a.hea", "a 1\na.dat 16\n", "a.dat", strings.Repeat("\x00", 80), "a.atr", "\x0a\x04\x00\x00")
	for given, want := range map[float64]float64{0: 250, 360: 360} {
		record := mustOpen(t, filepath.Join(dir, "a"), format.Options{Rate: given})
		beats, err := format.Reference(record)
		if record.Rate != want || (len(record.Warnings) == 0) != (given != 0) || err != nil || len(beats) != 1 || beats[0].Sample != 10 {
			t.Errorf("given %g Hz: got %g Hz, %q, %+v, %v", given, record.Rate, record.Warnings, beats, err)
		}
	}
}
