package images

import (
	"image"
	"image/color"
	"strings"

	"golang.org/x/image/draw"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/picture"
	"ecglens/ui/internal/trace"
)

// Figure draws a picture with axes, title and legend on white, for saving.
func Figure(p *picture.Picture) image.Image {
	const width, height, scale = 1280, 1280, 2.5
	s, scheme := trace.NewSurface(width, height, scale), palette.Light()
	s.Fill(s.Bounds(), scheme.Background)
	drawPicture(s, p, true, scheme)
	return s.Image
}

// drawPicture draws a picture as large as fits with its axes, square if they share a unit,
// and returns where the image itself went.
func drawPicture(s *paper.Surface, p *picture.Picture, captioned bool, scheme palette.Scheme) image.Rectangle {
	room := s.Bounds()
	if captioned {
		room = room.Inset(s.Px(6))
		room.Min.Y, room.Max.Y = room.Min.Y+s.Px(36), room.Max.Y-s.Px(20)
	}
	plot := insideAxes(s, room, p.Y)
	size := image.Pt(min(plot.Dx(), plot.Dy()*3/2), min(plot.Dx(), plot.Dy()))
	if p.X.Unit == p.Y.Unit {
		size.X = size.Y
	}
	if size.Y < 1 {
		return image.Rectangle{}
	}
	plot = image.Rectangle{Max: size}.Add(image.Pt(plot.Min.X+(plot.Dx()-size.X)/2, plot.Min.Y))
	// Enlarged cells stay sharp, but shrinking must not drop any.
	scaler, source := draw.Scaler(draw.NearestNeighbor), p.Image.Bounds()
	if size.X < source.Dx() || size.Y < source.Dy() {
		scaler = draw.BiLinear
	}
	scaler.Scale(s.Image, plot, p.Image, source, draw.Src, nil)
	drawAxes(s, plot, p.X, p.Y, scheme)
	if captioned {
		middle := (plot.Min.X + plot.Max.X) / 2
		s.Text(p.Title, middle, s.Px(14), paper.TextStyle{Color: scheme.Text, Size: 13, Bold: true, Align: paper.Centre})
		s.Text(p.Detail, middle, s.Px(31), paper.TextStyle{Color: scheme.Muted, Size: 11, Align: paper.Centre})
		drawLegend(s, p.Legend, image.Pt(middle, plot.Max.Y+s.Px(bottomMargin+10)), scheme)
	}
	return plot
}

func drawLegend(s *paper.Surface, legend []picture.Swatch, middle image.Point, scheme palette.Scheme) {
	style, box, gap := paper.TextStyle{Color: scheme.Text, Size: 10.5}, s.Px(10), s.Px(4)
	width := -3 * gap
	for _, swatch := range legend {
		width += box + 4*gap + s.TextWidth(swatch.Label, style)
	}
	x := max(middle.X-width/2, 0)
	for _, swatch := range legend {
		area := image.Rect(x, middle.Y-box/2, x+box, middle.Y+box/2)
		s.Fill(area, color.NRGBA(swatch.Colour))
		s.Frame(area, scheme.Rule)
		x = s.Text(swatch.Label, area.Max.X+gap, middle.Y, style) + 3*gap
	}
}

// drawMessage centres text on the surface, wrapped between words.
func drawMessage(s *paper.Surface, text string, scheme palette.Scheme) {
	style, lines := paper.TextStyle{Color: scheme.Muted, Size: 11, Align: paper.Centre}, []string{""}
	for word := range strings.FieldsSeq(text) {
		if last := &lines[len(lines)-1]; *last == "" || s.TextWidth(*last+" "+word, style) < s.Bounds().Dx()-s.Px(16) {
			*last = strings.TrimSpace(*last + " " + word)
		} else {
			lines = append(lines, word)
		}
	}
	for i, line := range lines {
		s.Text(line, s.Bounds().Dx()/2, s.Bounds().Dy()/2+s.Px(float64(16*i-8*len(lines))), style)
	}
}
