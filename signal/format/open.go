// Package format opens a recording in any format that ECG Lens reads. It
// recognises files by their content; each format has a package of its own below this one.
package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/wfdb"
)

// Open opens the recording at path, which may also be any one file of a WFDB
// record, or its bare name. The caller closes the record.
//
// A file that states no sampling rate fails with ErrNoRate unless options gives one.
func Open(path string, options Options) (*signal.Record, error) {
	record, err := open(path)
	if err == nil {
		if err = options.apply(record); err != nil {
			_ = record.Close()
		}
	}
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == path {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("cannot open %s: %w", path, err)
	}
	nameLeads(record.Leads)
	if !HasECG(record) {
		record.Warnings = append(record.Warnings, "the file has no ECG channel: its signals can be viewed, but hold no beats to analyse")
	}
	return record, nil
}

// HasECG reports whether any of a record's leads may be an ECG.
func HasECG(record *signal.Record) bool {
	return slices.ContainsFunc(record.Leads, func(lead signal.Lead) bool { return !lead.NotECG })
}

func open(path string) (*signal.Record, error) {
	if header, ok := headerFor(path); ok {
		return wfdb.Open(header)
	}
	file, content, err := openFile(path)
	if err != nil {
		return nil, err
	}
	record, err := read(content)
	if err != nil {
		_ = file.Close()
		if header, ok := headerBehind(path, err); ok {
			return wfdb.Open(header)
		}
		return nil, explainStray(path, err)
	}
	record.Path, record.Name = path, stem(filepath.Base(path))
	record.Source = fileSource{record.Source, file}
	return record, nil
}

func openFile(path string) (*os.File, *io.SectionReader, error) {
	// Opening a pipe or a serial port would wait for ever.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, nil, err
	case info.IsDir():
		return nil, nil, errors.New("it is a folder: choose a recording inside it")
	case !info.Mode().IsRegular():
		return nil, nil, errors.New("it is not an ordinary file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, err
	}
	return file, io.NewSectionReader(file, 0, info.Size()), nil
}

// fileSource closes the file that its source reads.
type fileSource struct {
	signal.Source
	io.Closer
}

func stem(path string) string { return strings.TrimSuffix(path, filepath.Ext(path)) }

// nameLeads gives each lead a name of its own, by which it can be chosen.
func nameLeads(leads []signal.Lead) {
	used := map[string]bool{}
	for i := range leads {
		base := leads[i].Name
		if base == "" {
			base = fmt.Sprintf("Channel %d", i+1)
		}
		name := base
		for number := 2; used[strings.ToLower(name)]; number++ {
			name = fmt.Sprintf("%s %d", base, number)
		}
		leads[i].Name, used[strings.ToLower(name)] = name, true
	}
}
