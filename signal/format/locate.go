package format

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ecglens/signal/format/wfdb"
)

// textExtensions are those of files that are recordings in their own right, even beside a header of the same name.
var textExtensions = []string{".csv", ".tsv", ".txt", ".log"}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// headerOf returns the header of the WFDB record with the given bare name.
func headerOf(name string) (string, bool) {
	for _, header := range []string{name + ".hea", name + ".HEA"} {
		if isFile(header) {
			return header, true
		}
	}
	return "", false
}

// headerFor returns the header that path stands for: itself, that of a bare
// name, or the one of the same name that lists it as a signal file.
func headerFor(path string) (string, bool) {
	if !isFile(path) {
		return headerOf(path)
	}
	if extension(path) == ".hea" {
		return path, true
	}
	header, ok := headerOf(stem(path))
	return header, ok && slices.Contains(wfdb.Members(header), filepath.Base(path))
}

// headerBehind returns the header of a file that failed to open by itself: the
// one beside an annotation file, or one of another name that lists it.
func headerBehind(path string, cause error) (string, bool) {
	if !errors.Is(cause, errUnrecognised) || slices.Contains(textExtensions, extension(path)) {
		return "", false
	}
	if header, ok := headerOf(stem(path)); ok {
		return header, true
	}
	const mostHeaders = 2000
	dir := filepath.Dir(path)
	entries, _ := os.ReadDir(dir) // an unreadable folder has no headers to offer
	entries = slices.DeleteFunc(entries, func(entry os.DirEntry) bool { return extension(entry.Name()) != ".hea" })
	for _, entry := range entries[:min(len(entries), mostHeaders)] {
		if header := filepath.Join(dir, entry.Name()); slices.Contains(wfdb.Members(header), filepath.Base(path)) {
			return header, true
		}
	}
	return "", false
}

// explainStray improves the error of an unrecognised file whose name says that it belongs to a WFDB record.
func explainStray(path string, err error) error {
	if errors.Is(err, errUnrecognised) && slices.Contains([]string{".dat", ".atr", ".qrs", ".lens"}, extension(path)) {
		return fmt.Errorf("it looks like part of a WFDB record, but the header %s.hea is missing: put it in the same folder",
			stem(filepath.Base(path)))
	}
	return err
}

// Find returns the recordings directly inside a folder, one path each, in order
// of name. Text files count only where there is nothing else, since databases
// keep their tables and notes beside their records.
func Find(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	members := map[string]bool{}
	for _, entry := range entries {
		if extension(entry.Name()) == ".hea" {
			for _, name := range wfdb.Members(filepath.Join(dir, entry.Name())) {
				members[name] = true
			}
		}
	}
	var records, texts []string
	for _, entry := range entries {
		name, path := entry.Name(), filepath.Join(dir, entry.Name())
		switch {
		case members[name] || strings.HasPrefix(name, ".") || !isFile(path):
		case extension(name) == ".hea" || hasSignature(path):
			records = append(records, path)
		case slices.Contains(textExtensions, extension(name)) && !isResultTable(name):
			texts = append(texts, path)
		}
	}
	if len(records) == 0 {
		return texts, nil
	}
	return records, nil
}

// isResultTable reports whether a file is one of the tables that ECG Lens writes beside recordings.
func isResultTable(name string) bool {
	return strings.HasSuffix(name, ".beats.csv") || strings.HasSuffix(name, ".annotations.csv")
}
