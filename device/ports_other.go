//go:build !linux

package device

import "go.bug.st/serial"

func systemPorts() ([]string, error) { return serial.GetPortsList() }
