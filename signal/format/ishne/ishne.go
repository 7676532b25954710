// Package ishne reads Holter recordings in the ISHNE 1.0 format by range.
package ishne

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/crc"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

const (
	mark      = "ISHNE1.0"
	fixedSize = 522
	leadFault = math.MinInt16
)

// header is the fixed block, as stored. Dates are day, month, year.
type header struct {
	Mark                       [8]byte
	Checksum                   uint16
	TextSize, Samples          uint32
	TextOffset, SamplesOffset  uint32
	Version                    int16
	FirstName, LastName        [40]byte
	ID                         [20]byte
	Sex, Race                  int16
	Birth, Date, FileDate      [3]int16
	Clock                      [3]int16
	Leads                      int16
	Codes, Quality, Resolution [12]int16 // the last in nanovolts
	Pacemaker                  int16
	Recorder                   [40]byte
	Rate                       uint16
}

// leadNames is indexed by lead code; the first two are "unknown" and "generic bipolar".
var leadNames = append([]string{"", ""}, strings.Fields("X Y Z I II III aVR aVL aVF V1 V2 V3 V4 V5 V6 ES AS AI")...)

// Detect reports whether a file begins as ISHNE does.
func Detect(head []byte) bool { return bytes.HasPrefix(head, []byte(mark)) }

// Read opens an ISHNE file, which must stay open while the record is used.
func Read(file *io.SectionReader) (*signal.Record, error) {
	var h header
	if err := binary.Read(io.NewSectionReader(file, 0, fixedSize), binary.LittleEndian, &h); err != nil || file.Size() < fixedSize {
		return nil, errors.New("it is truncated inside its ISHNE header")
	}
	if h.Leads < 1 || int(h.Leads) > len(h.Codes) {
		return nil, fmt.Errorf("its ISHNE header is damaged: it claims %d leads, and the format allows 1 to 12", h.Leads)
	}
	if h.SamplesOffset < fixedSize || int64(h.SamplesOffset) > file.Size() {
		return nil, errors.New("it is truncated, or its ISHNE header is damaged: the samples would begin outside the file")
	}
	length, warnings := h.length(file.Size())
	if !h.checksumHolds(file) {
		warnings = append(warnings, "the header's checksum is wrong: the file may be damaged")
	}
	tracks := make([]track.Track, h.Leads)
	for i := range tracks {
		tracks[i] = h.track(file, i, length)
	}
	record, err := track.Assemble("ISHNE", tracks)
	if err != nil {
		return nil, err
	}
	record.Warnings = warnings
	record.Start = track.Date(int(h.Date[2]), int(h.Date[1]), int(h.Date[0]), int(h.Clock[0]), int(h.Clock[1]), int(h.Clock[2]))
	record.Patient = signal.Patient{
		ID:    track.Printable(charset.Field(h.ID[:])),
		Name:  track.Printable(charset.Field(h.FirstName[:]) + " " + charset.Field(h.LastName[:])),
		Sex:   track.Sex(int(h.Sex)),
		Birth: track.Day(track.Date(int(h.Birth[2]), int(h.Birth[1]), int(h.Birth[0]), 0, 0, 0)),
	}
	return record, nil
}

// length returns the samples a lead. Writers disagree on whether the header counts one lead's or all.
func (h *header) length(size int64) (int, []string) {
	leads, declared := int(h.Leads), int(h.Samples)
	stored := int(size-int64(h.SamplesOffset)) / 2 / leads
	switch {
	case declared == 0 || declared == stored || declared == stored*leads:
		return stored, nil
	case declared < stored:
		return declared, []string{fmt.Sprintf("the header announces %d samples; the %d after them are left out", declared, stored-declared)}
	}
	return stored, []string{fmt.Sprintf("the file is truncated: it holds %d samples a lead, and the header announces %d", stored, declared)}
}

func (h *header) checksumHolds(file *io.SectionReader) bool {
	const first, largest = 10, 1 << 20
	covered := make([]byte, min(h.SamplesOffset, largest)-first)
	_, err := file.ReadAt(covered, first)
	return err == nil && crc.CCITT(covered) == h.Checksum
}

func (h *header) track(file io.ReaderAt, index, length int) track.Track {
	lead, step := signal.Lead{Name: fmt.Sprintf("ECG %d", index+1), Step: 1}, 1.0
	if code := int(h.Codes[index]); code > 1 && code < len(leadNames) {
		lead.Name = leadNames[code]
	}
	if h.Resolution[index] > 0 {
		step = float64(h.Resolution[index]) / 1e6
		lead.Unit, lead.Step = signal.Millivolt, step
	}
	channel := packed.Strided(file, packed.Int16, int64(h.SamplesOffset)+int64(2*index), 2*int(h.Leads))
	channel.Convert = packed.Linear(step, 0, leadFault)
	return track.Track{Lead: lead, Rate: float64(h.Rate), Length: length, Read: channel.Read}
}
