// Package sidecar keeps a reviewer's edits in a file beside the record, or in
// the user's data folder where that cannot be. It never overwrites a file that
// it could not read.
package sidecar

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"ecglens/app/study/internal/edits"
	"ecglens/signal"
	"ecglens/signal/format/atomicfile"
)

// Extension follows the record's file name, or its identity in the data folder.
const Extension = ".review.json"

const lockPatience = 10 * time.Second

// Store reads and writes one record's sidecar. It is not safe for concurrent use.
type Store struct {
	identity string
	length   int
	beside   string // path of the sidecar beside the record; empty for a record with no file
	dataDir  string
	base     edits.Set // what the disk held when this store last read or wrote it
	// written is the last file saved, which spares parsing it again before the next save.
	written struct {
		data   []byte
		review Review
	}
}

// Outcome is the state of the disk after a Load or Save.
type Outcome struct {
	Review
	Path    string   // the file that holds the edits; empty when there is none
	Notices []string // what the user should be told
}

// NewStore prepares the sidecar of a record. It writes nothing.
func NewStore(record *signal.Record, dataDir string) (*Store, error) {
	identity, err := Identity(record)
	if err != nil {
		return nil, err
	}
	store := &Store{identity: identity, length: record.Length, dataDir: dataDir}
	if record.Path != "" {
		if store.beside, err = filepath.Abs(record.Path + Extension); err != nil {
			return nil, err
		}
	}
	return store, nil
}

// Load returns the stored edits, which are empty when there are none.
func (s *Store) Load() Outcome {
	found := s.survey()
	s.base = found.Edits
	return found.Outcome
}

// Save stores a review. Edits that another window saved meanwhile are merged
// in, and the outcome holds the result.
func (s *Store) Save(review Review) (Outcome, error) {
	unlock, err := s.lock()
	if err != nil {
		return Outcome{}, err
	}
	defer unlock()

	found := s.survey()
	outcome := Outcome{Review: review, Notices: found.Notices}
	outcome.Saved = time.Now().UTC()
	var overruled *Review
	if found.Path != "" && !edits.Diff(s.base, found.Edits).Empty() {
		var conflict bool
		if outcome.Edits, conflict = edits.Merge(s.base, review.Edits, found.Edits); conflict {
			overruled = &found.Review
		}
		outcome.Notices = append(outcome.Notices, "Another window has edited this record too. Its edits are now merged with yours.")
	}
	var failures []error
	for _, path := range found.writable {
		if path != s.beside {
			outcome.Continues = found.Continues
		}
		if err := s.write(path, &outcome, overruled); err != nil {
			failures = append(failures, err)
			continue
		}
		if len(failures) > 0 {
			outcome.Notices = append(outcome.Notices, "The record's folder cannot be written to, so your edits are saved in "+path+".")
		}
		s.base = outcome.Edits
		return outcome, nil
	}
	if len(failures) == 0 {
		return Outcome{}, errors.New("there is no data folder to save them in")
	}
	return Outcome{}, errors.Join(failures...)
}

// write stores the outcome at path, after putting aside any version that it overrules.
func (s *Store) write(path string, outcome *Outcome, overruled *Review) error {
	if path != s.beside {
		if err := os.MkdirAll(s.dataDir, 0o700); err != nil {
			return err
		}
	}
	var notices []string
	if overruled != nil {
		aside := strings.TrimSuffix(path, ".json") + outcome.Saved.Format(".conflict-20060102-150405.000000") + ".json"
		if err := s.writeFile(aside, *overruled); err != nil {
			return err
		}
		notices = []string{"Where both windows changed the same thing, this window's edit stands. The other version is kept in " + aside + "."}
	}
	if err := s.writeFile(path, outcome.Review); err != nil {
		return err
	}
	outcome.Path, outcome.Notices = path, append(outcome.Notices, notices...)
	return nil
}

func (s *Store) writeFile(path string, review Review) error {
	data, err := encode(review, s.identity)
	if err != nil {
		return err
	}
	s.written.data, s.written.review = data, review
	return atomicfile.WriteBytes(path, data)
}

// lock keeps this user's other windows out between reading and replacing a
// sidecar. Where no lock can be made, saving without one beats not saving.
func (s *Store) lock() (unlock func(), err error) {
	if s.dataDir == "" || os.MkdirAll(s.dataDir, 0o700) != nil {
		return func() {}, nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(filepath.Join(s.dataDir, s.identity+".lock"))
	if _, err := lock.TryLockContext(ctx, 10*time.Millisecond); errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("another window has held %s for %v", lock.Path(), lockPatience)
	}
	return func() { _ = lock.Close() }, nil
}
