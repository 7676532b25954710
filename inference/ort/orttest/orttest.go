// Package orttest lets tests ask for ONNX Runtime.
package orttest

import (
	"testing"

	"ecglens/inference/ort"
	"ecglens/signal/signaltest"
)

// Require loads ONNX Runtime. Without it the test is skipped, or fails when CI is set.
func Require(tb testing.TB) {
	tb.Helper()
	if err := ort.Start(); err != nil {
		signaltest.Missing(tb, "%v", err)
	}
}
