// Package muse reads the rhythm waveform of GE MUSE RestingECG XML files.
package muse

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
	"ecglens/signal/format/internal/xmltree"
)

// Detect reports whether a file begins as a MUSE export does.
func Detect(head []byte) bool { return xmltree.RootName(head) == "RestingECG" }

// Read reads the leads that the file stores: usually I, II and V1 to V6.
func Read(file *io.SectionReader) (*signal.Record, error) {
	root, err := xmltree.Parse(file)
	if err != nil {
		return nil, err
	}
	var rhythm *xmltree.Node
	waveforms := root.All("Waveform")
	for _, waveform := range waveforms {
		kind := waveform.Text("WaveformType")
		if rhythm == nil && (strings.EqualFold(kind, "Rhythm") || (kind == "" && len(waveforms) == 1)) {
			rhythm = waveform
		}
	}
	if rhythm.At("LeadData") == nil && !root.Closed {
		return nil, errors.New("this MUSE XML file is truncated before its rhythm waveform")
	} else if rhythm.At("LeadData") == nil {
		return nil, errors.New("this MUSE XML file has no rhythm waveform: export it again with waveforms included")
	}
	r := reader{rate: number(rhythm, "SampleBase") * math.Pow(10, number(rhythm, "SampleExponent"))}
	for _, lead := range rhythm.All("LeadData") {
		if err := r.addLead(lead); err != nil {
			return nil, err
		}
	}
	tracks, err := track.Merge(r.parts)
	if err != nil {
		return nil, err
	}
	record, err := track.Assemble("GE MUSE XML", tracks)
	if err != nil {
		return nil, err
	}
	if record.Warnings = r.warnings; !root.Closed {
		record.Warnings = append(record.Warnings, xmltree.TruncatedWarning)
	}
	describe(record, root)
	return record, nil
}

// number returns the value of a child, or 0. MUSE writes the decimal mark of its server's locale.
func number(node *xmltree.Node, name string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(node.Text(name), ",", ".", 1), 64)
	if err != nil || !(math.Abs(value) < 1e12) {
		return 0
	}
	return value
}

type reader struct {
	rate     float64
	parts    []track.Part
	warnings []string
}

func (r *reader) addLead(node *xmltree.Node) error {
	name := track.SpellLead(track.Printable(node.Text("LeadID")))
	encoded := strings.Join(strings.Fields(node.Text("WaveFormData")), "")
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(encoded, "="))
	switch sum := node.Text("LeadDataCRC32"); {
	case !node.Closed && len(data) == 0:
		return nil
	case !node.Closed:
	case err != nil:
		return fmt.Errorf("the samples of lead %.20s are damaged: %w", name, err)
	case sum != "" && sum != "0" && uint32(int64(number(node, "LeadDataCRC32"))) != crc32.ChecksumIEEE(data):
		r.warnings = append(r.warnings, fmt.Sprintf("the checksum of lead %.20s is wrong: the file may be damaged", name))
	}
	size := int(cmp.Or(number(node, "LeadSampleSize"), 2))
	if size != 1 && size != 2 && size != 4 {
		return fmt.Errorf("lead %.20s has samples of %d bytes, which MUSE does not write", name, size)
	}
	step, unit := number(node, "LeadAmplitudeUnitsPerBit"), node.Text("LeadAmplitudeUnits")
	if step == 0 {
		step, unit = 1, ""
	}
	lead, factor := track.NewLead(name, unit, step)
	channel := packed.Strided(bytes.NewReader(data), packed.Signed(size, binary.LittleEndian), 0, size)
	channel.Convert = packed.Linear(step*factor, 0, math.MinInt16)
	r.parts = append(r.parts, track.Part{
		Track:  track.Track{Lead: lead, Rate: r.rate, Length: len(data) / size, Read: channel.Read},
		Offset: cmp.Or(number(node, "LeadTimeOffset")/1000, number(node, "LeadOffsetFirstSample")/r.rate),
	})
	return nil
}

func describe(record *signal.Record, root *xmltree.Node) {
	const date = "01-02-2006"
	test, person := root.At("TestDemographics"), root.At("PatientDemographics")
	// Unreadable dates are left out.
	record.Start, _ = time.Parse(date+" 15:04:05", test.Text("AcquisitionDate")+" "+test.Text("AcquisitionTime"))
	birth, _ := time.Parse(date, person.Text("DateofBirth"))
	record.Patient = signal.Patient{
		ID:    track.Printable(person.Text("PatientID")),
		Name:  track.Printable(person.Text("PatientFirstName") + " " + person.Text("PatientLastName")),
		Sex:   map[string]string{"MALE": "M", "FEMALE": "F"}[strings.ToUpper(person.Text("Gender"))],
		Birth: track.Day(birth),
	}
	if strings.EqualFold(person.Text("AgeUnits"), "YEARS") {
		record.Patient.Age = track.Printable(person.Text("PatientAge"))
	}
}
