package sidecar

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"ecglens/app/study/internal/edits"
)

const (
	// maxSize is far above the 12 MB that labelling every beat of ten days takes.
	maxSize = 256 << 20
	// maxNames bounds the names tried in the data folder when earlier ones hold unusable files.
	maxNames = 20
)

// findings is what the disk holds for a record.
type findings struct {
	Outcome
	writable []string // where to save, best first
}

// survey looks beside the record and in the data folder. Once edits have gone
// to the data folder they stay there, so that every window agrees on the file.
func (s *Store) survey() findings {
	var found findings
	var beside, private Outcome
	if s.beside != "" {
		beside, _ = found.try(s, s.beside)
	}
	for attempt := 1; s.dataDir != "" && attempt <= maxNames; attempt++ {
		var usable bool
		if private, usable = found.try(s, s.privatePath(attempt)); usable {
			break
		}
	}
	switch {
	case private.Path != "":
		found.Review, found.Path, found.writable = private.Review, private.Path, []string{private.Path}
		if beside.Path != "" && !beside.Saved.Equal(private.Continues) {
			found.Edits, _ = edits.Merge(edits.Set{}, private.Edits, beside.Edits)
			found.Notices = append(found.Notices, fmt.Sprintf(
				"%s holds other edits than yours in %s. Both are shown; where they differ, yours stand.", beside.Path, private.Path))
		}
	case beside.Path != "":
		found.Review, found.Path = beside.Review, beside.Path
	case s.beside != "":
		found.Review, found.Path = s.underAnotherName()
		if found.Path != "" {
			found.Notices = append(found.Notices, "The edits shown come from "+found.Path+", which belongs to the same signal.")
		}
	}
	if beside.Path != "" {
		found.Continues = beside.Saved
	}
	return found
}

// try reads one candidate and notes whether it may be written: it may when it is absent or ours.
func (f *findings) try(s *Store, path string) (content Outcome, usable bool) {
	review, err := s.read(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		f.Notices = append(f.Notices, fmt.Sprintf(
			"The review file %s %v. It is kept untouched and its edits are not shown; new edits go to %s.", path, err, s.dataDir))
		return Outcome{}, false
	}
	f.writable = append(f.writable, path)
	if err != nil {
		return Outcome{}, true
	}
	return Outcome{Review: review, Path: path}, true
}

func (s *Store) privatePath(attempt int) string {
	name := s.identity
	if attempt > 1 {
		name = fmt.Sprintf("%s-%d", name, attempt)
	}
	return filepath.Join(s.dataDir, name+Extension)
}

func (s *Store) read(path string) (Review, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Review{}, fs.ErrNotExist // a folder that cannot be entered holds nothing of ours either
	}
	if !info.Mode().IsRegular() || info.Size() > maxSize {
		return Review{}, errors.New("is no review file")
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return Review{}, fmt.Errorf("cannot be read (%w)", err)
	}
	if len(data) > 0 && bytes.Equal(data, s.written.data) {
		return s.written.review, nil
	}
	return decode(data, s.identity, s.length)
}

// underAnotherName finds the sidecar of a record that was renamed in its folder.
func (s *Store) underAnotherName() (Review, string) {
	folder := filepath.Dir(s.beside)
	entries, _ := os.ReadDir(folder) // an unreadable folder has none
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !entry.Type().IsRegular() || !strings.HasSuffix(path, Extension) || !s.namesSignal(path) {
			continue
		}
		if review, err := s.read(path); err == nil {
			return review, path
		}
	}
	return Review{}, ""
}

// namesSignal reports whether a file's opening holds this signal's identity.
func (s *Store) namesSignal(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	opening, _ := io.ReadAll(io.LimitReader(file, 512))
	return bytes.Contains(opening, []byte(s.identity))
}
