package study

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"ecglens/app/study/internal/edits"
	"ecglens/app/study/internal/sidecar"
)

// SaveStatus says where a study's edits are stored.
type SaveStatus struct {
	Path string // the sidecar; empty while there is none
	// Lead and Model name the analysis that was under review at the last edit.
	Lead, Model string
	Err         error // why the last save failed; the next edit or Flush tries again
}

// SaveStatus returns the outcome of the last load or save.
func (s *Study) SaveStatus() SaveStatus {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status
}

// TakeNotices returns what the user has not yet been told: a damaged sidecar,
// another window's edits, a failed save. Each sentence is returned once.
func (s *Study) TakeNotices() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	fresh := slices.Clone(s.notices.all[s.notices.taken:])
	s.notices.taken = len(s.notices.all)
	return fresh
}

type notices struct {
	all   []string
	taken int
}

func (n *notices) add(sentences ...string) {
	for _, sentence := range sentences {
		if !slices.Contains(n.all, sentence) {
			n.all = append(n.all, sentence)
		}
	}
}

// Flush returns once every edit is on the disk, or says why that failed.
func (s *Study) Flush() error {
	if s.saver != nil {
		s.saver.drain()
	}
	return s.SaveStatus().Err
}

func (s *Study) openSidecar(dataDir string) {
	store, err := sidecar.NewStore(s.record, cmp.Or(dataDir, sidecar.DataDir()))
	if err != nil {
		s.status.Err = fmt.Errorf("edits cannot be loaded or saved, because the signal cannot be read: %w", err)
		s.notices.add("Your " + s.status.Err.Error() + ".")
		return
	}
	loaded := store.Load()
	s.edits, s.status = loaded.Edits, statusOf(loaded)
	s.notices.add(loaded.Notices...)
	s.saver = &saver{study: s, store: store}
}

func statusOf(outcome sidecar.Outcome) SaveStatus {
	return SaveStatus{Path: outcome.Path, Lead: outcome.Lead, Model: outcome.Model}
}

// saver writes edits in the background as soon as they are made, so that a slow disk never holds up the window.
type saver struct {
	study   *Study
	writing sync.Mutex // guards store
	store   *sidecar.Store
	// Guarded by the study's lock: there are unsaved edits; a goroutine is on its way to save them.
	dirty, queued bool
}

// request schedules a save. The caller holds the study's lock.
func (v *saver) request() {
	if v == nil {
		return
	}
	v.dirty = true
	if !v.queued {
		v.queued = true
		go v.drain()
	}
}

// drain saves any unsaved edits, after waiting for a save under way.
func (v *saver) drain() {
	s := v.study
	v.writing.Lock()
	s.mu.Lock()
	dirty, review := v.dirty, s.review()
	v.dirty, v.queued = false, false
	s.mu.Unlock()
	if !dirty {
		v.writing.Unlock()
		return
	}
	outcome, err := v.store.Save(review)
	s.update(func() {
		defer v.writing.Unlock() // before the listeners run, since they may call Flush
		if err != nil {
			v.dirty, s.status.Err = true, fmt.Errorf("edits are not saved: %w", err)
			s.notices.add("Your " + s.status.Err.Error() + ". They stay in this window, and the next edit tries again.")
			return
		}
		s.status = statusOf(outcome)
		s.notices.add(outcome.Notices...)
		if !edits.Diff(review.Edits, outcome.Edits).Empty() {
			s.edits, _ = edits.Merge(review.Edits, s.edits, outcome.Edits)
			s.publish()
		}
	})
}

// review returns what the sidecar should hold. The caller holds the lock.
func (s *Study) review() sidecar.Review {
	review := sidecar.Review{Edits: s.edits, Lead: s.status.Lead, Model: s.status.Model}
	if s.machine.Model != "" {
		review.Lead, review.Model = s.record.Leads[s.machine.Lead].Name, s.machine.Model
	}
	return review
}
