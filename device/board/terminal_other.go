//go:build !unix

package board

import (
	"context"
	"errors"
)

var errNoTerminals = errors.New(`this system has no pseudo-terminals: choose "Simulated board" in the window's Connect dialog`)

// Terminal is a pseudo-terminal, which this system lacks.
type Terminal struct{}

// OpenTerminal fails on this system.
func OpenTerminal() (*Terminal, error) { return nil, errNoTerminals }

// Path returns the port to open.
func (*Terminal) Path() string { return "" }

// Play fails on this system.
func (*Terminal) Play(context.Context, *Board) error { return errNoTerminals }

// Dismisser has nothing to end on this system.
func Dismisser(string) func() { return func() {} }

// Close does nothing.
func (*Terminal) Close() error { return nil }
