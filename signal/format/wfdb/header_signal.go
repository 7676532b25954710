package wfdb

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

const (
	defaultGain = 200 // counts a unit, for an uncalibrated signal
	maxPerFrame = 1 << 17
	nullFile    = "~"
)

// signalSpec is one signal line of a header.
type signalSpec struct {
	file     string
	format   int
	perFrame int // samples a frame
	skew     int // frames
	offset   int // bytes before the first sample
	gain     float64
	baseline int
	unit     string
	initial  int
	checksum int
	name     string
}

var (
	formatField = regexp.MustCompile(`^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$`)
	gainField   = regexp.MustCompile(`^([^(/]+)(?:\(([-+]?\d+)(?:\.0*)?\))?(?:/(.*))?$`)
)

// parseSignalLine reads: file format [gain [resolution [zero [initial [checksum [block size [name]]]]]]].
func parseSignalLine(line string) (signalSpec, error) {
	var spec signalSpec
	var format, gain string
	spec.file, line = nextField(line)
	format, line = nextField(line)
	gain, line = nextField(line)
	if err := spec.parseFormat(format); err != nil {
		return spec, err
	}
	var numbers []int
	for len(numbers) < 5 {
		field, rest := nextField(line)
		number, err := strconv.ParseFloat(field, 64)
		if err != nil || !(math.Abs(number) < 1<<40) {
			break
		}
		numbers, line = append(numbers, int(number)), rest
	}
	spec.name = line
	if len(numbers) > 1 {
		spec.baseline, spec.initial = numbers[1], numbers[1]
	}
	if len(numbers) > 2 {
		spec.initial = numbers[2]
	}
	if len(numbers) > 3 {
		spec.checksum = numbers[3]
	}
	return spec, spec.parseGain(gain)
}

// parseFormat reads format[xSAMPLES][:SKEW][+OFFSET].
func (s *signalSpec) parseFormat(field string) (err error) {
	parts := formatField.FindStringSubmatch(field)
	if parts == nil {
		return fmt.Errorf("%.20q is no storage format", field)
	}
	for i, value := range []*int{&s.format, &s.perFrame, &s.skew, &s.offset} {
		if parts[i+1] == "" {
			continue
		}
		if *value, err = parseCount(parts[i+1], "storage format"); err != nil {
			return err
		}
	}
	if s.perFrame = max(s.perFrame, 1); s.perFrame > maxPerFrame {
		return fmt.Errorf("it claims %d samples a frame, and the limit is %d", s.perFrame, maxPerFrame)
	}
	return nil
}

// parseGain reads gain[(BASELINE)][/UNIT].
func (s *signalSpec) parseGain(field string) (err error) {
	if field == "" {
		return nil
	}
	parts := gainField.FindStringSubmatch(field)
	if parts != nil {
		s.gain, err = strconv.ParseFloat(parts[1], 64)
	}
	if parts == nil || err != nil || math.IsNaN(s.gain) || math.IsInf(s.gain, 0) {
		return fmt.Errorf("%.30q is no gain", field)
	}
	s.unit = parts[3]
	if parts[2] != "" {
		if s.baseline, err = strconv.Atoi(parts[2]); err != nil {
			return fmt.Errorf("%.30q is no baseline", parts[2])
		}
	}
	return nil
}

// lead describes the signal, and returns the size of one count in the lead's unit.
func (s *signalSpec) lead() (signal.Lead, float64) {
	gain, unit := s.gain, s.unit
	if gain == 0 {
		gain, unit = defaultGain, ""
	} else if unit == "" {
		unit = signal.Millivolt
	}
	lead, factor := track.NewLead(s.name, unit, 1/gain)
	return lead, factor / gain
}
