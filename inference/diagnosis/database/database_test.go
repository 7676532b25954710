package database

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"ecglens/signal/signaltest"
)

func folderWith(t *testing.T, files map[string]string) string {
	folder := t.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

// The counts are those that PTB-XL's publishers give for version 1.0.3.
func TestPTBXLSuperclassCounts(t *testing.T) {
	database, err := Open(signaltest.Data(t, "ptbxl"))
	if err != nil {
		t.Fatal(err)
	}
	for label, want := range map[string]int{"NORM": 9514, "MI": 5469, "STTC": 5235, "CD": 4898, "HYP": 2649} {
		bearers := slices.DeleteFunc(slices.Clone(database.Entries), func(entry Entry) bool { return !entry.Has(label) })
		if len(bearers) != want {
			t.Errorf("%d records bear %s, want %d", len(bearers), label, want)
		}
	}
}

func TestCPSCInEachPublishedForm(t *testing.T) {
	for form, files := range map[string]map[string]string{
		"table":  {"REFERENCE.csv": "\ufeffRecording,First_label,Second_label,Third_label\r\nA0001,2,5\r\n", "TrainingSet1/A0001.mat": ""},
		"SNOMED": {"g1/A0001.hea": "A0001 12 500 7500\n# Dx: 164889003,59118001\n"},
		"names":  {"A0001.hea": "A0001 12 500 7500\r\n#Dx: AF,RBBB\r\n"},
	} {
		folder := folderWith(t, files)
		database, err := Open(folder)
		if err != nil || !Recognise(folder) {
			t.Fatalf("%s: %v", form, err)
		}
		if entry := database.Entries[0]; !exists(entry.Path) || !slices.Equal(entry.Labels, []string{"AF", "RBBB"}) {
			t.Errorf("%s: %+v", form, entry)
		}
	}
}

func TestBadFoldersNameTheCause(t *testing.T) {
	for cause, files := range map[string]map[string]string{
		"neither":       {"100.hea": ""},
		"from 1 to 9":   {"REFERENCE.csv": "Recording,First_label,Second_label,Third_label\nA0001,12,,\n"},
		"no column":     {"REFERENCE.csv": "A00001,N\nA00002,A\n"},
		ptbxlStatements: {ptbxlTable: "ecg_id\n1\n"},
	} {
		if _, err := Open(folderWith(t, files)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want mention of %q", err, cause)
		}
	}
}
