package device

import (
	"context"
	"errors"
	"slices"
	"time"

	"ecglens/device/wire"
)

const (
	// dwell is how long one baud rate is listened to: enough for 50 samples of the slowest board.
	dwell = 500 * time.Millisecond
	// searchMemory is the most undecoded bytes kept from before the latest read.
	searchMemory = 8 << 10
)

// Bauds lists the baud rates that a link tries, the commonest first.
func Bauds() []int { return []int{57600, 115200, 230400, 9600, 38400, 19200, 250000, 460800} }

func baudsToTry(set int, likeliest wire.Protocol) []int {
	if set != 0 {
		return []int{set}
	}
	others := slices.DeleteFunc(Bauds(), func(baud int) bool { return baud == likeliest.Baud })
	return append([]int{likeliest.Baud}, others...)
}

// search goes round the baud rates until a protocol fits, and returns the bytes heard so far, or nil when ctx ends.
// They are kept across changes of speed: to a pseudo-terminal or a native USB port the speed means nothing.
func (l *Link) search(ctx context.Context, receiver Receiver) (wire.Format, []byte, error) {
	var heard []byte
	var atThisBaud string
	turnEnds := time.Now().Add(dwell)
	if len(l.candidates) == 1 {
		l.send(l.candidates[0].Start)
	}
	for ctx.Err() == nil {
		if data := l.read(ctx); len(data) > 0 {
			heard = append(slices.Delete(heard, 0, max(0, len(heard)-searchMemory)), data...)
			format, err := wire.Recognise(heard, l.candidates, l.settings.Channel)
			if !errors.Is(err, wire.ErrUnknown) {
				return format, heard[format.Offset:], err
			}
			atThisBaud = keepLast(atThisBaud, data, rawShown)
			l.status.Raw = keepLast(l.status.Raw, data, rawShown)
		}
		if time.Now().After(turnEnds) {
			l.endTurn(atThisBaud)
			atThisBaud, turnEnds = "", time.Now().Add(dwell)
		}
		if err := l.report(receiver, Searching); err != nil {
			return wire.Format{}, nil, err
		}
	}
	return wire.Format{}, nil, nil
}

// endTurn moves to the next baud rate unless this one has given readable text, and wakes a board that may be waiting.
func (l *Link) endTurn(heard string) {
	if l.port == nil {
		return
	}
	talksAtThisBaud := isReadable(heard) || (heard == "" && isReadable(l.status.Raw))
	if len(l.bauds) > 1 && !talksAtThisBaud {
		l.bauds = append(l.bauds[1:], l.bauds[0])
		if l.port.SetBaud(l.bauds[0]) == nil { // not every adapter has every speed
			l.status.Baud = l.bauds[0]
		}
	}
	if heard == "" {
		for _, protocol := range l.candidates {
			if protocol.Start != "" {
				l.send("\n" + protocol.Start) // the line end clears what reached the board at a wrong speed
			}
		}
	}
}
