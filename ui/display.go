package ui

import (
	"errors"
	"os"
	"runtime"
)

// checkDisplay explains the usual reason that no window can open, before the graphics library panics over it.
func checkDisplay() error {
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != "" {
		return nil
	}
	return errors.New("the window needs a display, and DISPLAY is not set; the subcommands in 'ecglens --help' need none")
}
