// Package paper draws ECG paper, traces and text into a reused RGBA image, with anti-aliasing.
//
// Positions are pixels. Pen widths and text sizes are device-independent
// units, which a Surface multiplies by its Scale.
package paper

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"
)

// unitsPerMillimetre is near life size at 96 dots an inch, and whole so that the grid is even.
const unitsPerMillimetre = 4

// Surface is an image with the work space to draw on it. Its zero value is ready for Resize.
// Fill it before drawing: everything else assumes an opaque background.
type Surface struct {
	Image *image.RGBA
	Scale float64 // pixels a device-independent unit
	// Regular and Bold are the typefaces of Text; nil for the Go fonts.
	Regular, Bold *Font

	outline  outline
	gridRows []byte
}

// Resize sets the size and scale, keeping the memory where it is large enough. The content is undefined.
func (s *Surface) Resize(width, height int, scale float64) {
	width, height = max(width, 1), max(height, 1)
	var pixels []byte
	if s.Image != nil {
		pixels = s.Image.Pix
	}
	s.Image = &image.RGBA{Pix: resized(pixels, 4*width*height), Stride: 4 * width, Rect: image.Rect(0, 0, width, height)}
	s.Scale = scale
}

// Bounds returns the whole surface.
func (s *Surface) Bounds() image.Rectangle { return s.Image.Rect }

// Px converts device-independent units to whole pixels.
func (s *Surface) Px(units float64) int { return int(math.Round(units * s.Scale)) }

// Millimetre returns the pixels in a millimetre of paper, a whole number.
func (s *Surface) Millimetre() float64 { return max(2, math.Round(unitsPerMillimetre*s.Scale)) }

// Fill paints a rectangle. A translucent colour tints what is there.
func (s *Surface) Fill(area image.Rectangle, c color.NRGBA) {
	if area = area.Intersect(s.Bounds()); area.Empty() {
		return
	}
	ink, first := pack(c), s.row(area, area.Min.Y)
	if c.A == 255 {
		fillRow(first, ink)
		for y := area.Min.Y + 1; y < area.Max.Y; y++ {
			copy(s.row(area, y), first)
		}
		return
	}
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for row := s.row(area, y); len(row) >= 4; row = row[4:] {
			blend(row, ink, uint32(c.A))
		}
	}
}

// HLine draws a crisp line, one unit thick, from x0 up to x1.
func (s *Surface) HLine(x0, x1, y int, c color.NRGBA) {
	s.Fill(image.Rect(x0, y, x1, y+s.hairline()), c)
}

// VLine draws a crisp line, one unit thick, from y0 up to y1.
func (s *Surface) VLine(x, y0, y1 int, c color.NRGBA) {
	s.Fill(image.Rect(x, y0, x+s.hairline(), y1), c)
}

// Frame outlines a rectangle on its inside.
func (s *Surface) Frame(area image.Rectangle, c color.NRGBA) {
	s.HLine(area.Min.X, area.Max.X, area.Min.Y, c)
	s.HLine(area.Min.X, area.Max.X, area.Max.Y-s.hairline(), c)
	s.VLine(area.Min.X, area.Min.Y, area.Max.Y, c)
	s.VLine(area.Max.X-s.hairline(), area.Min.Y, area.Max.Y, c)
}

func (s *Surface) hairline() int { return max(1, int(s.Scale)) }

func (s *Surface) row(area image.Rectangle, y int) []byte {
	return s.Image.Pix[s.Image.PixOffset(area.Min.X, y):][:4*area.Dx()]
}

// pack returns a colour as an opaque pixel.
func pack(c color.NRGBA) uint32 { return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 | 0xff<<24 }

func fillRow(row []byte, ink uint32) {
	binary.LittleEndian.PutUint32(row, ink)
	for filled := 4; filled < len(row); filled *= 2 {
		copy(row[filled:], row[:filled])
	}
}

// blend lays ink over the first pixel of pixels with an opacity from 0 to 255, red and blue in one multiplication.
func blend(pixels []byte, ink, opacity uint32) {
	opacity += opacity >> 7
	old := binary.LittleEndian.Uint32(pixels)
	redBlue := (ink&0xff00ff*opacity + old&0xff00ff*(256-opacity)) >> 8 & 0xff00ff
	green := (ink&0xff00*opacity + old&0xff00*(256-opacity)) >> 8 & 0xff00
	binary.LittleEndian.PutUint32(pixels, redBlue|green|0xff<<24)
}

func resized[T any](slice []T, length int) []T {
	if cap(slice) < length {
		return make([]T, length)
	}
	return slice[:length]
}
