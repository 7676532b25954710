// Package signaltest finds the databases and sample files that tests run on.
package signaltest

import (
	"os"
	"path/filepath"
	"testing"
)

// Data returns a path below the ECG_DATA folder of annotated databases.
// Where it is absent the test is skipped, or fails when CI is set.
func Data(tb testing.TB, elements ...string) string {
	tb.Helper()
	return below(tb, "ECG_DATA", elements)
}

// Formats returns a path below the ECG_FORMATS folder of sample files, on the same terms as Data.
func Formats(tb testing.TB, elements ...string) string {
	tb.Helper()
	return below(tb, "ECG_FORMATS", elements)
}

// Missing skips a test that lacks something from outside the project, or fails it when CI is set.
func Missing(tb testing.TB, format string, args ...any) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatalf(format, args...)
	}
	tb.Skipf("skipped: "+format, args...)
}

func below(tb testing.TB, variable string, elements []string) string {
	tb.Helper()
	root := os.Getenv(variable)
	if root == "" {
		Missing(tb, "%s is not set", variable)
	}
	path := filepath.Join(append([]string{root}, elements...)...)
	if _, err := os.Stat(path); err != nil {
		Missing(tb, "%s lacks %s", variable, filepath.Join(elements...))
	}
	return path
}
