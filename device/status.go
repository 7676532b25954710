package device

import (
	"fmt"
	"strings"
	"unicode"
)

// State is what a link is doing.
type State uint8

// The states of a link.
const (
	Searching State = iota // for the baud rate and protocol
	Streaming
	Silent    // the port is open, but no samples come
	Unplugged // the port is gone, and is being tried again
)

// String describes the state for the user.
func (s State) String() string {
	return [...]string{"Listening for the board", "Receiving", "The board is silent", "The board is unplugged"}[s]
}

// rawShown is how many undecoded bytes a Status keeps.
const rawShown = 96

// Status is the condition of a link.
type Status struct {
	State State
	Baud  int
	// Quiet is the seconds since the last sample, or since the link was opened. It is 0 while Streaming.
	Quiet float64
	// Raw is the last bytes that arrived without giving a sample.
	Raw string
	// MeasuredRate is the samples that arrive in a second by this computer's clock, 0 until known.
	MeasuredRate float64
	// RateDisagrees means that MeasuredRate is further from the stream's rate than chance allows.
	RateDisagrees bool
}

// Dump shows Raw in hexadecimal and as text, 16 bytes a line.
func (s Status) Dump() string {
	var lines []string
	for rest := s.Raw; rest != ""; rest = rest[min(16, len(rest)):] {
		row := []byte(rest[:min(16, len(rest))])
		digits := fmt.Sprintf("% X", row)
		for i, b := range row {
			if b < ' ' || b > '~' {
				row[i] = '.'
			}
		}
		lines = append(lines, fmt.Sprintf("%-47s  %s", digits, row))
	}
	return strings.Join(lines, "\n")
}

// Advice says what to try when no samples come.
func (s Status) Advice() string {
	switch {
	case s.State == Unplugged:
		return "Plug the board in again, into the same socket, or switch its wireless link back on."
	case s.Raw == "":
		return "No bytes arrive. Check that this is the board's port, that the board has power and a sketch " +
			"that sends ECG, and that a wireless link is paired."
	case isReadable(s.Raw):
		return "The board sends text, but no steady line of numbers. Set the protocol to automatic or text, " +
			"or load a sketch that prints one ECG sample a line."
	}
	return "Bytes arrive, but in no known protocol. Set the baud rate to that of the sketch (and of a wireless module), " +
		"set the protocol to automatic, or load the ECG Lens sketch."
}

// isReadable reports whether raw is lines of plain text, which only the right baud rate gives.
func isReadable(raw string) bool {
	return strings.Contains(raw, "\n") && !strings.ContainsFunc(raw, func(r rune) bool {
		return r > '~' || (r < ' ' && !unicode.IsSpace(r))
	})
}

// keepLast appends data to text and drops all but the last limit bytes.
func keepLast(text string, data []byte, limit int) string {
	text += string(data[max(0, len(data)-limit):])
	return text[max(0, len(text)-limit):]
}
