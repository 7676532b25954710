package device

import (
	"io"
	"time"

	"go.bug.st/serial"
)

// ReadTimeout is how long a Port's Read waits for a byte.
const ReadTimeout = 50 * time.Millisecond

// Port is an open serial line. Read returns 0 and no error after ReadTimeout
// without a byte; any error means that the board is gone.
type Port interface {
	io.ReadWriteCloser
	SetBaud(baud int) error
}

// Connector opens the port of one board, and opens it again after a loss.
type Connector interface {
	Connect(baud int) (Port, error)
	// String names the port for the user.
	String() string
}

// Serial returns the connector for a port such as /dev/ttyUSB0 or COM3. Its errors are of type *PortError.
func Serial(path string) Connector { return &serialConnector{path: path} }

type serialConnector struct {
	path   string
	opened bool // at least once
}

func (c *serialConnector) String() string { return c.path }

func (c *serialConnector) Connect(baud int) (Port, error) {
	// The number of a pseudo-terminal that has gone is given to the next terminal window.
	if c.opened && isUsersTerminal(c.path) {
		return nil, &PortError{Path: c.path, Fault: NoSuchPort}
	}
	port, err := serial.Open(c.path, &serial.Mode{BaudRate: baud})
	if err != nil {
		return nil, newPortError(c.path, err)
	}
	if err := port.SetReadTimeout(ReadTimeout); err != nil {
		_ = port.Close()
		return nil, newPortError(c.path, err)
	}
	c.opened = true
	return serialPort{port}, nil
}

type serialPort struct{ serial.Port }

// SetBaud changes the speed of the open port, since opening it again would restart an Arduino.
func (p serialPort) SetBaud(baud int) error { return p.SetMode(&serial.Mode{BaudRate: baud}) }
