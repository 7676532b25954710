package export

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"ecglens/signal"
)

// ParseTime reads a time from the start of a recording, as seconds, m:ss or h:mm:ss.
func ParseTime(text string) (float64, error) {
	parts := strings.Split(strings.Replace(strings.TrimSpace(text), ",", ".", 1), ":")
	seconds := 0.0
	for i, part := range parts {
		value, err := strconv.ParseFloat(part, 64)
		if err != nil || len(parts) > 3 || !(value >= 0 && value < 1e9) || (i > 0 && value >= 60) {
			return 0, fmt.Errorf("%q is no time: give seconds, m:ss or h:mm:ss", text)
		}
		seconds = seconds*60 + value
	}
	return seconds, nil
}

// SpanOf returns the samples between two times in seconds. An end past the record's own is cut to it.
func SpanOf(record *signal.Record, from, to float64) (signal.Span, error) {
	sample := func(seconds float64) int { return int(min(math.Round(seconds*record.Rate), float64(record.Length))) }
	span := signal.Span{Start: sample(from), End: sample(to)}
	switch {
	case span.Start == record.Length:
		return span, fmt.Errorf("the range starts at %g s, but the recording lasts only %.6g s", from, record.Seconds(record.Length))
	case span.Len() <= 0:
		return span, fmt.Errorf("the range must end after it starts, at %g s", from)
	}
	return span, nil
}

// excerpt returns the chosen part of a record as a record of its own, and the annotations inside it.
func excerpt(ctx context.Context, record *signal.Record, options Options, passes int) (*signal.Record, []signal.Annotation, error) {
	span := options.Span
	if span == (signal.Span{}) {
		span.End = record.Length
	}
	if span.Start < 0 || span.End > record.Length || span.Len() <= 0 {
		return nil, nil, fmt.Errorf("samples %d to %d are no range of a recording of %d", span.Start, span.End, record.Length)
	}
	source := &excerptSource{ctx: ctx, whole: record, start: span.Start, progress: options.Progress}
	part := &signal.Record{Rate: record.Rate, Length: span.Len(), Source: source}
	for i, lead := range record.Leads {
		if options.Leads == nil || slices.Contains(options.Leads, i) {
			part.Leads, source.leads = append(part.Leads, lead), append(source.leads, i)
		}
	}
	source.total = passes * part.Length * len(part.Leads)
	if !record.Start.IsZero() {
		part.Start = record.Start.Add(time.Duration(record.Seconds(span.Start) * float64(time.Second)))
	}
	if options.Patient {
		part.Patient, part.Comments = record.Patient, record.Comments
	}
	return part, annotationsIn(options.Annotations, span), nil
}

// annotationsIn moves the annotations inside a span to its own time. The rhythm
// in force at its start is restated there, since a rhythm is marked only where it changes.
func annotationsIn(annotations []signal.Annotation, span signal.Span) []signal.Annotation {
	var inside []signal.Annotation
	rhythm := signal.Annotation{Sample: -1}
	for _, annotation := range annotations {
		if annotation.Symbol == "+" && annotation.Sample <= span.Start && annotation.Sample >= rhythm.Sample {
			rhythm = annotation
		}
		if span.Contains(annotation.Sample) {
			annotation.Sample -= span.Start
			inside = append(inside, annotation)
		}
	}
	if rhythm.Sample >= 0 && rhythm.Sample < span.Start {
		rhythm.Sample = 0
		inside = slices.Insert(inside, 0, rhythm)
	}
	slices.SortStableFunc(inside, func(a, b signal.Annotation) int { return a.Sample - b.Sample })
	return inside
}

// excerptSource is read by one writer at a time, so it is also the place to report progress and to stop.
type excerptSource struct {
	ctx         context.Context
	whole       *signal.Record
	start       int
	leads       []int
	progress    func(float64)
	done, total int
}

func (s *excerptSource) ReadLead(dst []float32, lead, start int) error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if s.done += len(dst); s.progress != nil {
		s.progress(float64(s.done) / float64(s.total))
	}
	return s.whole.Read(dst, s.leads[lead], s.start+start)
}
