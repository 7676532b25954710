//go:build unix

package cli

import (
	"io"
	"os"

	"golang.org/x/sys/unix"
)

// isBrokenPipe reports whether out is a pipe whose reader has gone, without writing to it.
func isBrokenPipe(out io.Writer) bool {
	file, ok := out.(*os.File)
	if !ok {
		return false
	}
	events := []unix.PollFd{{Fd: int32(file.Fd()), Events: unix.POLLOUT}}
	_, err := unix.Poll(events, 0)
	return err == nil && events[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0
}
