// Package chartview shows a chart in the window, in the theme's colours and at the screen's scale.
package chartview

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"ecglens/app/chart"
	apptheme "ecglens/ui/internal/theme"
)

// Chart is a widget that draws a plot. Call Refresh when its data has changed.
type Chart struct {
	widget.BaseWidget
	// Build makes the plot, or nil for a blank. It runs at each redraw, so heavy work belongs elsewhere.
	Build func(chart.Style) *plot.Plot
	// OnTapped gets the data coordinates of a click between the axes.
	OnTapped func(x, y float64)
	// OnSelected gets a region dragged with the mouse or chosen by keyboard. Without it there is no dragging.
	OnSelected func(chart.Region)
	// SelectColumns makes a selection span the whole vertical axis.
	SelectColumns bool

	rendering *chart.Rendering
	scale     float32 // pixels to a Fyne unit in rendering
	stale     bool    // rendering shows old data or colours
	selection selection
	raster    *canvas.Raster
	frame     *canvas.Rectangle
}

// New returns a chart drawn by build.
func New(build func(chart.Style) *plot.Plot) *Chart {
	c := &Chart{Build: build, scale: 1, frame: canvas.NewRectangle(color.Transparent)}
	c.raster = canvas.NewRaster(c.draw)
	c.raster.ScaleMode = canvas.ImageScalePixels
	c.frame.Hide()
	c.ExtendBaseWidget(c)
	return c
}

// Style returns the chart style that matches the window's theme.
func Style() chart.Style {
	style, background := chart.Light(), theme.Color(theme.ColorNameBackground)
	if color.GrayModel.Convert(background).(color.Gray).Y < 128 {
		style = chart.Dark()
	}
	style.Background = color.NRGBAModel.Convert(background).(color.NRGBA)
	style.TextSize *= vg.Length(apptheme.Zoom())
	return style
}

// Rendering returns the chart as last drawn, or nil before that.
func (c *Chart) Rendering() *chart.Rendering { return c.rendering }

// PositionOf returns where data coordinates lie in the widget, once it has been drawn.
func (c *Chart) PositionOf(x, y float64) fyne.Position {
	if c.rendering == nil {
		return fyne.Position{}
	}
	pixelX, pixelY := c.rendering.ToPixel(x, y)
	return fyne.NewPos(float32(pixelX)/c.scale, float32(pixelY)/c.scale)
}

func (c *Chart) dataAt(position fyne.Position) (x, y float64, inside bool) {
	return c.rendering.ToData(float64(position.X*c.scale), float64(position.Y*c.scale))
}

func (c *Chart) draw(width, height int) image.Image {
	if c.rendering != nil && c.rendering.Image.Bounds().Size() == image.Pt(width, height) && !c.stale {
		return c.rendering.Image
	}
	c.rendering, c.stale = nil, false
	var p *plot.Plot
	if c.Build != nil && c.Size().Width >= 1 {
		p = c.Build(Style())
	}
	if p == nil {
		return image.NewRGBA(image.Rect(0, 0, 1, 1))
	}
	c.scale = float32(width) / c.Size().Width
	c.rendering = chart.Render(p, width, height, float64(c.scale))
	return c.rendering.Image
}

// CreateRenderer implements fyne.Widget.
func (c *Chart) CreateRenderer() fyne.WidgetRenderer { return renderer{c} }

type renderer struct{ chart *Chart }

func (r renderer) Destroy()           {}
func (r renderer) MinSize() fyne.Size { return fyne.NewSize(160, 110) }

func (r renderer) Objects() []fyne.CanvasObject {
	return []fyne.CanvasObject{r.chart.raster, r.chart.frame}
}

func (r renderer) Layout(size fyne.Size) {
	if size != r.chart.raster.Size() {
		r.chart.raster.Resize(size)
		r.chart.ClearSelection()
	}
}

func (r renderer) Refresh() {
	r.chart.stale = true
	r.chart.raster.Refresh()
}
