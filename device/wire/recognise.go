package wire

import (
	"errors"
	"fmt"
	"strconv"
)

// ErrUnknown means that no protocol fits the bytes so far. More bytes may change that.
var ErrUnknown = errors.New("no known protocol fits the bytes")

const (
	// framesToRecognise is enough frames to tell the layouts of an 8-byte payload apart.
	framesToRecognise = 16
	// runToRecognise is how many of them must follow one another directly.
	runToRecognise = 4
)

// Format is a protocol as one board speaks it.
type Format struct {
	Protocol
	// Offset is where decoding should start in the bytes that were recognised.
	Offset int
	// Decimals is the most digits seen after a decimal point, in lines of text.
	Decimals int

	newDecoder func() Decoder
}

// NewDecoder returns a decoder for a stream of this format, joined at any point.
func (f Format) NewDecoder() Decoder { return f.newDecoder() }

// Recognise returns the first of candidates that data is written in. Where a
// board sends several values, channel picks one by number, from 1, or by label;
// empty picks the ECG. The error is [ErrUnknown], or says that there is no such channel.
func Recognise(data []byte, candidates []Protocol, channel string) (Format, error) {
	for _, protocol := range candidates {
		if protocol.IsText() {
			return recogniseText(protocol, data, channel)
		}
		f := findFraming(protocol.framing, data, len(candidates) == 1)
		if f == nil {
			continue
		}
		index, err := f.channelIndex(channel)
		if err != nil {
			return Format{}, fmt.Errorf("%s has no channel %q: %w", protocol.Title, channel, err)
		}
		return Format{Protocol: protocol, newDecoder: func() Decoder { return newFrameDecoder(f, index) }}, nil
	}
	return Format{}, ErrUnknown
}

// findFraming returns the form of f that data is written in, or nil.
// A protocol that was asked for by name need not stand out from its siblings.
func findFraming(f *framing, data []byte, byName bool) *framing {
	forms := []*framing{f}
	if f.isProtoCentral() {
		forms = append(forms, f.withBareEnd())
	}
	for _, form := range forms {
		frames, run := form.frames(data)
		enough := len(frames)*form.samplesPerFrame() >= framesToRecognise && run >= runToRecognise
		if enough && (byName || form.fits == nil || form.fits(frames)) {
			return form
		}
	}
	return nil
}

func (f *framing) channelIndex(channel string) (int, error) {
	number, err := strconv.Atoi(channel)
	switch {
	case channel == "" || number == 1:
		return 0, nil
	case f.channels == 0:
		return 0, errors.New("it sends one ECG channel")
	case err != nil || number < 1 || number > f.channels:
		return 0, fmt.Errorf("use 1 to %d", f.channels)
	}
	return number - 1, nil
}
