package matrix

import (
	"image"

	"ecglens/ui/internal/trace"
)

// Image draws the matrix, without its cursor, at a size in pixels and with scale pixels to a unit.
func (m *Matrix) Image(width, height int, scale float64) image.Image {
	plain := Matrix{Confusion: m.Confusion, Shares: m.Shares, Detection: m.Detection, RowTitle: m.RowTitle, ColumnTitle: m.ColumnTitle}
	surface := trace.NewSurface(width, height, scale)
	plain.draw(surface)
	return surface.Image
}
