package device

import (
	"cmp"
	"fmt"

	"ecglens/device/wire"
)

// The sampling rates that can be set, in hertz: those at which beats can be found.
const (
	MinRate = 100
	MaxRate = 2000
)

// Settings say how to read a board. A zero field means automatic, or the protocol's default.
type Settings struct {
	Baud     int     `json:"baud,omitempty"`
	Protocol string  `json:"protocol,omitempty"` // one of wire.Names
	Channel  string  `json:"channel,omitempty"`  // number or label, where the board sends several values
	Rate     float64 `json:"rate_hz,omitempty"`
	Scale    float64 `json:"counts_per_mv,omitempty"` // negative turns the signal over
}

// Check names the first setting that cannot be used.
func (s Settings) Check() error {
	size := max(s.Scale, -s.Scale)
	switch {
	case s.Baud < 0:
		return fmt.Errorf("the baud rate must be positive, not %d", s.Baud)
	case s.Rate != 0 && !(s.Rate >= MinRate && s.Rate <= MaxRate):
		return fmt.Errorf("the sampling rate must be from %d to %d Hz, not %g", MinRate, MaxRate, s.Rate)
	case s.Scale != 0 && !(size >= 1e-6 && size <= 1e9):
		return fmt.Errorf("%g counts a millivolt is no usable scale", s.Scale)
	}
	_, err := wire.Select(s.Protocol)
	return err
}

// Stream is a recognised board: its format, with the user's settings in place of the defaults.
type Stream struct {
	wire.Format
	Port string
}

func (s Settings) apply(format wire.Format, port string, baud int) Stream {
	format.Baud, format.Rate, format.Scale = baud, cmp.Or(s.Rate, format.Rate), cmp.Or(s.Scale, format.Scale)
	return Stream{Format: format, Port: port}
}
