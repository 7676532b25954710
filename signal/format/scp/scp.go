// Package scp reads the rhythm data of SCP-ECG files (EN 1064): plain or
// Huffman coded, with differences, reference beat subtraction and bimodal compression.
package scp

import (
	"encoding/binary"
	"errors"
	"io"
	"strconv"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/crc"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

// Section numbers.
const (
	sectionPointers = iota
	sectionPatient
	sectionHuffman
	sectionLeads
	sectionBeats
	sectionReference
	sectionRhythm
)

const (
	fileHeaderSize    = 6
	sectionHeaderSize = 16
	pointerSize       = 10
)

var le = binary.LittleEndian

// Detect reports whether a file begins as SCP-ECG does: with section 0, whose first pointer is to itself.
func Detect(head []byte) bool {
	const first = fileHeaderSize + sectionHeaderSize
	if len(head) < first+pointerSize {
		return false
	}
	return string(head[16:22]) == "SCPECG" ||
		(le.Uint16(head[8:]) == 0 && le.Uint16(head[first:]) == 0 && le.Uint32(head[first+6:]) == fileHeaderSize+1)
}

// sections holds the content of each section, without its header.
type sections map[int][]byte

func (s sections) cursor(number int) *packed.Cursor {
	return &packed.Cursor{Data: s[number], Order: le}
}

// Read reads an SCP-ECG file.
func Read(file *io.SectionReader) (*signal.Record, error) {
	data, err := limit.ReadAll(file)
	if err != nil {
		return nil, err
	}
	if !Detect(data) {
		return nil, errors.New("it is no SCP-ECG file")
	}
	var warnings []string
	size := int(le.Uint32(data[2:]))
	if size > len(data) {
		warnings = append(warnings, "the file is truncated: it is read as far as it goes")
	} else if size < 2 || crc.CCITT(data[2:size]) != le.Uint16(data) {
		warnings = append(warnings, "the file's checksum is wrong: it may be damaged")
	}
	parts := split(data)
	if len(parts[sectionLeads]) == 0 || len(parts[sectionRhythm]) == 0 {
		if size > len(data) {
			return nil, errors.New("this SCP-ECG file is truncated before its rhythm data")
		}
		return nil, errors.New("this SCP-ECG file has no rhythm data (section 6): export it again with the rhythm included, or as EDF or DICOM")
	}
	tracks, short, err := parts.rhythm()
	if err != nil {
		return nil, err
	}
	if short && warnings == nil {
		warnings = append(warnings, "some leads hold fewer samples than the file announces")
	}
	if parts.waveforms(sectionRhythm, 0).bimodal != 0 {
		warnings = append(warnings, lossyWarning)
	}
	record, err := track.Assemble("SCP-ECG", tracks)
	if err != nil {
		return nil, err
	}
	record.Warnings = warnings
	parts.describe(record)
	return record, nil
}

func split(data []byte) sections {
	content := func(start, length int) []byte {
		return data[min(start+sectionHeaderSize, len(data)):min(start+max(length, sectionHeaderSize), len(data))]
	}
	parts := sections{}
	pointers := packed.Cursor{Data: content(fileHeaderSize, int(le.Uint32(data[fileHeaderSize+4:]))), Order: le}
	for len(pointers.Data) >= pointerSize {
		number, length, position := pointers.Uint16(), pointers.Uint32(), pointers.Uint32()
		if number <= sectionRhythm && length > 0 && position > 0 {
			parts[number] = content(position-1, length)
		}
	}
	return parts
}

// describe reads the tagged fields of section 1.
func (s sections) describe(record *signal.Record) {
	const (
		lastName, firstName, id, age, birth, sex, date, clock, end = 0, 1, 2, 4, 5, 8, 25, 26, 255
		inYears                                                    = 1
	)
	fields := sections{}
	for c := s.cursor(sectionPatient); len(c.Data) > 0 && c.Data[0] != end; {
		tag := c.Uint8()
		fields[tag] = c.Take(c.Uint16())
	}
	day, at, born := fields.cursor(date), fields.cursor(clock), fields.cursor(birth)
	if len(at.Data) > 0 {
		record.Start = track.Date(day.Uint16(), day.Uint8(), day.Uint8(), at.Uint8(), at.Uint8(), at.Uint8())
	}
	record.Patient = signal.Patient{
		ID:    track.Printable(charset.Field(fields[id])),
		Name:  track.Printable(charset.Field(fields[firstName]) + " " + charset.Field(fields[lastName])),
		Sex:   track.Sex(fields.cursor(sex).Uint8()),
		Birth: track.Day(track.Date(born.Uint16(), born.Uint8(), born.Uint8(), 0, 0, 0)),
	}
	if value := fields[age]; len(value) == 3 && value[2] == inYears {
		record.Patient.Age = strconv.Itoa(int(le.Uint16(value)))
	}
}
