package device

import (
	"context"
	"io"
	"time"

	"ecglens/device/wire"
)

const (
	// retryEvery is the wait between attempts to open a port that has gone.
	retryEvery = 250 * time.Millisecond
	readSize   = 16 << 10
)

// Receiver takes what a link reads. Its methods are called from Run, and an error from one ends Run.
type Receiver interface {
	// Begin comes once, before any sample.
	Begin(Stream) error
	// Samples must not keep the slice.
	Samples([]wire.Sample) error
	// Gap stands for the samples that an unplugged or silent board did not send.
	Gap(samples int) error
	// Status comes about every ReadTimeout, or with each read when bytes come faster.
	Status(Status) error
}

// Link is the connection to one board.
type Link struct {
	connector  Connector
	settings   Settings
	candidates []wire.Protocol
	bauds      []int
	port       Port // nil while unplugged
	buffer     []byte
	status     Status
	lastSample time.Time // or when Run began
}

// Open opens a board's port. Run must follow, and closes it.
func Open(connector Connector, settings Settings) (*Link, error) {
	if err := settings.Check(); err != nil {
		return nil, err
	}
	candidates, err := wire.Select(settings.Protocol)
	if err != nil {
		return nil, err
	}
	bauds := baudsToTry(settings.Baud, candidates[0])
	port, err := connector.Connect(bauds[0])
	if err != nil {
		return nil, err
	}
	return &Link{
		connector: connector, settings: settings, candidates: candidates, bauds: bauds,
		port: port, buffer: make([]byte, readSize), status: Status{Baud: bauds[0]},
	}, nil
}

// Run reads the board until ctx ends, which is no error, or until the receiver fails.
func (l *Link) Run(ctx context.Context, receiver Receiver) error {
	defer l.disconnect()
	l.lastSample = time.Now()
	format, first, err := l.search(ctx, receiver)
	if err != nil || first == nil {
		return err
	}
	stream := l.settings.apply(format, l.connector.String(), l.status.Baud)
	defer l.send(stream.Stop)
	if err := receiver.Begin(stream); err != nil {
		return err
	}
	return newFollower(l, stream, receiver).run(ctx, first)
}

// read returns the next bytes, if any. When the port is gone it tries to open it again instead.
func (l *Link) read(ctx context.Context) []byte {
	if l.port == nil {
		select {
		case <-ctx.Done():
		case <-time.After(retryEvery):
			l.connect()
		}
		return nil
	}
	n, err := l.port.Read(l.buffer)
	if err != nil {
		l.disconnect()
	}
	return l.buffer[:n]
}

func (l *Link) connect() {
	// The reason hardly matters: a port that is coming back is in turn missing, forbidden and busy.
	if port, err := l.connector.Connect(l.status.Baud); err == nil {
		l.port = port
	}
}

func (l *Link) disconnect() {
	if l.port != nil {
		_ = l.port.Close() // nothing is waiting to be written
		l.port = nil
	}
}

// send writes a command to the board. A failure shows in the next read.
func (l *Link) send(command string) {
	if l.port != nil && command != "" {
		_, _ = io.WriteString(l.port, command)
	}
}

// report passes on the status, with the given state unless the port is gone.
func (l *Link) report(receiver Receiver, state State) error {
	if l.port == nil {
		state = Unplugged
	}
	l.status.State, l.status.Quiet = state, 0
	if state != Streaming {
		l.status.Quiet = time.Since(l.lastSample).Seconds()
	}
	return receiver.Status(l.status)
}
