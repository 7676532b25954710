package device

import (
	"os/exec"
	"syscall"
	"testing"

	"github.com/creack/pty"
)

func TestAPortThatHasBecomeSomeonesTerminalIsNotOpenedAgain(t *testing.T) {
	master, slave, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer master.Close()
	defer slave.Close()
	connector := Serial(slave.Name())
	for range 2 {
		port, err := connector.Connect(57600)
		if err != nil {
			t.Fatal(err)
		}
		port.Close()
	}

	shell := exec.Command("sleep", "60")
	shell.Stdin, shell.SysProcAttr = slave, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := shell.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = shell.Process.Kill(); _ = shell.Wait() }()
	if port, err := connector.Connect(57600); err == nil {
		port.Close()
		t.Error("the terminal was opened")
	}
}
