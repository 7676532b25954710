// Package palette holds the colours that the window, charts and reports share.
// Class colours follow Okabe and Ito's set, which stays distinct under colour blindness.
package palette

import (
	"image/color"

	"ecglens/signal"
)

// Scheme is a set of colours for a light or a dark background.
type Scheme struct {
	Background, Panel, Rule     color.NRGBA // the window, its bars, and the lines between its parts
	Text, Muted                 color.NRGBA
	Accent, Warning             color.NRGBA // the selection; what needs attention
	Highlight                   color.NRGBA // faded over paper, it marks the selection without greying it
	Paper, MinorGrid, MajorGrid color.NRGBA
	Trace                       color.NRGBA
	Classes                     [signal.NumClasses]color.NRGBA
}

// Light returns the scheme for a light window and for print.
func Light() Scheme {
	return Scheme{
		Background: rgb(0xffffff), Panel: rgb(0xf1f3f5), Rule: rgb(0xd3d8de),
		Text: rgb(0x1b232c), Muted: rgb(0x5d6874), Accent: rgb(0x16657d), Warning: rgb(0x96600a),
		Highlight: rgb(0x00b4f0), Paper: rgb(0xfffcfa), MinorGrid: rgb(0xfbebe8), MajorGrid: rgb(0xf0c4bf), Trace: rgb(0x14181d),
		Classes: [...]color.NRGBA{rgb(0x5d6874), rgb(0x0072b2), rgb(0xcc4c00), rgb(0xad4c8c), rgb(0x008561)},
	}
}

// Dark returns the scheme for a dark window.
func Dark() Scheme {
	return Scheme{
		Background: rgb(0x161b21), Panel: rgb(0x1f262e), Rule: rgb(0x36404b),
		Text: rgb(0xe3e8ed), Muted: rgb(0x98a4b0), Accent: rgb(0x5cb8d1), Warning: rgb(0xe6b450),
		Highlight: rgb(0x3cb4dc), Paper: rgb(0x0f1317), MinorGrid: rgb(0x171d23), MajorGrid: rgb(0x2a343e), Trace: rgb(0xdcebe3),
		Classes: [...]color.NRGBA{rgb(0x98a4b0), rgb(0x56b4e9), rgb(0xff8438), rgb(0xe08fc0), rgb(0x2fc79b)},
	}
}

// Class returns a class's colour in this scheme.
func (s Scheme) Class(class signal.Class) color.NRGBA { return s.Classes[min(class, signal.Q)] }

// Class returns a class's colour on white. Always show its letter too.
func Class(class signal.Class) color.NRGBA { return Light().Class(class) }

// Fade returns c with an opacity from 0 to 1.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255*min(max(opacity, 0), 1) + 0.5)
	return c
}

// Mix returns the opaque colour that lies a share of the way from a to b.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + (float64(b)-float64(a))*share + 0.5) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 255}
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}
