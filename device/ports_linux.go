package device

import (
	"os"
	"path/filepath"
	"strings"
)

// systemPorts does not use the serial library's list, which opens each built-in port and changes its settings.
func systemPorts() ([]string, error) { return portsBelow("/"), nil }

func portsBelow(root string) (ports []string) {
	for _, kind := range []string{"ttyUSB", "ttyACM", "rfcomm", "ttyAMA", "ttymxc", "ttyO", "ttyHS", "ttyS"} {
		paths, _ := filepath.Glob(filepath.Join(root, "dev", kind+"[0-9]*"))
		for _, path := range paths {
			// The kernel makes names for built-in ports that do not exist, and gives them type 0.
			uart, _ := os.ReadFile(filepath.Join(root, "sys/class/tty", filepath.Base(path), "type"))
			if strings.TrimSpace(string(uart)) != "0" {
				ports = append(ports, path)
			}
		}
	}
	return ports
}
