// Package edf reads EDF, EDF+, BDF and BDF+ files by range, and writes EDF+.
package edf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/packed"
	"ecglens/signal/format/internal/track"
)

const (
	blockSize = 256 // of the general header, and of each signal's
	bdfMark   = "\xffBIOSEMI"
	edfMark   = "0       "
)

var sizeField = regexp.MustCompile(`^ *\d+[ \x00]*$`)

// Detect reports whether a file begins as EDF or BDF does.
func Detect(head []byte) bool {
	if bytes.HasPrefix(head, []byte(bdfMark)) {
		return true
	}
	// A column of numbers may begin the same way, but has line breaks.
	return bytes.HasPrefix(head, []byte(edfMark)) && len(head) > 80 && !bytes.ContainsAny(head[:80], "\r\n") &&
		(len(head) < 192 || sizeField.Match(head[184:192]))
}

type header struct {
	number             packed.Number
	patient, recording string
	date, clock        string
	variant            string // such as "EDF+C"
	records            int    // as declared; -1 while recording
	duration           float64
	signals            []signalHeader
	size, recordSize   int64 // bytes
}

type signalHeader struct {
	label, transducer, unit, filter string
	physical, digital               [2]float64 // NaN when unreadable
	perRecord                       int
	offset                          int64 // bytes into a data record
}

func (s *signalHeader) isAnnotations() bool {
	return s.label == annotationLabel || s.label == "BDF Annotations"
}

var errShortHeader = errors.New("it is truncated inside its EDF header")

func readHeader(file *io.SectionReader) (*header, error) {
	general := make([]byte, blockSize)
	if _, err := file.ReadAt(general, 0); err != nil {
		return nil, errShortHeader
	}
	cursor := packed.Cursor{Data: general[8:]}
	field := func(width int) string { return charset.Field(cursor.Take(width)) }
	h := &header{number: packed.Int16, patient: field(80), recording: field(80), date: field(8), clock: field(8)}
	if bytes.HasPrefix(general, []byte(bdfMark)) {
		h.number = packed.Int24
	}
	field(8) // the header's size follows from the number of signals
	h.variant = field(44)
	records, duration, count := number(field(8)), number(field(8)), number(field(4))
	if !(count >= 1 && count < 1e4) || !(duration >= 0) || !(records < 1e9) {
		return nil, errors.New("its EDF header is damaged: the number of signals or records, or their duration, is unreadable")
	}
	if err := limit.CheckChannels(int(count) - 1); err != nil { // one may hold annotations
		return nil, err
	}
	h.records, h.duration, h.size = int(max(records, -1)), duration, int64(count+1)*blockSize
	details := make([]byte, int(count)*blockSize)
	if _, err := file.ReadAt(details, blockSize); err != nil {
		return nil, errShortHeader
	}
	return h, h.parseSignals(details)
}

// parseSignals reads the signals' headers, which are stored field by field.
func (h *header) parseSignals(details []byte) error {
	h.signals = make([]signalHeader, len(details)/blockSize)
	for i := range h.signals {
		before := 0
		field := func(width int) string {
			at := before*len(h.signals) + i*width
			before += width
			return charset.Field(details[at : at+width])
		}
		s := signalHeader{label: field(16), transducer: field(80), unit: field(8), offset: h.recordSize}
		s.physical = [2]float64{number(field(8)), number(field(8))}
		s.digital = [2]float64{number(field(8)), number(field(8))}
		s.filter = field(80)
		perRecord := number(field(8))
		if !(perRecord >= 0 && perRecord < 1e8) {
			return fmt.Errorf("its EDF header is damaged: signal %q has no number of samples", s.label)
		}
		s.perRecord = int(perRecord)
		h.signals[i] = s
		h.recordSize += int64(s.perRecord * h.number.Size)
	}
	if h.recordSize == 0 {
		return track.ErrEmpty
	}
	return nil
}

// number reads a header field, or returns NaN. Some writers use their own decimal comma.
func number(field string) float64 {
	value, err := strconv.ParseFloat(strings.Replace(field, ",", ".", 1), 64)
	if err != nil || math.IsInf(value, 0) {
		return math.NaN()
	}
	return value
}

func (h *header) isPlus() bool { return len(h.variant) > 3 && h.variant[3] == '+' }

func (h *header) format() string {
	name := "EDF"
	if h.number.Size == 3 {
		name = "BDF"
	}
	if h.isPlus() {
		name += "+"
	}
	return name
}

const longDate = "02-Jan-2006"

func (h *header) start() time.Time {
	day, month, year := threeNumbers(h.date)
	if year >= 85 {
		year += 1900
	} else if year >= 0 {
		year += 2000
	}
	if fields := strings.Fields(h.recording); len(fields) > 1 && fields[0] == "Startdate" {
		if date, err := time.Parse(longDate, fields[1]); err == nil {
			year = date.Year()
		} else if fields[1] == "X" && h.date == unknownDate {
			year = 0
		}
	}
	hour, minute, second := threeNumbers(h.clock)
	if year == 0 && hour+minute+second == 0 {
		return time.Time{}
	}
	return track.Date(year, month, day, hour, minute, second)
}

// threeNumbers reads "dd.mm.yy" or "hh.mm.ss", with -1 for what is unreadable.
func threeNumbers(field string) (int, int, int) {
	numbers := [3]int{-1, -1, -1}
	parts := strings.FieldsFunc(field, func(r rune) bool { return strings.ContainsRune(".:-/", r) })
	for i, part := range parts[:min(3, len(parts))] {
		if value, err := strconv.Atoi(strings.TrimSpace(part)); err == nil {
			numbers[i] = value
		}
	}
	return numbers[0], numbers[1], numbers[2]
}

func (h *header) patientDetails() signal.Patient {
	fields := strings.Fields(h.patient)
	if !h.isPlus() || len(fields) < 4 {
		return signal.Patient{ID: track.Printable(h.patient)}
	}
	for i, field := range fields {
		if fields[i] = track.Printable(strings.ReplaceAll(field, "_", " ")); field == "X" {
			fields[i] = ""
		}
	}
	birth, _ := time.Parse(longDate, fields[2]) // an unreadable date is left out
	return signal.Patient{ID: fields[0], Sex: fields[1], Birth: track.Day(birth), Name: fields[3]}
}
