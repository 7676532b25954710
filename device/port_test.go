package device

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"go.bug.st/serial"
)

func TestEachFaultHasItsOwnAdvice(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows opens only COM ports")
	}
	folder := t.TempDir()
	file := filepath.Join(folder, "notes.txt")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	open := func(path string) error {
		_, err := Open(Serial(path), Settings{})
		return err
	}
	for _, test := range []struct {
		err    error
		fault  Fault
		advice string
	}{
		{open(filepath.Join(folder, "ttyUSB9")), NoSuchPort, "Plug the board in"},
		{open(file), NotSerial, "is not a serial port"},
		{open(folder), NotSerial, "is not a serial port"},
		// The superuser is never locked out, so these two are the errors as the library and the system give them.
		{newPortError("port", &serial.PortError{}), Busy, "serial monitor"},
		{newPortError("port", syscall.EACCES), NoPermission, permissionAdvice(runtime.GOOS)},
	} {
		if err, ok := errors.AsType[*PortError](test.err); !ok || err.Fault != test.fault || !strings.Contains(err.Error(), test.advice) {
			t.Errorf("got %v, want advice with %q", test.err, test.advice)
		}
	}
}

func TestPortsAreListedOnceWithTheLikelyOnesFirst(t *testing.T) {
	for system, test := range map[string][2][]string{
		"linux":   {{"/dev/ttyS0", "/dev/ttyUSB0", "/dev/rfcomm0"}, {"/dev/ttyUSB0", "/dev/rfcomm0", "/dev/ttyS0"}},
		"windows": {{"COM1", "COM12"}, {"COM12", "COM1"}},
		"darwin":  {{"/dev/cu.HC-05", "/dev/cu.usbmodem1", "/dev/tty.HC-05", "/dev/tty.usbmodem1"}, {"/dev/cu.usbmodem1", "/dev/cu.HC-05"}},
	} {
		if got := arrangePorts(test[0], system); !slices.Equal(got, test[1]) {
			t.Errorf("%s: %v", system, got)
		}
	}
}
