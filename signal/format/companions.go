package format

import (
	"context"
	"fmt"
	"io"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/edf"
	"ecglens/signal/format/text"
	"ecglens/signal/format/wfdb"
)

// Reference returns the annotations stored with a record, in order of time: a
// WFDB record's .atr file, those inside an EDF+ file, or the table exported
// beside a CSV file. It returns nil when there are none. Some may lie past the record's end.
func Reference(record *signal.Record) ([]signal.Annotation, error) {
	switch {
	case record.Path == "":
	case record.Format == wfdb.Format:
		plain := *record
		plain.Source = innermost(record.Source)
		return wfdb.Reference(&plain)
	case strings.HasPrefix(record.Format, "EDF") || strings.HasPrefix(record.Format, "BDF"):
		return annotationsIn(record.Path, func(file *io.SectionReader) ([]signal.Annotation, error) { return edf.Annotations(file, record.Rate) })
	case record.Format == text.Format && isFile(text.AnnotationsPath(record.Path)):
		return annotationsIn(text.AnnotationsPath(record.Path), text.ReadAnnotations)
	}
	return nil, nil
}

func annotationsIn(path string, read func(*io.SectionReader) ([]signal.Annotation, error)) ([]signal.Annotation, error) {
	file, content, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	annotations, err := read(content)
	if err != nil {
		return nil, fmt.Errorf("cannot read the annotations in %s: %w", path, err)
	}
	return annotations, nil
}

// Verify reads a whole record to check the checksums that Open skips in a large
// one, and returns a warning for each that is wrong. It stops early when ctx ends.
func Verify(ctx context.Context, record *signal.Record) []string {
	if source, ok := innermost(record.Source).(interface {
		Verify(context.Context) []string
	}); ok {
		return source.Verify(ctx)
	}
	return nil
}

// Files returns the paths of the files that make up a record, which nothing may overwrite.
func Files(record *signal.Record) []string {
	if source, ok := innermost(record.Source).(interface{ Files() []string }); ok {
		return source.Files()
	}
	switch {
	case record.Path == "":
		return nil
	case record.Format == text.Format:
		return []string{record.Path, text.AnnotationsPath(record.Path)}
	}
	return []string{record.Path}
}
