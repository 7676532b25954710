package score

import (
	"slices"
	"strings"

	"ecglens/signal"
)

// Rhythm labels, as WFDB annotations spell them.
const (
	Fibrillation = "(AFIB"
	Flutter      = "(AFL"
)

func isRhythm(a signal.Annotation) bool { return a.Symbol == "+" && strings.HasPrefix(a.Text, "(") }

// HasRhythms reports whether any annotation names a rhythm.
func HasRhythms(annotations []signal.Annotation) bool {
	return slices.ContainsFunc(annotations, isRhythm)
}

// RhythmSpans returns the stretches that "+" annotations give to one rhythm.
func RhythmSpans(annotations []signal.Annotation, length int, rhythm string) []signal.Span {
	var spans []signal.Span
	open := false
	for _, annotation := range annotations {
		if !isRhythm(annotation) {
			continue
		}
		sample := min(annotation.Sample, length)
		if open {
			spans[len(spans)-1].End = sample
		}
		if open = strings.TrimRight(annotation.Text, "\x00 ") == rhythm; open {
			spans = append(spans, signal.Span{Start: sample, End: length})
		}
	}
	return spans
}

// Duration scores episodes of a rhythm by the seconds they share with the reference.
type Duration struct {
	Reference, Found, Shared float64
}

// CompareSpans measures found episodes against reference ones. Neither list overlaps itself.
func CompareSpans(reference, found []signal.Span, rate float64) Duration {
	var d Duration
	for _, span := range reference {
		d.Reference += float64(span.Len()) / rate
	}
	for _, span := range found {
		d.Found += float64(span.Len()) / rate
		for _, other := range reference {
			d.Shared += float64(span.Overlap(other)) / rate
		}
	}
	return d
}

// Add pools another record's seconds with these.
func (d *Duration) Add(other Duration) {
	d.Reference, d.Found, d.Shared = d.Reference+other.Reference, d.Found+other.Found, d.Shared+other.Shared
}

// Sensitivity is the share of the reference time that was found; NaN with none.
func (d Duration) Sensitivity() float64 { return d.Shared / d.Reference }

// Predictivity is the share of the found time that is right; NaN with none.
func (d Duration) Predictivity() float64 { return d.Shared / d.Found }
