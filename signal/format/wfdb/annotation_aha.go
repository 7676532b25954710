package wfdb

import (
	"bytes"
	"errors"
	"slices"

	"ecglens/signal"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/limit"
)

// An annotation in the AHA format of annot(5) is an unused byte, a letter, the
// time, a serial number, the subtype, the usual code and six bytes of text.
const ahaSize = 16

// isAHA reports whether a file's first blocks have that form, with serial numbers that count up.
func isAHA(data []byte) bool {
	if len(data) < 2*ahaSize || data[0] != 0 || data[ahaSize] != 0 {
		return false
	}
	isLetter := func(b byte) bool { return b >= 'A' && b <= ']' }
	return isLetter(data[1]) && isLetter(data[ahaSize+1]) && le.Uint16(data[6:]) <= 1 && le.Uint16(data[ahaSize+6:]) == le.Uint16(data[6:])+1
}

func parseAHA(data []byte) (*annotationFile, error) {
	if len(data)/ahaSize > limit.Annotations {
		return nil, errors.New("it holds more annotations than the limit")
	}
	file := &annotationFile{symbols: standardSymbols}
	// Padding follows the last annotation.
	for ; len(data) >= ahaSize && data[1] != 0 && data[1] != 0xff; data = data[ahaSize:] {
		code := int(data[9])
		if code == 0 || code > lastCode {
			return nil, errors.New("it is in the format of the AHA database's tapes, whose times do not count from the record's start: " +
				"convert it with WFDB's a2m")
		}
		text, _, _ := bytes.Cut(data[10:ahaSize], []byte{0})
		file.annotations = append(file.annotations, signal.Annotation{
			Sample: int(le.Uint16(data[2:]))<<16 | int(le.Uint16(data[4:])),
			Symbol: file.symbol(code), Subtype: int(int8(data[8])), Text: charset.String(text),
		})
	}
	slices.SortStableFunc(file.annotations, bySample)
	return file, nil
}
