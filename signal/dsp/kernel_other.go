//go:build !amd64

package dsp

// Other processors take the scalar paths, so the functions below are never called.
const vectorised = false

func dotVector(_, _ *float32, _ int) float32          { return 0 }
func mulVecVector(_, _, _ *float32, _, _ int)         {}
func addScaledVector(_, _ *float32, _ float32, _ int) {}
func sortPairsVector(_, _ *float32, _ int)            {}
