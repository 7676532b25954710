package wfdb

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

const (
	headerExtension = ".hea"
	// defaultFrameRate is what header(5) prescribes for a header that states no rate.
	defaultFrameRate = 250
	// spareSeconds is more than skew or a tape block's padding adds to a signal file.
	spareSeconds = 5
	// quickVerifyBytes is the largest record whose checksums Open verifies itself.
	quickVerifyBytes = 16 << 20
)

// DefaultRateWarning is the warning of a record whose header states no rate.
const DefaultRateWarning = "the header states no sampling rate, which in WFDB means 250 Hz"

// source is the signal.Source of an open record.
type source struct {
	signal.Source
	*folder
	dir       string
	frameRate float64
	rate      float64 // the record's, before any that the user gives
	unchecked []*segment
	bytes     int64
	warnings  []string
}

// Open opens the record of a header file. A header that states no length takes
// it from the signal files, so a recording that was cut off still opens.
func Open(headerPath string) (*signal.Record, error) {
	dir, name := filepath.Dir(headerPath), filepath.Base(headerPath)
	record, err := openIn(os.DirFS(dir), name)
	if err != nil {
		return nil, err
	}
	record.Path, record.Name = headerPath, strings.TrimSuffix(name, filepath.Ext(name))
	record.Source.(*source).dir = dir
	if path := referencePath(headerPath); isCutOff(path) {
		record.Warnings = append(record.Warnings, filepath.Base(path)+" is truncated: the last annotations are missing")
	}
	return record, nil
}

func openIn(dir fs.FS, name string) (*signal.Record, error) {
	s := &source{folder: &folder{FS: dir}}
	record, err := s.assemble(name)
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	if s.bytes <= quickVerifyBytes {
		s.warnings = append(s.warnings, s.Verify(context.Background())...)
		s.unchecked = nil
	}
	s.Source, record.Source, record.Warnings = record.Source, s, s.warnings
	return record, nil
}

func (s *source) assemble(name string) (*signal.Record, error) {
	h, err := s.header(name)
	if err != nil {
		return nil, err
	}
	if h.frameRate == 0 {
		h.frameRate = defaultFrameRate
		s.warnings = append(s.warnings, DefaultRateWarning)
	}
	s.frameRate = h.frameRate
	tracks, err := s.openTracks(h)
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble(Format, tracks)
	if errors.Is(err, track.ErrEmpty) && len(s.warnings) > 0 {
		return nil, errors.New(s.warnings[len(s.warnings)-1])
	} else if err != nil {
		return nil, err
	}
	s.rate = record.Rate
	record.Start, record.Comments, record.Patient = h.start, h.comments, patientIn(h.comments)
	return record, nil
}

func (s *source) openTracks(h *header) ([]track.Track, error) {
	if len(h.segments) > 0 {
		return s.openSegments(h)
	}
	whole, err := openSegment(s.folder, h)
	if err != nil {
		return nil, err
	}
	s.add(whole)
	if seconds := float64(whole.spare) / h.frameRate; seconds > spareSeconds {
		s.warnings = append(s.warnings, fmt.Sprintf("the signal file goes on for %.0f s after the length in the header; that part is left out", seconds))
	}
	tracks := make([]track.Track, len(whole.signals))
	for i := range tracks {
		tracks[i] = whole.signals[i].track(h.frameRate, whole.frames)
	}
	return tracks, nil
}

func (s *source) add(part *segment) {
	s.unchecked = append(s.unchecked, part)
	s.bytes += part.bytes
	s.warnings = append(s.warnings, part.warnings...)
}

// Verify checks the checksums that Open left unchecked, and returns a warning for each wrong one.
func (s *source) Verify(ctx context.Context) []string {
	var warnings []string
	for _, part := range s.unchecked {
		warnings = append(warnings, part.verify(ctx)...)
	}
	return warnings
}

// Files returns the paths of the record's headers, signal files and reference annotations.
func (s *source) Files() []string {
	paths := make([]string, len(s.names))
	for i, name := range s.names {
		paths[i] = filepath.Join(s.dir, name)
	}
	return append(paths, referencePath(paths[0]))
}

// Members returns the names of the signal files or segment headers that a header lists.
func Members(headerPath string) []string {
	h, err := (&folder{FS: os.DirFS(filepath.Dir(headerPath))}).header(filepath.Base(headerPath))
	if err != nil {
		return nil
	}
	var names []string
	for _, spec := range h.signals {
		names = append(names, spec.file)
	}
	for _, spec := range h.segments {
		names = append(names, spec.name+headerExtension)
	}
	return names
}

var (
	ageComment     = regexp.MustCompile(`(?i)(?:^|[\s<])age>?:\s*(\d+)`)
	sexComment     = regexp.MustCompile(`(?i)(?:^|[\s<])sex>?:\s*(m|f|male|female)\b`)
	mitBIHComment  = regexp.MustCompile(`^(\d{1,3}) ([MF]) `)
	detailsComment = regexp.MustCompile(`^Patient (name|ID|birth): (.*)`)
)

// patientIn finds the details that PhysioNet's databases, and Write, keep in comments.
func patientIn(comments []string) signal.Patient {
	var patient signal.Patient
	details := map[string]*string{"name": &patient.Name, "ID": &patient.ID, "birth": &patient.Birth}
	for _, comment := range comments {
		if match := mitBIHComment.FindStringSubmatch(comment); match != nil {
			patient.Age, patient.Sex = match[1], match[2]
		}
		if match := ageComment.FindStringSubmatch(comment); match != nil {
			patient.Age = match[1]
		}
		if match := sexComment.FindStringSubmatch(comment); match != nil {
			patient.Sex = strings.ToUpper(match[1][:1])
		}
		if match := detailsComment.FindStringSubmatch(comment); match != nil {
			*details[match[1]] = match[2]
		}
	}
	return patient
}
