package text

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
)

var annotationHeadings = []string{"sample", timeHeading, "symbol", "text"}

// AnnotationsPath returns the name of the table that holds a CSV recording's annotations.
func AnnotationsPath(path string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + ".annotations.csv"
}

// WriteAnnotations writes a table of sample, time_s, symbol and text.
func WriteAnnotations(out io.Writer, annotations []signal.Annotation, rate float64) error {
	writer := csv.NewWriter(out)
	_ = writer.Write(annotationHeadings) // Error reports any failure
	for _, a := range annotations {
		seconds := strconv.FormatFloat(float64(a.Sample)/rate, 'f', timeDecimals, 64)
		_ = writer.Write([]string{strconv.Itoa(a.Sample), seconds, Guard(a.Symbol), Guard(a.Text)})
	}
	writer.Flush()
	return writer.Error()
}

// ReadAnnotations reads what WriteAnnotations wrote, in order of time.
func ReadAnnotations(file *io.SectionReader) ([]signal.Annotation, error) {
	reader := csv.NewReader(charset.NewReader(file))
	if headings, err := reader.Read(); err != nil || !slices.Equal(headings, annotationHeadings) {
		return nil, fmt.Errorf("its first line is not %s", strings.Join(annotationHeadings, ","))
	}
	var annotations []signal.Annotation
	for len(annotations) <= limit.Annotations {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			slices.SortStableFunc(annotations, func(a, b signal.Annotation) int { return a.Sample - b.Sample })
			return annotations, nil
		} else if err != nil {
			return nil, err
		}
		sample, err := strconv.ParseUint(fields[0], 10, 40)
		if err != nil {
			return nil, fmt.Errorf("%.20q is no sample number", fields[0])
		}
		annotations = append(annotations, signal.Annotation{Sample: int(sample), Symbol: unguard(fields[2]), Text: unguard(fields[3])})
	}
	return nil, fmt.Errorf("it holds more than %d annotations, the limit", limit.Annotations)
}
