// Package trace holds the widgets that draw with package paper: Sheet, a blank
// surface, and Paper, a record on ECG paper that pans and zooms.
package trace

import (
	"image"
	"math"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/paper"
	"ecglens/ui/internal/theme"
)

// fonts are those of the other widgets. If one did not parse, its nil would stand for the Go font.
var fonts = sync.OnceValues(func() (regular, bold *paper.Font) {
	regular, _ = paper.NewFont(fynetheme.DefaultTextFont().Content())
	bold, _ = paper.NewFont(fynetheme.DefaultTextBoldFont().Content())
	return regular, bold
})

// NewSurface returns a surface with the window's fonts, for drawing outside any widget.
func NewSurface(width, height int, scale float64) *paper.Surface {
	surface := &paper.Surface{}
	surface.Regular, surface.Bold = fonts()
	surface.Resize(width, height, scale)
	return surface
}

// Sheet is a widget that a function draws, pixel for pixel, into one reused image.
// Call Refresh to have it drawn again. Its scale follows the screen and presentation mode.
type Sheet struct {
	widget.BaseWidget
	// Least is the least size, before presentation mode enlarges it.
	Least fyne.Size

	draw    func(*paper.Surface)
	surface paper.Surface
	raster  *canvas.Raster
	density float32 // pixels a Fyne unit at the last drawing
}

// NewSheet returns a sheet that draw fills completely, on the window's goroutine.
func NewSheet(draw func(*paper.Surface)) *Sheet {
	s := &Sheet{}
	s.Init(s, draw)
	return s
}

// Init prepares a Sheet that is embedded in owner, a widget that adds mouse or key handling.
func (s *Sheet) Init(owner fyne.Widget, draw func(*paper.Surface)) {
	s.draw, s.density = draw, 1
	s.surface.Regular, s.surface.Bold = fonts()
	s.raster = canvas.NewRaster(s.generate)
	s.raster.ScaleMode = canvas.ImageScalePixels
	s.ExtendBaseWidget(owner)
}

// CreateRenderer implements fyne.Widget.
func (s *Sheet) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(s.raster) }

// MinSize implements fyne.Widget.
func (s *Sheet) MinSize() fyne.Size {
	return fyne.NewSize(s.Least.Width*theme.Zoom(), s.Least.Height*theme.Zoom())
}

// Pixel converts a position in the widget, as in a mouse event, to one on the surface.
func (s *Sheet) Pixel(position fyne.Position) (x, y float64) {
	return float64(position.X * s.density), float64(position.Y * s.density)
}

// PositionOf is the inverse of Pixel.
func (s *Sheet) PositionOf(x, y float64) fyne.Position {
	return fyne.NewPos(float32(x)/s.density, float32(y)/s.density)
}

// Surface returns the surface at the widget's present size, for measuring between drawings.
func (s *Sheet) Surface() *paper.Surface {
	width, height := s.Pixel(fyne.NewPos(s.Size().Components()))
	s.fit(int(math.Round(width)), int(math.Round(height)))
	return &s.surface
}

func (s *Sheet) fit(width, height int) {
	// Sizes are rounded to pixels, which must not make the scale waver.
	scale := math.Round(float64(s.density*theme.Zoom())*20) / 20
	if s.surface.Image == nil || s.surface.Bounds().Size() != image.Pt(width, height) || s.surface.Scale != scale {
		s.surface.Resize(width, height, scale)
	}
}

func (s *Sheet) generate(width, height int) image.Image {
	if size := s.Size(); size.Width >= 1 && size.Height >= 1 && width > 0 {
		s.density = float32(width) / size.Width
	}
	s.fit(width, height)
	s.draw(&s.surface)
	return s.surface.Image
}
