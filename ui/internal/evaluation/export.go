package evaluation

import (
	"context"
	"image"
	"image/draw"
	"io"

	"ecglens/app/evaluate"
	"ecglens/app/paper"
	"ecglens/signal/format/atomicfile"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

func (v *View) exportFigure() { v.ws.SavePNG("confusion.png", figure(v.panels)) }

// figure draws the panels up to three abreast, large enough for print.
func figure(panels []*panel) image.Image {
	const scale, width, height, line = 2, 1200, 800, 40 // pixels
	rows := (len(panels) + 2) / 3
	columns := (len(panels) + rows - 1) / rows
	surface, scheme := trace.NewSurface(columns*width, rows*height, scale), theme.Scheme()
	surface.Fill(surface.Bounds(), scheme.Background)
	for i, p := range panels {
		corner := image.Pt(i%columns*width, i/columns*height)
		styles := []paper.TextStyle{
			{Color: scheme.Text, Size: 15, Bold: true}, {Color: scheme.Muted, Size: 11}, {Color: scheme.Text, Size: 13}, {Color: scheme.Warning, Size: 11},
		}
		for row, text := range []string{p.title, p.method, p.figures, p.caution} {
			styles[row].Align = paper.Centre
			surface.Text(text, corner.X+width/2, corner.Y+(row+1)*line, styles[row])
		}
		area := image.Rect(line, 5*line, width-line, height-line).Add(corner)
		draw.Draw(surface.Image, area, p.matrix.Image(area.Dx(), area.Dy(), scale), image.Point{}, draw.Src)
	}
	return surface.Image
}

func (v *View) exportTable() {
	results := v.results
	v.ws.SaveFile("Export the table", "confusion.csv", func(path string) {
		v.ws.Go("Saving the table", func(context.Context, func(float64)) error {
			return atomicfile.Write(path, func(w io.Writer) error { return evaluate.WriteCSV(w, results) })
		}, func(err error) {
			if v.ws.ShowError(err); err == nil {
				v.ws.Say("Saved " + path)
			}
		})
	})
}
