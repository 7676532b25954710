//go:build !unix

package cli

import "io"

// isBrokenPipe is only known on Unix.
func isBrokenPipe(io.Writer) bool { return false }
