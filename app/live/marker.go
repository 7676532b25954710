package live

import (
	"errors"
	"fmt"
	"slices"

	"ecglens/app/live/internal/recorder"
	"ecglens/signal"
	"ecglens/signal/format/wfdb"
)

// Mark notes the latest sample, as a numbered note in the recording's annotation file.
func (s *Session) Mark() error {
	s.marking.Lock()
	defer s.marking.Unlock()
	now := s.Snapshot()
	if now.Record == nil || now.Record.Length == 0 {
		return errors.New("there is no signal to mark yet")
	}
	marker := signal.Annotation{Sample: now.Record.Length - 1, Symbol: `"`, Text: fmt.Sprintf("Marker %d", len(now.Markers)+1)}
	markers := append(slices.Clip(now.Markers), marker)
	s.update(func(snapshot *Snapshot) { snapshot.Markers = markers })
	return wfdb.WriteAnnotations(recorder.AnnotationPath(s.options.Path), markers, now.Record.Rate)
}
