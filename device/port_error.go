package device

import (
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"syscall"

	"go.bug.st/serial"
)

// Fault is the reason why a port did not open.
type Fault uint8

// The faults that have advice of their own.
const (
	OtherFault Fault = iota
	NoSuchPort
	Busy
	NoPermission
	NotSerial
)

// PortError says why a port did not open, and what to try.
type PortError struct {
	Path  string
	Fault Fault
	Err   error
}

func newPortError(path string, err error) *PortError {
	fault := OtherFault
	if known, ok := errors.AsType[*serial.PortError](err); ok {
		fault = map[serial.PortErrorCode]Fault{
			serial.PortNotFound:      NoSuchPort,
			serial.PortBusy:          Busy,
			serial.PermissionDenied:  NoPermission,
			serial.InvalidSerialPort: NotSerial,
			serial.InvalidSpeed:      NotSerial,
		}[known.Code()]
	} else if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENXIO) || errors.Is(err, syscall.ENODEV) {
		fault = NoSuchPort
	} else if errors.Is(err, fs.ErrPermission) {
		fault = NoPermission
	} else if errors.Is(err, syscall.EISDIR) {
		fault = NotSerial
	}
	return &PortError{Path: path, Fault: fault, Err: err}
}

// Error gives the cause and the advice.
func (e *PortError) Error() string {
	switch e.Fault {
	case NoSuchPort:
		return fmt.Sprintf("no such port: %s. Plug the board in or pair its wireless link, and list the ports again. "+
			"If none appears, try another USB cable (some only charge) or install the driver for the board's USB chip", e.Path)
	case Busy:
		return fmt.Sprintf("%s is busy: another program has it open. "+
			"Close the Arduino serial monitor or plotter, LabVIEW, or another ECG Lens, and try again", e.Path)
	case NoPermission:
		return fmt.Sprintf("no permission to open %s. %s", e.Path, permissionAdvice(runtime.GOOS))
	case NotSerial:
		return fmt.Sprintf("%s is not a serial port, or refuses this baud rate. "+
			"Choose a listed port, and leave the baud rate automatic", e.Path)
	}
	return fmt.Sprintf("cannot open %s: %v. Unplug the board, plug it in again, and retry", e.Path, e.Err)
}

// Unwrap returns the system's error.
func (e *PortError) Unwrap() error { return e.Err }

func permissionAdvice(system string) string {
	if system == "linux" {
		return "Join the group that owns it, usually with 'sudo usermod -aG dialout $USER', then log out and in again"
	}
	return "Allow this program to use USB and Bluetooth devices in the system's privacy settings"
}
