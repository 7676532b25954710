package edf

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/track"
	"ecglens/signal/format/wfdb"
)

const (
	annotationLabel = "EDF Annotations"
	endText         = "Recording ends"
	noteSymbol      = `"`
	// Separators inside a time-stamped annotation list.
	beforeDuration = "\x15"
	afterText      = "\x14"
)

// list is a time-stamped annotation list: texts that share an onset.
type list struct {
	onset float64 // seconds after the header's start time
	texts []string
}

func (l list) isEnd() bool { return slices.Contains(l.texts, endText) }

// lists returns the annotation lists in one data record.
func (r *recording) lists(record int) ([]list, error) {
	var lists []list
	for _, s := range r.signals {
		if !s.isAnnotations() || s.perRecord == 0 {
			continue
		}
		data := make([]byte, s.perRecord*r.number.Size)
		if _, err := r.file.ReadAt(data, r.size+int64(record)*r.recordSize+s.offset); err != nil {
			return nil, err
		}
		for text := range bytes.FieldsFuncSeq(bytes.TrimRight(data, "\x00"), func(r rune) bool { return r == 0 }) {
			fields := strings.Split(charset.String(text), afterText)
			stamp, _, _ := strings.Cut(fields[0], beforeDuration)
			if onset := number(stamp); math.Abs(onset) < 1e9 {
				lists = append(lists, list{onset, fields[1:]})
			}
		}
	}
	return lists, nil
}

// onset returns the time of a data record, which its first list gives.
func (r *recording) onset(record int) (float64, error) {
	lists, err := r.lists(record)
	if err != nil || len(lists) == 0 {
		return 0, cmp.Or(err, fmt.Errorf("it is a discontinuous EDF+ file, but data record %d has no time", record+1))
	}
	return lists[0].onset, nil
}

// Annotations returns a file's annotations in order of time, placed at the
// given rate. A text that is a WFDB mnemonic becomes that symbol, and any other a note.
func Annotations(file *io.SectionReader, rate float64) ([]signal.Annotation, error) {
	r, err := open(file)
	if err != nil || !slices.ContainsFunc(r.signals, func(s signalHeader) bool { return s.isAnnotations() }) {
		return nil, err
	}
	first, _ := r.onset(0) // without one, onsets count from the start
	var annotations []signal.Annotation
	for record := range r.stored {
		lists, err := r.lists(record)
		if err != nil {
			return nil, err
		}
		for _, list := range lists {
			for _, text := range list.texts {
				if text != "" && text != endText {
					annotations = append(annotations, parseText(text, max(0, int(math.Round((list.onset-first)*rate)))))
				}
			}
		}
		if len(annotations) > limit.Annotations {
			return nil, fmt.Errorf("it holds more than %d annotations, the limit", limit.Annotations)
		}
	}
	slices.SortStableFunc(annotations, func(a, b signal.Annotation) int { return a.Sample - b.Sample })
	return annotations, nil
}

func parseText(text string, sample int) signal.Annotation {
	if symbol, rest, _ := strings.Cut(text, ": "); wfdb.IsSymbol(symbol) {
		return signal.Annotation{Sample: sample, Symbol: symbol, Text: rest}
	}
	return signal.Annotation{Sample: sample, Symbol: noteSymbol, Text: text}
}

// formatText is the inverse of parseText: "V", "+: (AFIB", or a note's own words.
func formatText(annotation signal.Annotation) string {
	symbol, text := track.Printable(annotation.Symbol), track.Printable(annotation.Text)
	switch {
	case text == "":
		return symbol
	case symbol == noteSymbol && text != endText && parseText(text, 0).Text == text:
		return text
	}
	return symbol + ": " + text
}
