package learn

import (
	"image"
	"image/color"
	"image/draw"
)

// probeSteps is the number of the probe's steps from the middle of an image to its edge.
const probeSteps = 20

// moveProbe is hovering by keyboard: it moves a cross over the right-hand image, and marks the instants under it.
func (p *pair) moveProbe(step image.Point) {
	s := p.sides[1]
	if s.portrait == nil || s.portrait.Pictures[p.kind] == nil {
		return
	}
	if moved := p.probe.Add(step); moved.In(image.Rect(1-probeSteps, 1-probeSteps, probeSteps, probeSteps)) {
		p.probe = moved
	}
	x, y := 0.5+float64(p.probe.X)/(2*probeSteps), 0.5+float64(p.probe.Y)/(2*probeSteps)
	crossed := *s.portrait.Pictures[p.kind]
	crossed.Image = withCross(crossed.Image, x, y)
	s.image.SetPicture(&crossed)
	p.mark(1, crossed.Instants(x, y))
}

// withCross returns a copy of an image with lines through a point. They are dotted in black and white, to show on any colour.
func withCross(source *image.RGBA, shareX, shareY float64) *image.RGBA {
	crossed, size := image.NewRGBA(source.Bounds()), source.Bounds().Size()
	draw.Draw(crossed, crossed.Bounds(), source, image.Point{}, draw.Src)
	x, y := int(shareX*float64(size.X)), int(shareY*float64(size.Y))
	for i := range max(size.X, size.Y) {
		ink := [...]color.Color{color.Black, color.White}[i/2%2]
		crossed.Set(x, i, ink)
		crossed.Set(i, y, ink)
	}
	return crossed
}
