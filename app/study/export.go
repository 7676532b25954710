package study

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"ecglens/app/study/internal/sidecar"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/format/atomicfile"
	"ecglens/signal/format/text"
	"ecglens/signal/format/wfdb"
)

// ExportCSV writes a row a reviewed beat, with the machine's and the reference
// label beside it. A note goes on the beat nearest to it.
func (s *Snapshot) ExportCSV(path string) error {
	if err := s.CheckOutput(path); err != nil {
		return err
	}
	notes := map[int][]string{}
	for _, note := range s.Notes {
		nearest := signal.NearestBeat(s.Beats, note.Sample)
		notes[nearest] = append(notes[nearest], note.Text)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		table := csv.NewWriter(w) // keeps its first error for the end
		_ = table.Write([]string{"sample", "time_s", "label", "source", "machine_label", "machine_confidence", "reference_label", "note"})
		for i := range s.Beats {
			_ = table.Write(append(s.csvRow(i), text.Guard(strings.Join(notes[i], "; "))))
		}
		table.Flush()
		return table.Error()
	})
}

func (s *Snapshot) csvRow(i int) []string {
	var label, machineLabel, confidence, referenceLabel string
	if s.HasLabel(i) {
		label = s.Beats[i].Class.String()
	}
	if machine, ok := s.MachineBeat(i); ok && machine.Classified() {
		machineLabel, confidence = machine.Class.String(), strconv.FormatFloat(float64(machine.Confidence()), 'f', 3, 32)
	}
	if reference, ok := s.ReferenceBeat(i); ok {
		referenceLabel = reference.Class.String()
	}
	source := "reviewer"
	if s.Origins[i] == ByMachine {
		source = "machine"
	}
	sample := s.Beats[i].Sample
	seconds := strconv.FormatFloat(s.Record.Seconds(sample), 'f', 4, 64)
	return []string{strconv.Itoa(sample), seconds, label, source, machineLabel, confidence, referenceLabel}
}

// ExportAnnotations writes the reviewed beats, AF, flutter, unreadable
// stretches and notes as a WFDB annotation file. A beat's number field is 1
// where its label is the reviewer's.
func (s *Snapshot) ExportAnnotations(path string) error {
	if err := s.CheckOutput(path); err != nil {
		return err
	}
	annotations := signal.BeatAnnotations(s.Beats)
	for i := range annotations {
		if !s.HasLabel(i) {
			annotations[i].Symbol = "Q"
		} else if s.Origins[i] != ByMachine {
			annotations[i].Number = 1
		}
	}
	// A noise annotation's subtype is -1 where no signal is readable and 0 where all are clean.
	brackets := map[signal.EventKind][2]signal.Annotation{
		signal.AtrialFibrillation: {{Symbol: "+", Text: "(AFIB"}, {Symbol: "+", Text: "(N"}},
		signal.VentricularFlutter: {{Symbol: "["}, {Symbol: "]"}},
		signal.Unreadable:         {{Symbol: "~", Subtype: -1}, {Symbol: "~"}},
	}
	for _, event := range s.Events {
		if pair, ok := brackets[event.Kind]; ok {
			pair[0].Sample, pair[1].Sample = event.Start, min(event.End, s.Record.Length-1)
			annotations = append(annotations, pair[:]...)
		}
	}
	for _, note := range s.Notes {
		annotations = append(annotations, signal.Annotation{Sample: note.Sample, Symbol: `"`, Text: note.Text})
	}
	slices.SortStableFunc(annotations, func(a, b signal.Annotation) int { return a.Sample - b.Sample })
	return wfdb.WriteAnnotations(path, annotations, s.Record.Rate)
}

// CheckOutput refuses a path that is one of the record's own files, its reference labels or a sidecar.
func (s *Snapshot) CheckOutput(path string) error {
	target, err := os.Stat(path)
	if err != nil {
		return nil // nothing there to lose
	}
	own := slices.ContainsFunc(format.Files(s.Record), func(file string) bool {
		info, err := os.Stat(file)
		return err == nil && os.SameFile(info, target)
	})
	if own || strings.HasSuffix(path, sidecar.Extension) {
		return fmt.Errorf("%s is part of the recording or its review: choose another name", path)
	}
	return nil
}
