package wfdb

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

// segment is the signals of one ordinary header: a whole record, or a part of one.
type segment struct {
	signals  []storedSignal
	frames   int
	spare    int // frames stored after those that the header announces
	bytes    int64
	warnings []string
}

// storedSignal is a signal and its place in a file.
type storedSignal struct {
	signalSpec
	reader  countReader // nil for a signal with no samples
	column  int
	invalid int32 // the count that marks a gap
	// summed is the number of samples that the checksum covers, or 0 when it cannot be checked.
	summed int
}

func openSegment(dir *folder, h *header) (*segment, error) {
	s := &segment{}
	for rest := h.signals; len(rest) > 0; {
		count := 1
		for count < len(rest) && rest[count].file == rest[0].file {
			count++
		}
		if file := rest[0].file; file != nullFile && slices.ContainsFunc(rest[count:], func(spec signalSpec) bool { return spec.file == file }) {
			return nil, fmt.Errorf("the header must list the signals of %s together", file)
		}
		if err := s.addFile(dir, rest[:count], h); err != nil {
			return nil, err
		}
		rest = rest[count:]
	}
	return s, nil
}

func (s *segment) addFile(dir *folder, specs []signalSpec, h *header) error {
	first := specs[0]
	if first.file == nullFile || first.format == 0 {
		for _, spec := range specs {
			s.signals = append(s.signals, storedSignal{signalSpec: spec})
		}
		return nil
	}
	reader, bits, err := s.openReader(dir, specs)
	if err != nil {
		return err
	}
	frames := reader.frames()
	if frames < h.frames {
		s.warnings = append(s.warnings, fmt.Sprintf("%s is truncated: it holds %d of the %d samples that the header announces",
			first.file, frames, h.frames))
	} else if h.frames > 0 {
		s.spare, frames = max(s.spare, frames-h.frames), h.frames
	}
	s.frames = max(s.frames, frames)
	for column, spec := range specs {
		stored := storedSignal{signalSpec: spec, reader: reader, column: column, invalid: math.MinInt32 >> (32 - bits)}
		// Writers that compute no checksum leave 0.
		if frames == h.frames && spec.checksum != 0 {
			stored.summed = frames * spec.perFrame
		}
		s.signals = append(s.signals, stored)
	}
	return nil
}

func (s *segment) openReader(dir *folder, specs []signalSpec) (reader countReader, bits int, err error) {
	first := specs[0]
	for _, spec := range specs {
		if spec.format != first.format {
			return nil, 0, fmt.Errorf("the header gives %s two storage formats, %d and %d", first.file, first.format, spec.format)
		}
	}
	packing, packed := packings[first.format]
	if !packed && flacBits[first.format] == 0 {
		return nil, 0, fmt.Errorf("WFDB has no storage format %d: check the header, or rewrite the record in format 16", first.format)
	}
	file, size, err := dir.signalFile(first.file)
	if err != nil {
		return nil, 0, err
	}
	s.bytes += size
	switch {
	case first.format == differenceFormat:
		return newDifferenceFile(newPackedFile(file, size, specs)), packing.bits, nil
	case packed:
		return newPackedFile(file, size, specs), packing.bits, nil
	}
	stream, err := newFLACFile(file, size, specs)
	if err != nil {
		return nil, 0, fmt.Errorf("%s: %w", first.file, err)
	}
	s.bytes += int64(stream.length) * int64(stream.channels) * 8 // decoding, not size, is its cost
	return stream, flacBits[first.format], nil
}

// track returns the signal in physical units, without its skew.
func (s *storedSignal) track(frameRate float64, frames int) track.Track {
	lead, step := s.lead()
	result := track.Track{Lead: lead, Rate: frameRate * float64(s.perFrame), Length: frames * s.perFrame}
	skew, stored := s.skew*s.perFrame, 0
	if s.reader != nil {
		stored = s.reader.frames() * s.perFrame
	}
	baseline, gap := float64(s.baseline), signal.Gap()
	result.Read = func(dst []float32, start int) error {
		start += skew
		inside := max(0, min(len(dst), stored-start))
		signal.FillGap(dst[inside:])
		work := scratchPool.Get().(*scratch)
		defer scratchPool.Put(work)
		for done := 0; done < inside; done += chunk {
			counts := work.counts[:min(chunk, inside-done)]
			if err := s.reader.read(counts, work.raw[:], s.column, start+done); err != nil {
				return fmt.Errorf("cannot read %s: %w", s.file, err)
			}
			out, invalid := dst[done:][:len(counts)], s.invalid
			for i, count := range counts {
				out[i] = float32((float64(count) - baseline) * step)
				if count == invalid {
					out[i] = gap
				}
			}
		}
		return nil
	}
	return result
}

// verify returns a warning for each signal whose samples do not add up to its checksum.
func (s *segment) verify(ctx context.Context) []string {
	work := scratchPool.Get().(*scratch)
	defer scratchPool.Put(work)
	var warnings []string
	for _, stored := range s.signals {
		var sum int32
		var err error
		for start := 0; start < stored.summed && err == nil; start += chunk {
			if ctx.Err() != nil {
				return warnings
			}
			counts := work.counts[:min(chunk, stored.summed-start)]
			err = stored.reader.read(counts, work.raw[:], stored.column, start)
			for _, count := range counts {
				sum += count
			}
		}
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("%s: %v", stored.file, err))
		} else if stored.summed > 0 && uint16(sum) != uint16(stored.checksum) {
			warnings = append(warnings, fmt.Sprintf("the checksum of signal %q in %s is wrong: the file may be damaged", stored.name, stored.file))
		}
	}
	return warnings
}
