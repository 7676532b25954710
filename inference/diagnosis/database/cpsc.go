package database

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	cpscTable   = "REFERENCE.csv"
	cpscHeaders = "A[0-9][0-9][0-9][0-9].hea"
)

// snomedCodes are the classes as PhysioNet's copy writes them, in the order of RhythmClasses.
var snomedCodes = []string{
	"426783006", "164889003", "270492004", "164909002", "59118001", "284470004", "164884008", "429622005", "164931005",
}

var diagnosisComment = regexp.MustCompile(`(?m)^#\s*Dx:(.*)$`)

// openCPSC takes the labels from REFERENCE.csv or, in PhysioNet's copy, from
// each header. CPSC2018 has no folds, so its records are dealt into ten in turn.
func openCPSC(folder string) (*Database, error) {
	read := labelsFromHeaders
	if len(cpscFiles(folder, cpscTable)) > 0 {
		read = labelsFromTable
	} else if !hasCPSCHeaders(folder) {
		return nil, fmt.Errorf("%s: %w", folder, ErrUnknown)
	}
	entries, err := read(folder)
	if err != nil {
		return nil, err
	}
	for i := range entries {
		entries[i].Fold = i%TestFold + 1
	}
	return &Database{Name: CPSC, Title: "CPSC2018", Credit: "Liu et al. 2018", Labels: RhythmClasses(), Entries: entries}, nil
}

// cpscFiles finds files in folder and in its subfolders, over which the publishers spread the records.
func cpscFiles(folder, pattern string) []string {
	var paths []string
	for _, prefix := range []string{"", "*/"} {
		names, _ := fs.Glob(os.DirFS(folder), prefix+pattern)
		for _, name := range names {
			paths = append(paths, filepath.Join(folder, filepath.FromSlash(name)))
		}
	}
	return paths
}

func hasCPSCHeaders(folder string) bool {
	headers := cpscFiles(folder, cpscHeaders)
	if len(headers) == 0 {
		return false
	}
	text, err := os.ReadFile(headers[0])
	return err == nil && diagnosisComment.Match(text)
}

func labelsFromTable(folder string) ([]Entry, error) {
	table := cpscFiles(folder, cpscTable)[0]
	rows, err := readTable(table, "Recording", "First_label", "Second_label", "Third_label")
	if err != nil {
		return nil, err
	}
	paths := map[string]string{}
	for _, extension := range []string{".mat", ".hea"} {
		for _, path := range cpscFiles(folder, "*"+extension) {
			paths[strings.TrimSuffix(filepath.Base(path), extension)] = path
		}
	}
	classes, entries := RhythmClasses(), make([]Entry, len(rows))
	for i, row := range rows {
		if entries[i].Path = paths[row[0]]; entries[i].Path == "" {
			entries[i].Path = filepath.Join(folder, row[0]+".hea")
		}
		for _, cell := range slices.DeleteFunc(row[1:], func(cell string) bool { return cell == "" }) {
			number, err := strconv.Atoi(cell)
			if err != nil || number < 1 || number > len(classes) {
				return nil, fmt.Errorf("%s, row %d: the label %q is no number from 1 to %d", table, i+2, cell, len(classes))
			}
			entries[i].Labels = append(entries[i].Labels, classes[number-1])
		}
	}
	return entries, nil
}

func labelsFromHeaders(folder string) ([]Entry, error) {
	var entries []Entry
	for _, path := range cpscFiles(folder, cpscHeaders) {
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		match := diagnosisComment.FindSubmatch(text)
		if match == nil {
			return nil, fmt.Errorf("%s has no #Dx comment, and no %s lies beside it", path, cpscTable)
		}
		entry, codes := Entry{Path: path}, strings.Fields(strings.ReplaceAll(string(match[1]), ",", " "))
		for i, class := range RhythmClasses() {
			if slices.Contains(codes, class) || slices.Contains(codes, snomedCodes[i]) {
				entry.Labels = append(entry.Labels, class)
			}
		}
		entries = append(entries, entry)
	}
	return entries, nil
}
