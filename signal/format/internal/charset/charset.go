// Package charset reads text whose encoding nobody declared.
package charset

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// String returns text as it is when it is UTF-8, and otherwise takes it for Windows-1252.
func String(text []byte) string {
	if utf8.Valid(text) {
		return string(text)
	}
	decoded, _ := charmap.Windows1252.NewDecoder().Bytes(text) // every byte has a meaning
	return string(decoded)
}

// Field returns a fixed-width text field up to its first NUL, trimmed.
func Field(field []byte) string {
	field, _, _ = bytes.Cut(field, []byte{0})
	return String(bytes.TrimSpace(field))
}

// NewReader reads a file from its start without its byte-order mark, and turns
// UTF-16 and UTF-32 into UTF-8. Other bytes pass unchanged, for String to judge.
func NewReader(file *io.SectionReader) io.Reader {
	head := make([]byte, 256)
	count, _ := file.ReadAt(head, 0) // a failure shows again on the first read
	wide, mark := detect(head[:count])
	body := io.NewSectionReader(file, mark, file.Size()-mark)
	if wide == nil {
		return body
	}
	return wide.NewDecoder().Reader(body)
}

// Narrow returns the first bytes of a file as NewReader would give them.
func Narrow(head []byte) []byte {
	text, _ := io.ReadAll(NewReader(io.NewSectionReader(bytes.NewReader(head), 0, int64(len(head)))))
	return text
}

// detect returns a text's encoding if that is a wide one, and the length of its byte-order mark.
func detect(head []byte) (wide encoding.Encoding, mark int64) {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		return nil, 3
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		return little, 2
	case bytes.HasPrefix(head, []byte("\xfe\xff")):
		return big, 2
	}
	// Without a mark, UTF-16 shows as a zero in every other byte.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch most := len(head) * 3 / 8; {
	case zeros[1] > most && zeros[0] == 0:
		return little, 0
	case zeros[0] > most && zeros[1] == 0:
		return big, 0
	}
	return nil, 0
}
