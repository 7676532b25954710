package device

import (
	"bytes"
	"os"
	"path/filepath"
	"strconv"

	"golang.org/x/sys/unix"
)

// isUsersTerminal reports whether path is the controlling terminal of some process.
func isUsersTerminal(path string) bool {
	var info unix.Stat_t
	if unix.Stat(path, &info) != nil || info.Rdev == 0 {
		return false
	}
	const terminalField = 4 // of /proc/PID/stat, counted from 0 after the command's name
	device := strconv.FormatUint(info.Rdev, 10)
	processes, _ := filepath.Glob("/proc/[0-9]*/stat")
	for _, process := range processes {
		stat, _ := os.ReadFile(process) // empty when the process has just ended
		fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
		if len(fields) > terminalField && string(fields[terminalField]) == device {
			return true
		}
	}
	return false
}
