// Package live acquires ECG from a board: it records each sample as it comes,
// and finds and labels the beats with the same detector and models as files.
//
// One goroutine reads the port and writes the recording. Another follows it
// through the file, so a slow model never costs a sample, and memory stays flat.
package live

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"ecglens/app/live/internal/recorder"
	"ecglens/device"
	"ecglens/inference"
	"ecglens/signal"
)

// ExistsError means that the recording would replace a file; see Options.Overwrite.
type ExistsError = recorder.ExistsError

// Options say what to acquire, and where to.
type Options struct {
	Connector device.Connector
	Settings  device.Settings
	Path      string // of the WFDB header to write
	// Overwrite allows replacing a record at Path, which happens only once the board is recognised.
	Overwrite bool
	Model     *inference.Model // nil leaves the beats unlabelled
	// Seconds ends the session after so much signal, not counting outages; 0 means no limit.
	Seconds float64
	// FirstPatience and Patience end the session with a *NoSignalError when no sample has come
	// for so long, before and after the board is recognised; 0 means wait for ever.
	FirstPatience, Patience time.Duration

	// The callbacks may be nil. They run on the session's goroutines.

	// OnBeat hears each beat when it is first labelled, and OnSettled when its label is final.
	OnBeat, OnSettled func(beat signal.Beat, seconds float64)
	// OnNotice hears a sentence on each change that the user should know of, one call at a time.
	OnNotice func(string)
}

// Session is one acquisition. Its methods are safe for concurrent use.
type Session struct {
	options Options
	model   atomic.Pointer[inference.Model]
	stop    context.CancelFunc
	done    chan struct{}
	err     error

	mutex    sync.Mutex
	snapshot Snapshot
	marking  sync.Mutex
	noticing sync.Mutex
}

// Start opens the board's port and acquires in the background, until Stop or the end of ctx.
// No file is made before the board is recognised.
func Start(ctx context.Context, options Options) (*Session, error) {
	if err := recorder.Check(options.Path, options.Overwrite); err != nil {
		return nil, err
	}
	link, err := device.Open(options.Connector, options.Settings)
	if err != nil {
		return nil, err
	}
	s := &Session{options: options, done: make(chan struct{})}
	s.model.Store(options.Model)
	ctx, s.stop = context.WithCancel(ctx)
	go func() {
		defer close(s.done)
		defer s.stop()
		in := &intake{session: s}
		if s.err = link.Run(ctx, in); errors.Is(s.err, errEnough) {
			s.err = nil
		}
		if err := in.finish(); s.err == nil {
			s.err = err
		}
	}()
	return s, nil
}

// Stop asks the session to end; see Wait.
func (s *Session) Stop() { s.stop() }

// Wait returns once the recording is on the disk and the last beat is labelled.
// Whatever the error, the recording holds what was received, and exists if Snapshot has a Record.
func (s *Session) Wait() error {
	<-s.done
	return s.err
}

// Path returns the header of the recording.
func (s *Session) Path() string { return s.options.Path }

// SetModel changes the model for the beats that are not yet settled.
func (s *Session) SetModel(model *inference.Model) { s.model.Store(model) }

// Snapshot returns the session as it is now.
func (s *Session) Snapshot() Snapshot {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.snapshot
}

func (s *Session) update(change func(*Snapshot)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	change(&s.snapshot)
}

func (s *Session) notice(text string) {
	if s.options.OnNotice != nil {
		s.noticing.Lock()
		defer s.noticing.Unlock()
		s.options.OnNotice(text)
	}
}

// warn gives notice of something that stays true for the rest of the session.
func (s *Session) warn(text string) {
	s.update(func(snapshot *Snapshot) { snapshot.Warning = text })
	s.notice("warning: " + text)
}
