package sidecar

import (
	"fmt"

	"ecglens/app/study/internal/edits"
)

// validate checks that every edit lies inside a record of the given length and has a meaning.
func validate(set edits.Set, length int) error {
	var err error
	inside := func(start, end int) {
		if err == nil && (start < 0 || end < start || end > length) {
			err = fmt.Errorf("an edit at sample %d lies outside the record", start)
		}
	}
	for _, beat := range set.Beats {
		inside(beat.Sample, beat.Sample+1)
	}
	for _, note := range set.Notes {
		inside(note.Sample, note.Sample+1)
	}
	for _, span := range set.Noise {
		inside(span.Start, span.End)
	}
	for _, finding := range set.Findings {
		inside(finding.Start, finding.End)
		switch finding.Verdict {
		case edits.Accepted, edits.Rejected, edits.Added:
		default:
			return fmt.Errorf("%q is no verdict on an event", finding.Verdict)
		}
	}
	return err
}
