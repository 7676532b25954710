package board

import (
	"bytes"
	"sync/atomic"
	"time"

	"ecglens/device"
	"ecglens/device/wire"
)

const (
	// tick is how often a paced board hands over its samples, as a USB adapter does.
	tick = 16 * time.Millisecond
	// mostAtOnce bounds the samples encoded in one go.
	mostAtOnce = 1024
	// longestBacklog is how far a board that nobody reads falls behind before it waits instead.
	longestBacklog = 5 * time.Second
	// dismissal is a command of our own, for a program that started the board and no longer needs it.
	dismissal = "ECGLENS QUIT\n"
)

// Connect implements device.Connector. The board carries on from where it was, at any baud rate.
func (b *Board) Connect(int) (device.Port, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.err != nil {
		return nil, b.err
	}
	return b.newPort(), nil
}

func (b *Board) newPort() *port {
	p := &port{board: b, encoder: b.protocol.NewEncoder(), onDismissal: func() {}}
	p.streaming.Store(b.protocol.Start == "")
	return p
}

// port is one connection to a board. Read and Write may run at the same time.
type port struct {
	board       *Board
	encoder     wire.Encoder
	streaming   atomic.Bool
	command     []byte // the line being received
	unread      []byte
	onDismissal func()

	began time.Time // zero while the clock is stopped
	sent  int       // samples since began
}

// Read implements device.Port.
func (p *port) Read(dst []byte) (int, error) {
	if len(p.unread) == 0 {
		samples, err := p.board.take(p.waitForSamples())
		if err != nil {
			return 0, err
		}
		for _, sample := range samples {
			p.unread = p.encoder.Encode(p.unread, sample)
		}
		p.sent += len(samples)
	}
	n := copy(dst, p.unread)
	p.unread = append(p.unread[:0], p.unread[n:]...)
	return n, nil
}

// waitForSamples returns how many samples are due, after a short wait if none is.
func (p *port) waitForSamples() int {
	if !p.streaming.Load() {
		p.stopClock()
		time.Sleep(device.ReadTimeout)
		return 0
	}
	if p.board.options.Speed == Unpaced {
		return mostAtOnce
	}
	perSecond := p.board.protocol.Rate * p.board.options.Speed
	due := func() float64 { return time.Since(p.began).Seconds()*perSecond - float64(p.sent) }
	if p.began.IsZero() || due() > longestBacklog.Seconds()*perSecond {
		p.began, p.sent = time.Now(), 0
	}
	if due() < mostAtOnce {
		time.Sleep(tick)
	}
	return int(min(due(), mostAtOnce))
}

// stopClock makes the board take up its pace afresh, without making up for the time since the last Read.
func (p *port) stopClock() { p.began = time.Time{} }

// Write implements device.Port: it takes the protocol's commands, if it has any.
func (p *port) Write(data []byte) (int, error) {
	const longestCommand = 64
	protocol := p.board.protocol
	for _, b := range data {
		if b != '\n' && b != '\r' {
			p.command = append(p.command[:min(len(p.command), longestCommand)], b)
			continue
		}
		switch string(bytes.ToUpper(bytes.TrimSpace(p.command))) + "\n" {
		case protocol.Start:
			p.streaming.Store(true)
		case protocol.Stop:
			p.streaming.Store(false)
		case dismissal:
			p.onDismissal()
		}
		p.command = p.command[:0]
	}
	return len(data), nil
}

// SetBaud implements device.Port.
func (p *port) SetBaud(int) error { return nil }

// Close implements device.Port.
func (p *port) Close() error { return nil }
