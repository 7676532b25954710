// Package study joins a record, its analysis and a reviewer's edits.
//
// A Study changes; a Snapshot of it never does. Edits name beats by sample, so
// they stay valid while an analysis runs and after another one. Every edit can
// be undone and saves itself to a sidecar. All methods are safe for concurrent use.
package study

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"ecglens/app/analysis"
	"ecglens/app/study/internal/edits"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/rhythm"
)

// Options says how to open a study. The zero value is the usual choice.
type Options struct {
	Format format.Options // used by Open
	Limits rhythm.Limits  // zero for the defaults
	// DataDir holds sidecars that cannot lie beside their record; empty for the user's data folder.
	DataDir string
	// NoSidecar keeps edits in memory only, and reads no stored ones.
	NoSidecar bool
}

// Study is one open record under review.
type Study struct {
	record      *signal.Record
	annotations []signal.Annotation
	reference   []signal.Beat
	markers     []signal.Event
	current     atomic.Pointer[Snapshot]
	saver       *saver // nil without a sidecar

	mu         sync.Mutex // guards all below
	machine    machineState
	run        *analysisRun // the analysis under way, if any
	limits     rhythm.Limits
	edits      edits.Set
	undo, redo []step
	status     SaveStatus
	notices    notices
	listeners  []*func()
}

// Open reads a record, its reference labels and its stored edits. It does not analyse it.
func Open(path string, options Options) (*Study, error) {
	record, err := format.Open(path, options.Format)
	if err != nil {
		return nil, err
	}
	reference, err := format.Reference(record)
	study := New(record, reference, options)
	if err != nil {
		study.update(func() { study.notices.add(fmt.Sprintf("The reference labels cannot be read: %v.", err)) })
	}
	return study, nil
}

// New makes a study of an open record, which Close will close. The reference may be nil.
func New(record *signal.Record, reference []signal.Annotation, options Options) *Study {
	s := &Study{
		record:      record,
		annotations: reference,
		reference:   signal.AnnotatedBeats(reference, record.Length),
		markers:     markersIn(reference, record.Length),
		limits:      options.Limits,
		machine:     machineState{Result: analysis.Result{Lead: firstECGLead(record)}},
	}
	if s.limits == (rhythm.Limits{}) {
		s.limits = rhythm.DefaultLimits()
	}
	if !options.NoSidecar {
		s.openSidecar(options.DataDir)
	}
	s.publish()
	return s
}

func firstECGLead(record *signal.Record) int {
	return max(0, slices.IndexFunc(record.Leads, func(lead signal.Lead) bool { return !lead.NotECG }))
}

// Record returns the record under review.
func (s *Study) Record() *signal.Record { return s.record }

// Snapshot returns the present state. It never blocks, and returns the same
// pointer until something changes.
func (s *Study) Snapshot() *Snapshot { return s.current.Load() }

// OnChange calls listener after every change of the snapshot, the save status
// or the notices, on whichever goroutine made it, until stop is called.
func (s *Study) OnChange(listener func()) (stop func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.listeners = append(slices.Clip(s.listeners), &listener)
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.listeners = slices.DeleteFunc(slices.Clone(s.listeners), func(l *func()) bool { return l == &listener })
	}
}

// SetLimits changes the limits for pauses and slow and fast rates.
func (s *Study) SetLimits(limits rhythm.Limits) {
	s.update(func() {
		if limits != s.limits {
			s.limits = limits
			s.publish()
		}
	})
}

// Close stops any analysis, waits for edits to reach the disk, and closes the record.
func (s *Study) Close() error {
	s.mu.Lock()
	run := s.run
	s.mu.Unlock()
	run.stop()
	return errors.Join(s.Flush(), s.record.Close())
}

// update runs change under the lock, then tells the listeners if it had any effect.
func (s *Study) update(change func()) {
	s.mu.Lock()
	snapshot, status, told := s.Snapshot(), s.status, len(s.notices.all)
	change()
	changed := snapshot != s.Snapshot() || status != s.status || told != len(s.notices.all)
	listeners := s.listeners
	s.mu.Unlock()
	if changed {
		for _, listener := range listeners {
			(*listener)()
		}
	}
}
