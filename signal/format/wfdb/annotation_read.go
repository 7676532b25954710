package wfdb

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
)

// ReadAnnotations reads an annotation file as far as it goes, in order of
// time. Sample numbers are the file's own.
func ReadAnnotations(path string) ([]signal.Annotation, error) {
	file, err := readAnnotationFile(path)
	if err != nil {
		return nil, err
	}
	return file.annotations, nil
}

// Reference returns the annotations in a record's .atr file, placed at the
// record's rate, or nil when there is no such file.
func Reference(record *signal.Record) ([]signal.Annotation, error) {
	file, err := readAnnotationFile(referencePath(record.Path))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	if s, ok := record.Source.(*source); ok && file.resolution == 0 {
		file.resolution = s.frameRate * (record.Rate / s.rate)
	}
	if file.resolution > 0 && file.resolution != record.Rate {
		for i := range file.annotations {
			annotation := &file.annotations[i]
			annotation.Sample = int(math.Round(float64(annotation.Sample) * record.Rate / file.resolution))
		}
	}
	return file.annotations, nil
}

func referencePath(headerPath string) string {
	extension := filepath.Ext(headerPath)
	if extension == ".HEA" {
		return strings.TrimSuffix(headerPath, extension) + ".ATR"
	}
	return strings.TrimSuffix(headerPath, extension) + ".atr"
}

// isCutOff reports whether an annotation file exists and lacks its end mark.
func isCutOff(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var last [2]byte
	_, err = file.ReadAt(last[:], info.Size()-2)
	return err != nil || last != [2]byte{}
}

func readAnnotationFile(path string) (*annotationFile, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not an ordinary file", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := limit.ReadAll(io.NewSectionReader(file, 0, info.Size()))
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	parsed, err := parseAnnotations(data)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	return parsed, nil
}

type annotationFile struct {
	annotations []signal.Annotation
	resolution  float64 // ticks a second; 0 when they are the record's frames
	symbols     [lastCode + 1]string
	defining    bool
}

func parseAnnotations(data []byte) (*annotationFile, error) {
	if isAHA(data) {
		return parseAHA(data)
	}
	file := &annotationFile{symbols: standardSymbols, annotations: make([]signal.Annotation, 0, min(len(data)/2, 1<<20))}
	// Time, channel and number carry over from one annotation to the next.
	var current signal.Annotation
	for len(data) >= 2 && le.Uint16(data) != 0 {
		code, value := splitWord(data)
		if data = data[2:]; code == codeSkip {
			if len(data) < 4 {
				break
			}
			current.Sample += int(int32(uint32(le.Uint16(data))<<16 | uint32(le.Uint16(data[2:]))))
			data = data[4:]
			continue
		}
		if code > lastCode {
			return nil, fmt.Errorf("it is damaged, or no WFDB annotation file: code %d has no meaning here", code)
		}
		if len(file.annotations) == limit.Annotations {
			return nil, fmt.Errorf("it holds more than %d annotations, the limit", limit.Annotations)
		}
		current.Sample += value
		data = readFields(&current, data)
		if code != 0 && !file.takeNote(code, current) {
			current.Symbol = file.symbol(code)
			file.annotations = append(file.annotations, current)
		}
	}
	if !slices.IsSortedFunc(file.annotations, bySample) {
		slices.SortStableFunc(file.annotations, bySample)
	}
	return file, nil
}

func (f *annotationFile) symbol(code int) string {
	if f.symbols[code] == "" {
		return "[" + strconv.Itoa(code) + "]"
	}
	return f.symbols[code]
}

func bySample(a, b signal.Annotation) int { return a.Sample - b.Sample }

func splitWord(data []byte) (code, value int) {
	word := int(le.Uint16(data))
	return word >> valueBits, word & maxValue
}

// readFields reads the words that qualify an annotation, and returns what follows them.
func readFields(annotation *signal.Annotation, data []byte) []byte {
	annotation.Subtype, annotation.Text = 0, ""
	for len(data) >= 2 {
		code, value := splitWord(data)
		if code < codeNumber {
			break
		}
		switch data = data[2:]; code {
		case codeNumber:
			annotation.Number = int(int8(value))
		case codeSubtype:
			annotation.Subtype = int(int8(value))
		case codeChannel:
			annotation.Channel = int(uint8(value))
		case codeText:
			text, _, _ := strings.Cut(charset.String(data[:min(value, len(data))]), "\x00")
			annotation.Text = text
			data = data[min(value+value%2, len(data)):]
		}
	}
	return data
}

// takeNote acts on a note that describes the file, and reports whether the annotation was one.
func (f *annotationFile) takeNote(code int, note signal.Annotation) bool {
	if code != codeNote || note.Sample != 0 {
		return false
	}
	switch text, isResolution := strings.CutPrefix(note.Text, resolutionNote); {
	case isResolution:
		if resolution, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil && resolution > 1e-6 && resolution < 1e12 {
			f.resolution = resolution
		}
	case text == definitionsNote || text == endNote:
		f.defining = text == definitionsNote
	case f.defining:
		number, rest := nextField(text)
		if defined, err := strconv.Atoi(number); err == nil && defined > 0 && defined <= lastCode {
			f.symbols[defined], _ = nextField(rest)
		}
	default:
		return false
	}
	return true
}
