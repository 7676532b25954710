// Package aecg reads the rhythm waveforms of HL7 version 3 annotated ECG files.
package aecg

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
	"ecglens/signal/format/internal/xmltree"
)

// Detect reports whether a file begins as an annotated ECG does.
func Detect(head []byte) bool { return xmltree.RootName(head) == "AnnotatedECG" }

// Read reads the first rhythm series of a file, leaving out derived beats.
func Read(file *io.SectionReader) (*signal.Record, error) {
	root, err := xmltree.Parse(file)
	if err != nil {
		return nil, err
	}
	var warnings []string
	series := root.All("component", "series")
	if rhythms := slices.DeleteFunc(slices.Clone(series), isDerived); len(rhythms) > 0 {
		series = rhythms
	}
	if len(series) > 1 {
		warnings = append(warnings, fmt.Sprintf("the file holds %d series; only the first is shown", len(series)))
	}
	r := reader{}
	for _, set := range cmp.Or(append(series, nil)...).All("component", "sequenceSet") {
		if err := r.addSet(set.All("component", "sequence")); err != nil {
			return nil, err
		}
	}
	if len(r.parts) == 0 && !root.Closed {
		return nil, errors.New("this HL7 aECG file is truncated before its waveforms")
	} else if len(r.parts) == 0 {
		return nil, errors.New("this HL7 aECG file holds no waveform of its own: export it again with the samples inside it")
	}
	tracks, err := track.Merge(r.parts)
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble("HL7 aECG", tracks)
	if err != nil {
		return nil, err
	}
	if warnings = append(warnings, track.Repeats(r.parts)...); !root.Closed {
		warnings = append(warnings, xmltree.TruncatedWarning)
	}
	record.Warnings, record.Patient = warnings, patient(root.Find("trialSubject"))
	record.Start = cmp.Or(r.start, track.CompactDate(series[0].At("effectiveTime", "low").Attr("value")))
	return record, nil
}

func isDerived(series *xmltree.Node) bool { return series.At("code").Attr("code") != "RHYTHM" }

type reader struct {
	parts []track.Part
	start time.Time // of the first sequence set with an absolute time
}

// addSet reads sequences that share a time axis.
func (r *reader) addSet(sequences []*xmltree.Node) error {
	var rate, offset float64
	for _, sequence := range sequences {
		if strings.HasPrefix(sequence.At("code").Attr("code"), "TIME_") {
			rate, offset = r.timeAxis(sequence.At("value"))
		}
	}
	for _, sequence := range sequences {
		code, value := sequence.At("code").Attr("code"), sequence.At("value")
		if strings.HasPrefix(code, "TIME_") || value.At("digits") == nil {
			continue
		}
		if !(rate > 0) {
			return errors.New("its HL7 aECG waveform has no time increment, so no sampling rate")
		}
		name := track.SpellLead(strings.TrimPrefix(code, "MDC_ECG_LEAD_"))
		lead, samples, err := readLead(name, value)
		if err != nil {
			return fmt.Errorf("lead %.20s: %w", name, err)
		}
		r.parts = append(r.parts, track.Part{Track: track.InMemory(lead, rate, samples), Offset: offset})
	}
	return nil
}

func (r *reader) timeAxis(axis *xmltree.Node) (rate, offset float64) {
	head, increment := axis.At("head"), axis.At("increment")
	if start := track.CompactDate(head.Attr("value")); !start.IsZero() {
		r.start = cmp.Or(r.start, start)
		offset = start.Sub(r.start).Seconds()
	} else if relative := seconds(head); !math.IsNaN(relative) {
		offset = relative
	}
	interval := seconds(increment)
	_, decimals, _ := strings.Cut(increment.Attr("value"), ".")
	return track.RateOf(interval, interval/quantity(increment)*math.Pow10(-len(decimals))), offset
}

// quantity returns the value of a physical quantity, or NaN.
func quantity(node *xmltree.Node) float64 {
	value, err := strconv.ParseFloat(strings.Replace(node.Attr("value"), ",", ".", 1), 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func seconds(node *xmltree.Node) float64 {
	return quantity(node) * map[string]float64{"": 1, "s": 1, "ms": 1e-3, "us": 1e-6, "min": 60}[node.Attr("unit")]
}

// readLead computes origin + scale*digit for each digit.
func readLead(name string, value *xmltree.Node) (signal.Lead, []float32, error) {
	step, unit, origin := quantity(value.At("scale")), value.At("scale").Attr("unit"), quantity(value.At("origin"))
	if step == 0 || math.IsNaN(step) {
		step, unit = 1, ""
	}
	lead, factor := track.NewLead(name, unit, step)
	originFactor, isVoltage := track.Millivolts(value.At("origin").Attr("unit"))
	if !isVoltage || !lead.Calibrated() {
		originFactor = factor
	}
	if origin *= originFactor; math.IsNaN(origin) {
		origin = 0
	}
	digits := value.At("digits")
	text := digits.Text()
	if !digits.Closed { // the last number may be cut
		text = text[:max(0, strings.LastIndexAny(text, " \t\n"))]
	}
	var samples []float32
	for digit := range strings.FieldsSeq(text) {
		count, err := strconv.ParseFloat(digit, 64)
		if err != nil {
			return lead, nil, fmt.Errorf("sample %d, %.20q, is no number", len(samples), digit)
		}
		samples = append(samples, float32(origin+count*step*factor))
	}
	return lead, samples, nil
}

func patient(subject *xmltree.Node) signal.Patient {
	person := subject.At("subjectDemographicPerson")
	return signal.Patient{
		ID:    track.Printable(subject.At("id").Attr("extension")),
		Name:  track.Printable(cmp.Or(person.Text("name"), person.Text("name", "given")+" "+person.Text("name", "family"))),
		Sex:   track.Printable(person.At("administrativeGenderCode").Attr("code")),
		Birth: track.Day(track.CompactDate(person.At("birthTime").Attr("value"))),
	}
}
