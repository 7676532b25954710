package wfdb

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
	"ecglens/signal/format/internal/quantise"
	"ecglens/signal/format/internal/track"
)

// Write stores a record as a header and a signal file, with a .atr file if
// there are annotations. Old files are replaced only once all the new are written.
//
// Samples go in format 16, or in format 32 where 16 bits would lose counts or
// be coarser than a microvolt. The record's comments and patient are written as they are.
func Write(headerPath string, record *signal.Record, annotations []signal.Annotation) error {
	if record.Length == 0 || len(record.Leads) == 0 {
		return errors.New("there are no samples to write")
	}
	w := &writer{record: record, name: recordName(headerPath)}
	if err := w.chooseScales(); err != nil {
		return err
	}
	paths := Outputs(headerPath)
	files := []atomicfile.File{{Path: paths[1], Fill: w.writeSamples}}
	if len(annotations) > 0 {
		files = append(files, annotationsFile(paths[2], annotations, record.Rate))
	}
	return atomicfile.WriteSet(append(files, atomicfile.File{Path: headerPath, Fill: w.writeHeader})...)
}

// Outputs returns the header, signal file and annotation file that Write makes.
func Outputs(headerPath string) []string {
	return []string{headerPath, filepath.Join(filepath.Dir(headerPath), recordName(headerPath)+".dat"), referencePath(headerPath)}
}

var notInName = regexp.MustCompile(`[^A-Za-z0-9_-]`)

// recordName returns a name that a header can hold. One that had to change gets
// a suffix, so that "a b" and "a_b" do not share a signal file.
func recordName(headerPath string) string {
	name := strings.TrimSuffix(filepath.Base(headerPath), filepath.Ext(headerPath))
	if name != "" && !notInName.MatchString(name) {
		return name
	}
	return fmt.Sprintf("%s_%08x", notInName.ReplaceAllString(name, "_"), crc32.ChecksumIEEE([]byte(name)))
}

type writer struct {
	record        *signal.Record
	name          string
	bits          int
	scales        []quantise.Scale
	initial, sums []int // of each lead: its first count, and the sum of all
}

func (w *writer) chooseScales() error {
	const coarsestGain = 1000 // counts a millivolt
	w.bits = 16
	extents := make([]quantise.Extent, len(w.record.Leads))
	for i, lead := range w.record.Leads {
		var err error
		if extents[i], err = quantise.Measure(w.record.Channel(i)); err != nil {
			return err
		}
		scale := extents[i].Fit(math.MaxInt16)
		if !scale.Lossless && (extents[i].Step > 0 || (lead.Calibrated() && scale.Gain < coarsestGain)) {
			w.bits = 32
		}
	}
	for _, extent := range extents {
		w.scales = append(w.scales, extent.Fit(1<<(w.bits-1)-1))
	}
	return nil
}

func (w *writer) writeSamples(out io.Writer) error {
	const block = 8192
	leads, width := len(w.scales), w.bits/8
	w.initial, w.sums = make([]int, leads), make([]int, leads)
	samples, raw := make([]float32, block), make([]byte, block*leads*width)
	for start := 0; start < w.record.Length; start += block {
		length := min(block, w.record.Length-start)
		for lead := range leads {
			if err := w.record.Read(samples[:length], lead, start); err != nil {
				return err
			}
			w.encode(raw[lead*width:], samples[:length], lead, start)
		}
		if _, err := out.Write(raw[:length*leads*width]); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) encode(raw []byte, samples []float32, lead, start int) {
	stride := len(w.scales) * w.bits / 8
	for i, sample := range samples {
		count, ok := w.scales[lead].Count(sample)
		if !ok {
			count = -1 << (w.bits - 1)
		}
		if start+i == 0 {
			w.initial[lead] = count
		}
		w.sums[lead] += count
		if w.bits == 16 {
			le.PutUint16(raw[i*stride:], uint16(count))
		} else {
			le.PutUint32(raw[i*stride:], uint32(count))
		}
	}
}

func (w *writer) writeHeader(out io.Writer) error {
	var text strings.Builder
	record := w.record
	fmt.Fprintf(&text, "%s %d %s %d", w.name, len(record.Leads), decimal(record.Rate), record.Length)
	if !record.Start.IsZero() {
		text.WriteString(record.Start.Format(" 15:04:05.999"))
		if record.Start.Year() > 1 {
			text.WriteString(record.Start.Format(" 02/01/2006"))
		}
	}
	text.WriteString("\n")
	for i, lead := range record.Leads {
		fmt.Fprintf(&text, "%s.dat %d %s(%d)/%s %d 0 %d %d 0 %s\n", w.name, w.bits, decimal(w.scales[i].Gain), w.scales[i].Baseline,
			unitField(lead.Unit), w.bits, w.initial[i], int16(w.sums[i]), track.Printable(lead.Name))
	}
	for _, comment := range append(patientComments(record), record.Comments...) {
		fmt.Fprintf(&text, "# %s\n", track.Printable(comment))
	}
	_, err := io.WriteString(out, text.String())
	return err
}

func decimal(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

var (
	unitSpelling = strings.NewReplacer("µ", "u", "μ", "u", "°", "deg", "²", "^2")
	notInUnit    = regexp.MustCompile(`[^\w^?%/-]`)
)

// unitField spells a unit for a header, where no unit at all would mean millivolts.
func unitField(unit string) string {
	if unit == "" {
		return "NU"
	}
	return notInUnit.ReplaceAllString(unitSpelling.Replace(unit), "_")
}

// patientComments returns the details that the record's own comments do not already give.
func patientComments(record *signal.Record) []string {
	var comments []string
	patient, stated := record.Patient, patientIn(record.Comments)
	for _, detail := range [][3]string{
		{"Patient name", patient.Name, stated.Name}, {"Patient ID", patient.ID, stated.ID},
		{"Patient birth", patient.Birth, stated.Birth}, {"Age", patient.Age, stated.Age}, {"Sex", patient.Sex, stated.Sex},
	} {
		if detail[1] != "" && detail[2] == "" {
			comments = append(comments, detail[0]+": "+detail[1])
		}
	}
	return comments
}
