package chart

import (
	"image"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// margin keeps labels off the image's edge.
const margin vg.Length = 6

// Rendering is a chart as pixels, with the mapping between them and the data.
type Rendering struct {
	Image image.Image
	// The data area's edges, in pixels from the top left, and the linear axes' values there.
	left, right, top, bottom float64
	bounds                   Region
}

// Region is a rectangle in data coordinates.
type Region struct {
	MinX, MaxX, MinY, MaxY float64
}

// Contains reports whether a point lies in the region or on its edge.
func (r Region) Contains(x, y float64) bool {
	return x >= r.MinX && x <= r.MaxX && y >= r.MinY && y <= r.MaxY
}

// Render draws a plot at a size in pixels, with scale pixels to a point.
// Where the size leaves no room for data, the image is plain background.
func Render(p *plot.Plot, width, height int, scale float64) *Rendering {
	dpi := max(1, int(math.Round(scale*float64(vg.Inch))))
	pixel := vg.Inch / vg.Length(dpi)
	surface := vgimg.NewWith(
		vgimg.UseWH(vg.Length(max(width, 1))*pixel, vg.Length(max(height, 1))*pixel),
		vgimg.UseDPI(dpi), vgimg.UseBackgroundColor(p.BackgroundColor))
	canvas := draw.Crop(draw.New(surface), margin, -margin, margin, -margin)
	area := p.DataCanvas(canvas)
	if size := area.Size(); size.X > 0 && size.Y > 0 {
		p.Draw(canvas)
	}
	return &Rendering{
		Image: surface.Image(),
		left:  float64(area.Min.X / pixel), right: float64(area.Max.X / pixel),
		top: float64(height) - float64(area.Max.Y/pixel), bottom: float64(height) - float64(area.Min.Y/pixel),
		bounds: Region{p.X.Min, p.X.Max, p.Y.Min, p.Y.Max},
	}
}

// Bounds returns the ranges of the axes.
func (r *Rendering) Bounds() Region { return r.bounds }

// ToData converts a pixel position to data coordinates, and reports whether it lies between the axes.
func (r *Rendering) ToData(pixelX, pixelY float64) (x, y float64, inside bool) {
	x = rescale(pixelX, r.left, r.right, r.bounds.MinX, r.bounds.MaxX)
	y = rescale(pixelY, r.bottom, r.top, r.bounds.MinY, r.bounds.MaxY)
	return x, y, r.bounds.Contains(x, y)
}

// ToPixel converts data coordinates to a pixel position.
func (r *Rendering) ToPixel(x, y float64) (pixelX, pixelY float64) {
	return rescale(x, r.bounds.MinX, r.bounds.MaxX, r.left, r.right), rescale(y, r.bounds.MinY, r.bounds.MaxY, r.bottom, r.top)
}

func rescale(value, from0, from1, to0, to1 float64) float64 {
	return to0 + (value-from0)/(from1-from0)*(to1-to0)
}
