// Package export writes a recording, or a range of it, as WFDB, EDF+ or CSV,
// with its annotations in step. It never replaces a file of the recording itself.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/atomicfile"
	"ecglens/signal/format/edf"
	"ecglens/signal/format/text"
	"ecglens/signal/format/wfdb"
)

// Kind is a format that can be written.
type Kind struct {
	Name, Extension string
	// HoldsPatient means that the format has a place for patient details.
	HoldsPatient bool
	// files returns every file that an export may write, the named one first.
	files func(path string) []string
	write func(path string, record *signal.Record, annotations []signal.Annotation) error
	// passes is the number of times that write reads each sample.
	passes int
}

// Kinds lists the formats that can be written.
func Kinds() []Kind {
	return []Kind{
		{"EDF+", ".edf", true, func(path string) []string { return []string{path} }, writeEDF, 2},
		{"WFDB", ".hea", true, wfdb.Outputs, wfdb.Write, 2},
		{"CSV", ".csv", false, func(path string) []string { return []string{path, text.AnnotationsPath(path)} }, writeCSV, 1},
	}
}

// KindOf returns the format that a file name's extension stands for.
func KindOf(path string) (Kind, error) {
	for _, kind := range Kinds() {
		if strings.EqualFold(filepath.Ext(path), kind.Extension) {
			return kind, nil
		}
	}
	return Kind{}, fmt.Errorf("%s names no format that ECG Lens writes: end it in .hea (WFDB), .edf (EDF+) or .csv", filepath.Base(path))
}

// Options chooses what is exported.
type Options struct {
	Span  signal.Span // the zero Span is the whole record
	Leads []int       // nil is all
	// Annotations count from the start of the whole record.
	Annotations []signal.Annotation
	// Patient keeps the patient's details and the header's comments, which may hold more of them.
	Patient  bool
	Progress func(fraction float64)
}

// Write exports a record in the format of path's extension, and returns the files
// that it wrote. After an error or cancellation, files are as they were.
func Write(ctx context.Context, path string, record *signal.Record, options Options) ([]string, error) {
	kind, err := KindOf(path)
	if err != nil {
		return nil, err
	}
	part, annotations, err := excerpt(ctx, record, options, kind.passes)
	if err != nil {
		return nil, err
	}
	files := kind.files(path)
	if err := checkTargets(files, format.Files(record)); err != nil {
		return nil, err
	}
	if err := kind.write(path, part, annotations); err != nil {
		return nil, err
	}
	if last := len(files) - 1; last > 0 && len(annotations) == 0 {
		// The annotations of the recording that this one replaced would pass for its own.
		if err := os.Remove(files[last]); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		files = files[:last]
	}
	return files, nil
}

// checkTargets refuses to replace the input, or a file that merely shares the
// name of one of the export's companions. The user chose only the first name.
func checkTargets(targets, inputs []string) error {
	_, err := os.Stat(targets[0])
	replacing := err == nil
	for _, target := range targets {
		existing, err := os.Stat(target)
		if err != nil {
			continue
		}
		if slices.ContainsFunc(inputs, func(input string) bool {
			info, err := os.Stat(input)
			return err == nil && os.SameFile(info, existing)
		}) {
			return fmt.Errorf("%s is part of the recording being exported, which is never replaced: choose another name", target)
		}
		if !replacing {
			return fmt.Errorf("%s already exists, and would become part of %s: choose another name", target, filepath.Base(targets[0]))
		}
	}
	return nil
}

func writeEDF(path string, record *signal.Record, annotations []signal.Annotation) error {
	return atomicfile.Write(path, func(out io.Writer) error { return edf.Write(out, record, annotations) })
}

func writeCSV(path string, record *signal.Record, annotations []signal.Annotation) error {
	files := []atomicfile.File{{Path: path, Fill: func(out io.Writer) error { return text.Write(out, record) }}}
	if len(annotations) > 0 {
		files = append(files, atomicfile.File{Path: text.AnnotationsPath(path), Fill: func(out io.Writer) error {
			return text.WriteAnnotations(out, annotations, record.Rate)
		}})
	}
	return atomicfile.WriteSet(files...)
}
