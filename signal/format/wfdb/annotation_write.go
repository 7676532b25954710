package wfdb

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
)

const maxTextBytes = 255

// WriteAnnotations writes an annotation file, atomically, whose sample numbers
// count at rate. Symbols outside WFDB's own are defined in the file while free
// codes last, and become notes after that. Texts are cut at 255 bytes.
func WriteAnnotations(path string, annotations []signal.Annotation, rate float64) error {
	return atomicfile.WriteSet(annotationsFile(path, annotations, rate))
}

func annotationsFile(path string, annotations []signal.Annotation, rate float64) atomicfile.File {
	return atomicfile.File{Path: path, Fill: func(w io.Writer) error {
		data, err := encodeAnnotations(annotations, rate)
		if err == nil {
			_, err = w.Write(data)
		}
		return err
	}}
}

func encodeAnnotations(annotations []signal.Annotation, rate float64) ([]byte, error) {
	if !slices.IsSortedFunc(annotations, bySample) {
		annotations = slices.Clone(annotations)
		slices.SortStableFunc(annotations, bySample)
	}
	if len(annotations) > 0 && annotations[0].Sample < 0 {
		return nil, fmt.Errorf("an annotation lies at sample %d, before the record's start", annotations[0].Sample)
	}
	codes, notes := assignCodes(annotations)
	if rate > 0 {
		notes = slices.Insert(notes, 0, resolutionNote+strconv.FormatFloat(rate, 'f', -1, 64))
	}
	var e annotationEncoder
	for _, note := range notes {
		e.add(codeNote, signal.Annotation{Text: note})
	}
	if len(notes) > 0 {
		// A null annotation ends the notes about the file, as in the WFDB library's files.
		e.skip(-1)
		e.word(0, 1)
	}
	for _, annotation := range annotations {
		code, ok := codes[annotation.Symbol]
		if !ok {
			code, annotation.Text = codeNote, strings.TrimSpace(annotation.Symbol+" "+annotation.Text)
		}
		e.add(code, annotation)
	}
	e.word(0, 0)
	return e.data, nil
}

// assignCodes returns the code of each symbol, and the notes that define the unusual ones.
func assignCodes(annotations []signal.Annotation) (codes map[string]int, notes []string) {
	codes = map[string]int{}
	var free []int
	for code := lastCode; code > 0; code-- {
		if symbol := standardSymbols[code]; symbol != "" {
			codes[symbol] = code
		} else {
			free = append(free, code)
		}
	}
	for _, annotation := range annotations {
		symbol := annotation.Symbol
		if _, known := codes[symbol]; known || len(free) == 0 {
			continue
		}
		if symbol != "" && len(symbol) <= 20 && !strings.ContainsFunc(symbol, unicode.IsSpace) {
			codes[symbol] = free[0]
			notes, free = append(notes, fmt.Sprintf("%d %s %s", free[0], symbol, symbol)), free[1:]
		}
	}
	if len(notes) > 0 {
		notes = slices.Concat([]string{definitionsNote}, notes, []string{endNote})
	}
	return codes, notes
}

type annotationEncoder struct {
	data     []byte
	previous signal.Annotation
}

func (e *annotationEncoder) word(code, value int) {
	e.data = le.AppendUint16(e.data, uint16(code<<valueBits|value&maxValue))
}

func (e *annotationEncoder) skip(interval int) {
	e.word(codeSkip, 0)
	e.data = le.AppendUint16(le.AppendUint16(e.data, uint16(interval>>16)), uint16(interval))
}

func (e *annotationEncoder) add(code int, annotation signal.Annotation) {
	interval := annotation.Sample - e.previous.Sample
	for interval > maxValue {
		step := min(interval, math.MaxInt32)
		e.skip(step)
		interval -= step
	}
	e.word(code, interval)
	if annotation.Subtype != 0 {
		e.word(codeSubtype, annotation.Subtype&0xff)
	}
	if annotation.Channel != e.previous.Channel {
		e.word(codeChannel, annotation.Channel&0xff)
	}
	if annotation.Number != e.previous.Number {
		e.word(codeNumber, annotation.Number&0xff)
	}
	if text := annotation.Text; text != "" {
		text = strings.ToValidUTF8(text[:min(len(text), maxTextBytes)], "")
		e.word(codeText, len(text))
		e.data = append(e.data, text...)
		e.data = append(e.data, make([]byte, len(text)%2)...)
	}
	e.previous = annotation
}
