// Package settings keeps the user's preferences in one versioned JSON file.
//
// Any package may declare a Key of its own. Keys that this release does not
// know are kept, so older and newer releases can share the file.
package settings

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"sync"

	"ecglens/signal/format/atomicfile"
)

// version is written to a file that has none. A key never changes its meaning; a new meaning gets a new name.
const version = "1"

type values map[string]json.RawMessage

// Store holds settings. It is safe for concurrent use, and its zero value keeps them in memory only.
type Store struct {
	path   string
	mu     sync.Mutex
	values values
}

// DefaultPath returns the settings file in the user's configuration folder, or "" if there is no such folder.
func DefaultPath() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "ecglens", "settings.json")
}

// Open reads the settings at path, which need not exist. The store is usable
// even with an error, which then says why it holds the defaults.
func Open(path string) (*Store, error) {
	store := &Store{path: path}
	if path == "" {
		return store, nil
	}
	var err error
	store.values, err = read(path)
	return store, err
}

// read returns the stored values. It sets a damaged file aside, so that the next save does not destroy it.
func read(path string) (values, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, fmt.Errorf("the settings cannot be read: %w", err)
	}
	var stored values
	if err := json.Unmarshal(data, &stored); err != nil {
		kept := path + ".damaged"
		return nil, errors.Join(fmt.Errorf("the settings file is damaged and was kept as %s: %w", kept, err), os.Rename(path, kept))
	}
	return stored, nil
}

func (s *Store) set(name string, value json.RawMessage) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.values == nil {
		s.values = values{}
	}
	s.values[name] = value
	if s.path == "" {
		return nil
	}
	// Another window may have saved since this one read the file.
	stored, err := read(s.path)
	if err != nil {
		return err
	}
	merged := values{"version": json.RawMessage(version)}
	maps.Copy(merged, stored)
	merged[name] = value
	data, err := json.MarshalIndent(merged, "", "  ")
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(s.path), 0o700); err != nil {
		return fmt.Errorf("the settings cannot be saved: %w", err)
	}
	return atomicfile.WriteBytes(s.path, append(data, '\n'))
}

// Key names one setting, of any type that JSON can hold.
type Key[T any] struct {
	Name    string
	Default T
}

// Get returns the setting, or its default if it is absent or of another type.
func (k Key[T]) Get(store *Store) T {
	store.mu.Lock()
	data := store.values[k.Name]
	store.mu.Unlock()
	var value *T
	if json.Unmarshal(data, &value) != nil || value == nil {
		return k.Default
	}
	return *value
}

// Set changes the setting and saves it. If saving fails, the value still holds until the program ends.
func (k Key[T]) Set(store *Store, value T) error {
	data, err := json.Marshal(value)
	if err != nil {
		return fmt.Errorf("setting %s: %w", k.Name, err)
	}
	return store.set(k.Name, data)
}
