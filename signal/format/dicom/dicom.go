// Package dicom reads the Waveform Module (PS3.3, C.10.9) of DICOM files, in
// the implicit, explicit, big-endian and deflated transfer syntaxes.
package dicom

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

const preambleSize = 128

func hasPreamble(data []byte) bool {
	return len(data) >= preambleSize+4 && string(data[preambleSize:preambleSize+4]) == "DICM"
}

// Detect reports whether a file begins as DICOM does, with or without its preamble.
func Detect(head []byte) bool {
	bare := bytes.HasPrefix(head, []byte{2, 0}) || bytes.HasPrefix(head, []byte{8, 0})
	return hasPreamble(head) || (bare && bytes.Contains(head, []byte("1.2.840.10008.")))
}

// Read reads a file's rhythm waveforms, leaving out its median beats.
func Read(file *io.SectionReader) (*signal.Record, error) {
	data, err := limit.ReadAll(file)
	if err != nil {
		return nil, err
	}
	root, truncated, err := parseFile(data)
	if err != nil {
		return nil, err
	}
	groups := slices.DeleteFunc(rhythmGroups(root[tagWaveforms].items), func(group dataset) bool { return len(group[tagData].value) == 0 })
	if len(groups) == 0 && truncated {
		return nil, errors.New("this DICOM file is truncated before its waveform begins")
	} else if len(groups) == 0 {
		return nil, errors.New("this DICOM file holds no waveform, perhaps only a picture or PDF of one: " +
			"export the ECG as a DICOM waveform, SCP-ECG or XML")
	}
	var parts []track.Part
	for _, group := range groups {
		more, short, err := groupParts(group, len(parts))
		if err != nil {
			return nil, err
		}
		parts, truncated = append(parts, more...), truncated || short
	}
	tracks, err := track.Merge(parts)
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble("DICOM", tracks)
	if err != nil {
		return nil, err
	}
	record.Warnings = append(track.Repeats(parts), statusWarnings(groups)...)
	if truncated {
		record.Warnings = append(record.Warnings, "the file is truncated: it is read as far as it goes")
	}
	describe(record, root)
	return record, nil
}

var derivedBeat = regexp.MustCompile(`(?i)median|averag|represent|template|dominant`)

// rhythmGroups leaves out the multiplex groups that hold a derived beat, unless there are no others.
func rhythmGroups(groups []dataset) []dataset {
	const longestBeat = 2.5 // seconds; leads computed from others are derived too, but last longer
	rhythm := slices.DeleteFunc(slices.Clone(groups), func(group dataset) bool {
		isShort := float64(group.unsigned(tagSampleCount)) < longestBeat*group.decimal(tagRate, 0)
		return derivedBeat.MatchString(group.text(tagGroupLabel)) || (isShort && group.text(tagOriginality) == "DERIVED")
	})
	if len(rhythm) == 0 {
		return groups
	}
	return rhythm
}

// groupParts returns a multiplex group's channels, and whether it holds fewer samples than it announces.
func groupParts(group dataset, earlier int) (parts []track.Part, short bool, err error) {
	count, definitions, data := group.unsigned(tagChannelCount), group[tagChannels].items, group[tagData]
	if err := limit.CheckChannels(earlier + count); err != nil {
		return nil, false, err
	}
	if count == 0 || count != len(definitions) {
		return nil, false, fmt.Errorf("its DICOM waveform announces %d channels but defines %d", count, len(definitions))
	}
	number, err := sampleNumber(group)
	if err != nil {
		return nil, false, err
	}
	declared, padding := group.unsigned(tagSampleCount), math.NaN()
	length := min(declared, len(data.value)/number.Size/count)
	// Padding of zero cannot be told from the signal, and would riddle it with gaps.
	if value := group[tagPadding].value; len(value) >= number.Size && number.Decode(value) != 0 {
		padding = number.Decode(value)
	}
	for i, definition := range definitions {
		step, baseline, unit := calibration(definition)
		name := channelName(definition, earlier+i)
		if slices.ContainsFunc(parts, func(p track.Part) bool { return p.Name == name }) {
			name = fmt.Sprintf("%s %d", name, i+1)
		}
		lead, factor := track.NewLead(name, unit, step)
		channel := packed.Strided(bytes.NewReader(data.value), number, int64(i*number.Size), count*number.Size)
		channel.Convert = packed.Linear(step*factor, baseline*factor, padding)
		parts = append(parts, track.Part{
			Track:  track.Track{Lead: lead, Rate: group.decimal(tagRate, 0), Length: length, Read: channel.Read},
			Offset: group.decimal(tagGroupOffset, 0)/1000 + definition.decimal(tagChannelOffset, 0),
		})
	}
	return parts, length < declared, nil
}

func sampleNumber(group dataset) (packed.Number, error) {
	interpretation, order := cmp.Or(group.text(tagInterpretation), "SS"), group[tagData].order
	size := map[byte]int{'B': 1, 'S': 2, 'L': 4, 'V': 8}[interpretation[len(interpretation)-1]]
	switch bits := group.unsigned(tagBitsAllocated); {
	case size == 0 || bits != 8*size:
	case interpretation[0] == 'S':
		return packed.Signed(size, order), nil
	case interpretation[0] == 'U':
		return packed.Unsigned(size, order), nil
	}
	return packed.Number{}, fmt.Errorf("its DICOM waveform has %d-bit samples of kind %.8q, which no ECG uses: export it with linear samples",
		group.unsigned(tagBitsAllocated), interpretation)
}

func describe(record *signal.Record, root dataset) {
	record.Start = track.CompactDate(cmp.Or(root.text(tagAcquired), root.text(tagContentDate)+root.text(tagContentTime)))
	family, given, _ := strings.Cut(root.text(tagPatientName), "^")
	record.Patient = signal.Patient{
		ID:    track.Printable(root.text(tagPatientID)),
		Name:  track.Printable(strings.Join(strings.Fields(strings.ReplaceAll(given, "^", " ")+" "+family), " ")),
		Sex:   track.Printable(root.text(tagPatientSex)),
		Birth: track.Day(track.CompactDate(root.text(tagPatientBirth))),
	}
	if years, ok := strings.CutSuffix(root.text(tagPatientAge), "Y"); ok {
		record.Patient.Age = track.Printable(strings.TrimLeft(years, "0"))
	}
}
