// Package protocol divides MIT-BIH records and beats into training, validation
// and test parts, the same way for the trainers and for scoring.
package protocol

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ecglens/signal"
)

// Part is the role of a beat in a protocol. Training tensors store these numbers.
type Part uint8

// The parts.
const (
	Unused Part = iota
	Training
	Validation
	Test
)

// Labelled is a record's reference beats.
type Labelled struct {
	Name  string
	Beats []signal.Beat
}

// Protocol is a published way to divide the MIT-BIH Arrhythmia Database.
type Protocol struct {
	Records []string
	// Assign gives every beat of Records, passed in that order, its part. It is seeded, so always the same.
	Assign func(records []Labelled) [][]Part
}

// DS1 returns the training records of de Chazal et al. 2004.
func DS1() []string {
	return strings.Fields("101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230")
}

// DS2 returns the test records of de Chazal et al. 2004.
func DS2() []string {
	return strings.Fields("100 103 105 111 113 117 121 123 200 202 210 212 213 214 219 221 222 228 231 232 233 234")
}

// Paced returns the four paced records, which are in neither DS1 nor DS2.
func Paced() []string { return strings.Fields("102 104 107 217") }

var protocols = map[string]Protocol{
	"inter-patient": {Records: unpaced(), Assign: assignByPatient},
	"li":            {Records: unpaced(), Assign: assignWithoutQ},
	"han":           {Records: slices.Concat(unpaced(), Paced()), Assign: hanSplit.assign},
	"chen":          {Records: unpaced(), Assign: chenSplit.assign},
	"chen-small":    {Records: unpaced(), Assign: chenSmallSplit.assign},
}

// Named returns the protocol that a card's "split" names.
func Named(name string) (Protocol, error) {
	protocol, ok := protocols[name]
	if !ok {
		return Protocol{}, fmt.Errorf("no protocol is named %q: there are %s", name,
			strings.Join(slices.Sorted(maps.Keys(protocols)), ", "))
	}
	return protocol, nil
}

func assignByPatient(records []Labelled) [][]Part {
	parts := make([][]Part, len(records))
	for i, record := range records {
		part := Training
		if slices.Contains(DS2(), record.Name) {
			part = Test
		}
		parts[i] = slices.Repeat([]Part{part}, len(record.Beats))
	}
	return parts
}

// Spans returns the runs of consecutive beats whose part is one of those wanted.
func Spans(parts []Part, wanted ...Part) []signal.Span {
	var spans []signal.Span
	for i, part := range parts {
		switch last := len(spans) - 1; {
		case !slices.Contains(wanted, part):
		case last >= 0 && spans[last].End == i:
			spans[last].End++
		default:
			spans = append(spans, signal.Span{Start: i, End: i + 1})
		}
	}
	return spans
}
