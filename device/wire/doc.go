// Package wire decodes and encodes the byte streams of serial ECG boards.
//
// [Recognise] finds the protocol in the first bytes of a stream and gives a
// [Format], whose [Decoder] takes the bytes in pieces of any size. A protocol's
// [Encoder] writes what such a board would send.
package wire

// State says whether a sample holds a measurement.
type State uint8

// The states of a sample.
const (
	Measured State = iota
	Lost           // sent, but damaged or dropped on the way
	LeadsOff       // the board says that an electrode is off
)

// Sample is one sampling instant.
type Sample struct {
	Value float64 // in the board's counts; 0 unless Measured
	State State
}

// Decoder turns a byte stream into samples. It may join the stream anywhere,
// and gives the same samples however the bytes are divided among calls.
type Decoder interface {
	// Decode appends to dst the samples that data completes.
	Decode(dst []Sample, data []byte) []Sample
}

// Encoder turns samples into a byte stream.
type Encoder interface {
	// Encode appends one sample to dst. A protocol that sends several samples
	// in a frame appends nothing until the frame is full.
	Encode(dst []byte, sample Sample) []byte
}

func appendLost(dst []Sample, count int) []Sample {
	for range count {
		dst = append(dst, Sample{State: Lost})
	}
	return dst
}
