package cli

import (
	"errors"
	"strings"
	"testing"
)

type outcome struct {
	stdout, stderr string
	code           int
}

// run executes the command line as a user would, with no window to open.
func run(args ...string) outcome {
	var stdout, stderr strings.Builder
	code := Main(args, &stdout, &stderr, func(Launch) error { return errors.New("the window was asked for") })
	return outcome{stdout.String(), stderr.String(), code}
}

// mustRun is run for a command that has to succeed.
func mustRun(t *testing.T, args ...string) outcome {
	t.Helper()
	result := run(args...)
	if result.code != exitDone {
		t.Fatalf("ecglens %s: exit %d\n%s", strings.Join(args, " "), result.code, result.stderr)
	}
	return result
}
