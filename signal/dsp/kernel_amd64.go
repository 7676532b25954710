package dsp

import "golang.org/x/sys/cpu"

var vectorised = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func dotVector(a, b *float32, n int) float32

// rows is a multiple of 4 and columns one of 8.
//
//go:noescape
func mulVecVector(dst, matrix, x *float32, rows, columns int)

// n is a multiple of 8.
//
//go:noescape
func addScaledVector(dst, x *float32, scale float32, n int)

// n is a multiple of 8.
//
//go:noescape
func sortPairsVector(low, high *float32, n int)
