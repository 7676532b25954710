package wire

// The framings that are not ProtoCentral's 0A FA.
var (
	brainBay = &framing{
		head: []byte{0xA0, 0x24}, tail: []byte{0, 0, 0xC0}, size: 39,
		counter: field{offset: 2, width: 4, bigEndian: true},
		ecg:     field{offset: 6, width: 4},
	}

	// Olimex packet version 2. Its last byte holds four switches.
	olimex = &framing{
		head: []byte{0xA5, 0x5A, 0x02}, tail: []byte{0x01}, size: 17,
		counter: field{offset: 3, width: 1, bigEndian: true},
		ecg:     olimexChannel, channels: analogChannels,
		sound: func(frame []byte) bool { return frame[16] <= 0x0F && areReadings(frame, olimexChannel) },
	}

	chords = &framing{
		head: []byte{0xC7, 0x7C}, tail: []byte{0x01}, size: 16,
		counter: field{offset: 2, width: 1, bigEndian: true},
		ecg:     chordsChannel, channels: analogChannels,
		sound: func(frame []byte) bool { return frame[15] == 0x01 && areReadings(frame, chordsChannel) },
	}

	olimexChannel = field{offset: 4, width: 2, bigEndian: true}
	chordsChannel = field{offset: 3, width: 2, bigEndian: true}
)

const analogChannels = 6

// areReadings reports whether each channel could come from an Arduino's converter, of which
// the finest has 14 bits. The next frame's head, inside a frame that was cut short, cannot.
func areReadings(frame []byte, first field) bool {
	for channel := range analogChannels {
		if first.next(channel).get(frame) >= 1<<14 {
			return false
		}
	}
	return true
}
