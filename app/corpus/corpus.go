// Package corpus turns folders and files into the annotated records that scoring and training work on.
package corpus

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"ecglens/app/analysis"
	"ecglens/inference/protocol"
	"ecglens/signal"
	"ecglens/signal/format"
)

// ErrNoReference means that a record has no reference beats.
var ErrNoReference = errors.New("no reference beat annotations (such as a .atr file) were found")

// Entry is one record of a corpus.
type Entry struct {
	Path string
	// Parts is each reference beat's role in a published protocol, or nil outside one.
	Parts []protocol.Part
}

// Record is an opened entry. The caller closes it.
type Record struct {
	*signal.Record
	Annotations []signal.Annotation
	Beats       []signal.Beat // the reference beats
	Parts       []protocol.Part
}

// Expand replaces each folder among paths with the records in it.
func Expand(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.IsDir() {
			files = append(files, path)
			continue
		}
		found, err := format.Find(path)
		if err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, fmt.Errorf("%s holds no records", path)
		}
		files = append(files, found...)
	}
	return files, nil
}

// Select lists the records of a split: empty for all, "ds1", "ds2", or a name from package protocol.
// A protocol needs every one of its records; missing names those that "ds1" or "ds2" lacks.
func Select(paths []string, split string, options format.Options) (entries []Entry, missing []string, err error) {
	files, err := Expand(paths)
	if err != nil {
		return nil, nil, err
	}
	switch split {
	case "":
		for _, file := range files {
			entries = append(entries, Entry{Path: file})
		}
		return entries, nil, nil
	case "ds1":
		entries, missing = named(files, protocol.DS1())
	case "ds2":
		entries, missing = named(files, protocol.DS2())
	default:
		entries, err = assign(files, split, options)
		return entries, nil, err
	}
	if len(entries) == 0 {
		return nil, nil, fmt.Errorf("none of the MIT-BIH records of %s is in %s", strings.ToUpper(split), strings.Join(paths, ", "))
	}
	return entries, missing, nil
}

func named(files, names []string) (entries []Entry, missing []string) {
	for _, name := range names {
		index := slices.IndexFunc(files, func(file string) bool {
			return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) == name
		})
		if index < 0 {
			missing = append(missing, name)
		} else {
			entries = append(entries, Entry{Path: files[index]})
		}
	}
	return entries, missing
}

func assign(files []string, split string, options format.Options) ([]Entry, error) {
	published, err := protocol.Named(split)
	if err != nil {
		return nil, err
	}
	entries, missing := named(files, published.Records)
	if len(missing) > 0 {
		return nil, fmt.Errorf("protocol %s needs these MIT-BIH records too: %s", split, strings.Join(missing, " "))
	}
	labelled := make([]protocol.Labelled, len(entries))
	for i, entry := range entries {
		record, err := entry.Open(options)
		if err != nil {
			return nil, err
		}
		labelled[i] = protocol.Labelled{Name: published.Records[i], Beats: record.Beats}
		_ = record.Close()
	}
	for i, parts := range published.Assign(labelled) {
		entries[i].Parts = parts
	}
	return entries, nil
}

// HasTestBeats is false for a record that a protocol keeps wholly for training.
func (e Entry) HasTestBeats() bool { return e.Parts == nil || slices.Contains(e.Parts, protocol.Test) }

// Open reads the record and its reference. Without one the error wraps ErrNoReference.
func (e Entry) Open(options format.Options) (*Record, error) {
	record, err := e.OpenUnchecked(options)
	if err == nil && len(record.Beats) == 0 {
		_ = record.Close()
		return nil, fmt.Errorf("%s: %w", e.Path, ErrNoReference)
	}
	return record, err
}

// OpenUnchecked is Open for a record that need not have a reference.
func (e Entry) OpenUnchecked(options format.Options) (*Record, error) {
	record, err := format.Open(e.Path, options)
	if err != nil {
		return nil, err
	}
	annotations, err := format.Reference(record)
	if err != nil {
		_ = record.Close()
		return nil, err
	}
	beats := signal.AnnotatedBeats(annotations, record.Length)
	return &Record{Record: record, Annotations: annotations, Beats: beats, Parts: e.Parts}, nil
}

// ChooseLead returns the named lead. With no name, a published protocol takes
// MLII, or else the first, as the papers do; otherwise it is the best one.
func (r *Record) ChooseLead(ctx context.Context, name string) (int, error) {
	if name != "" || r.Parts == nil {
		return analysis.ChooseLead(ctx, r.Record, name)
	}
	return max(0, slices.IndexFunc(r.Leads, func(lead signal.Lead) bool { return lead.Name == "MLII" })), nil
}

// DeclaresNoAF reports the comment by which CPSC 2021 marks a record that has, and needs, no rhythm annotations.
func (r *Record) DeclaresNoAF() bool {
	return slices.ContainsFunc(r.Comments, func(line string) bool { return strings.Contains(line, "non atrial fibrillation") })
}

// Positions returns the reference beats without their labels, to be classified.
func (r *Record) Positions() []signal.Beat {
	beats := make([]signal.Beat, len(r.Beats))
	for i, beat := range r.Beats {
		beats[i].Sample = beat.Sample
	}
	return beats
}
