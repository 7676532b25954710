package wfdb

import (
	"errors"
	"fmt"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/track"
)

const maxPieces = 1 << 20

// joiner lays the segments of a record end to end.
type joiner struct {
	dir       *folder
	frameRate float64
	layout    []signalSpec
	leads     []signal.Lead
	// byName is set in a record of variable layout, whose segments each hold some of the signals.
	byName   bool
	pieces   [][]track.Piece
	frames   int // up to the end of the last segment with samples
	segments map[string]*segment
	source   *source
}

func (s *source) openSegments(h *header) ([]track.Track, error) {
	s.transient = true
	j := &joiner{dir: s.folder, frameRate: h.frameRate, segments: map[string]*segment{}, source: s}
	var missing []error
	position := 0
	for i, spec := range h.segments {
		err := j.add(spec, position, i == 0)
		if _, absent := errors.AsType[missingError](err); absent && (i > 0 || spec.frames > 0) {
			missing = append(missing, err)
		} else if err != nil {
			return nil, fmt.Errorf("segment %.40s: %w", spec.name, err)
		}
		if i*len(j.layout) > maxPieces {
			return nil, fmt.Errorf("its segments times its signals come to more than %d, the limit", maxPieces)
		}
		position += spec.frames
		if err := limit.CheckLength(float64(position), h.frameRate); err != nil {
			return nil, err
		}
	}
	switch {
	case len(missing) > 0 && j.frames == 0:
		return nil, missing[0]
	case len(missing) > 0:
		s.warnings = append(s.warnings, fmt.Sprintf("%d of its %d segments cannot be read; for the first, %v",
			len(missing), len(h.segments), missing[0]))
	case j.frames > 0:
		j.frames = position
	}
	return j.tracks(), nil
}

func (j *joiner) add(spec segmentSpec, position int, first bool) error {
	if spec.name == nullFile {
		return nil
	}
	part, err := j.open(spec.name)
	if err != nil {
		return err
	}
	if j.layout == nil {
		j.byName = first && spec.frames == 0
		for _, stored := range part.signals {
			lead, _ := stored.lead()
			j.layout, j.leads = append(j.layout, stored.signalSpec), append(j.leads, lead)
		}
		j.pieces = make([][]track.Piece, len(j.layout))
	}
	frames := min(spec.frames, part.frames)
	if frames == 0 {
		return nil
	}
	taken := make([]bool, len(j.layout))
	for i := range part.signals {
		stored := &part.signals[i]
		index := j.place(stored.name, i, taken)
		if index < 0 {
			continue
		}
		if stored.perFrame != j.layout[index].perFrame {
			return fmt.Errorf("signal %q changes its rate", stored.name)
		}
		taken[index] = true
		j.extend(index, position*stored.perFrame, stored.track(j.frameRate, frames))
	}
	j.frames = position + frames
	return nil
}

func (j *joiner) extend(index, start int, part track.Track) {
	if len(j.pieces[index]) == 0 {
		j.leads[index] = part.Lead
	} else if part.Unit != j.leads[index].Unit {
		j.leads[index].Unit = ""
	}
	j.pieces[index] = append(j.pieces[index], track.Piece{Start: start, Length: part.Length, Read: part.Read})
}

// place returns the index in the layout of a segment's signal, or -1.
func (j *joiner) place(name string, position int, taken []bool) int {
	for index, spec := range j.layout {
		if !taken[index] && ((j.byName && spec.name == name) || (!j.byName && index == position)) {
			return index
		}
	}
	return -1
}

func (j *joiner) open(name string) (*segment, error) {
	if part, ok := j.segments[name]; ok {
		return part, nil
	}
	h, err := j.dir.header(name + headerExtension)
	if err != nil {
		return nil, err
	}
	if len(h.segments) > 0 {
		return nil, errors.New("a segment cannot have segments of its own")
	}
	if h.frameRate != 0 && h.frameRate != j.frameRate {
		return nil, fmt.Errorf("its rate, %g Hz, is not the record's", h.frameRate)
	}
	part, err := openSegment(j.dir, h)
	if err != nil {
		return nil, err
	}
	j.segments[name] = part
	j.source.add(part)
	return part, nil
}

func (j *joiner) tracks() []track.Track {
	tracks := make([]track.Track, len(j.layout))
	for i, spec := range j.layout {
		tracks[i] = track.Track{
			Lead: j.leads[i], Rate: j.frameRate * float64(spec.perFrame), Length: j.frames * spec.perFrame, Read: track.Join(j.pieces[i]),
		}
	}
	return tracks
}
