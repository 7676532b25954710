//go:build unix

package board

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/creack/pty"
	"go.bug.st/serial"
	"golang.org/x/sys/unix"
)

// Terminal is a pseudo-terminal: what is written to it arrives at Path, as at a serial port.
type Terminal struct {
	master *os.File
	slave  *os.File // held open, so that readers can come and go
}

// OpenTerminal makes a pseudo-terminal that passes bytes unchanged.
func OpenTerminal() (*Terminal, error) {
	master, slave, err := pty.Open()
	if err != nil {
		return nil, fmt.Errorf("cannot make a pseudo-terminal: %w", err)
	}
	defer master.Close()
	t := &Terminal{slave: slave}
	if t.master, err = interruptible(master); err == nil {
		err = makeRaw(slave.Name())
	}
	if err != nil {
		_ = t.Close()
		return nil, fmt.Errorf("cannot set up the pseudo-terminal: %w", err)
	}
	return t, nil
}

// interruptible returns a copy of file whose reads and writes obey deadlines.
func interruptible(file *os.File) (*os.File, error) {
	descriptor, err := unix.FcntlInt(file.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	err = unix.SetNonblock(descriptor, true)
	return os.NewFile(uintptr(descriptor), file.Name()), err
}

// makeRaw turns off echo and line editing. Opening a serial port does so, and the setting outlasts it.
func makeRaw(path string) error {
	port, err := serial.Open(path, &serial.Mode{BaudRate: 57600})
	if err != nil {
		return err
	}
	return port.Close()
}

// Path returns the port to open.
func (t *Terminal) Path() string { return t.slave.Name() }

// Write sends bytes to the reader of Path, and waits while it is far behind.
func (t *Terminal) Write(data []byte) (int, error) { return t.master.Write(data) }

// Close unplugs the terminal. Bytes that have not been read are lost; see Drain.
func (t *Terminal) Close() error { return errors.Join(t.master.Close(), t.slave.Close()) }

// Drain waits until all that was written has been read.
func (t *Terminal) Drain(ctx context.Context) error {
	slave := int(t.slave.Fd())
	// Asking twice covers the moment in which the system moves bytes from one buffer to the next.
	for timesEmpty := 0; timesEmpty < 2; {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(tick):
		}
		var readable unix.FdSet
		readable.Set(slave)
		switch count, err := unix.Select(slave+1, &readable, nil, nil, &unix.Timeval{}); {
		case err != nil && !errors.Is(err, unix.EINTR):
			return err
		case count == 0:
			timesEmpty++
		default:
			timesEmpty = 0
		}
	}
	return nil
}

// Play sends a board's bytes until ctx ends or it is dismissed, which is no error, or until a board that
// plays once has been read to its end. It waits for a reader first, so that the reader gets the record from its start.
func (t *Terminal) Play(ctx context.Context, board *Board) error {
	ctx, dismiss := context.WithCancel(ctx)
	defer dismiss()
	port := board.newPort()
	port.onDismissal = dismiss
	defer context.AfterFunc(ctx, func() { _ = t.master.SetDeadline(time.Now()) })()
	go func() { _, _ = io.Copy(port, t.master) }() // commands; ends when the terminal closes

	err := t.send(ctx, port)
	if errors.Is(err, errEnded) {
		err = t.Drain(ctx)
	}
	if ctx.Err() != nil {
		return nil
	}
	return err
}

// Dismisser returns a function that ends the Play behind path, in whichever process. It holds the port open
// until then, so that it cannot reach another terminal that has been given the same name.
func Dismisser(path string) func() {
	port, err := os.OpenFile(path, os.O_WRONLY|unix.O_NOCTTY|unix.O_NONBLOCK, 0)
	if err != nil {
		return func() {}
	}
	return func() {
		defer port.Close()
		if info, err := port.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			_, _ = port.WriteString("\n" + dismissal) // fails when the board has gone already
		}
	}
}

func (t *Terminal) send(ctx context.Context, port *port) error {
	buffer := make([]byte, 4096)
	for heard := false; ctx.Err() == nil; {
		n, err := port.Read(buffer)
		if err == nil {
			_, err = t.Write(buffer[:n])
		}
		if err == nil && n > 0 && !heard {
			heard, err = true, t.Drain(ctx)
			port.stopClock()
		}
		if err != nil {
			return err
		}
	}
	return nil
}
