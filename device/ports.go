package device

import (
	"runtime"
	"slices"
	"strings"
)

// Ports lists this computer's serial ports without opening any, those likely to be a board first.
// Pseudo-terminals and links such as /dev/serial/by-id are not among them.
func Ports() ([]string, error) {
	ports, err := systemPorts()
	return arrangePorts(ports, runtime.GOOS), err
}

// LikelyBoard reports whether a port is of a kind that boards use. Another may be the
// computer's console or some other instrument, and should be opened only at the user's word.
func LikelyBoard(port string) bool {
	name := strings.ToLower(port)
	// COM1 and COM2 are kept for the mainboard.
	return strings.Contains(name, "usb") || strings.Contains(name, "acm") || strings.Contains(name, "rfcomm") ||
		(strings.HasPrefix(name, "com") && name != "com1" && name != "com2")
}

func arrangePorts(ports []string, system string) []string {
	var likely, others []string
	for _, port := range ports {
		switch {
		case system == "darwin" && strings.HasPrefix(port, "/dev/tty."): // listed twice, and this form waits for a carrier
		case LikelyBoard(port):
			likely = append(likely, port)
		default:
			others = append(others, port)
		}
	}
	return slices.Concat(likely, others)
}
