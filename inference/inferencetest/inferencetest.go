// Package inferencetest gives tests a loaded beat model.
package inferencetest

import (
	"testing"

	"ecglens/inference"
	"ecglens/inference/ort/orttest"
)

// Model loads a model as inference.Load does. Without ONNX Runtime the test is skipped, or fails when CI is set.
func Model(tb testing.TB, idOrPath string) *inference.Model {
	tb.Helper()
	orttest.Require(tb)
	model, err := inference.Load(idOrPath)
	if err != nil {
		tb.Fatal(err)
	}
	return model
}
