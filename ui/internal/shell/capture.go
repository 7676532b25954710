package shell

import (
	"context"
	"image"
	"image/draw"
	"strings"
	"time"

	"fyne.io/fyne/v2"

	"ecglens/ui/internal/workspace"
)

// repaintDelay lets the menu that started a capture leave the screen, since Fyne captures the last frame painted.
const repaintDelay = 300 * time.Millisecond

// saveView saves the current view, without the frame around it, as a PNG.
func (s *shell) saveView() {
	name := strings.ToLower(s.ws.CurrentView().Name) + ".png"
	if s.ws.HasStudy() {
		name = s.ws.Study().Record().Name + "-" + name
	}
	s.ws.Go("", func(context.Context, func(float64)) error {
		time.Sleep(repaintDelay)
		return nil
	}, func(err error) {
		if !workspace.Cancelled(err) {
			s.ws.SavePNG(name, capture(s.ws.Window.Canvas(), s.stage))
		}
	})
}

func capture(canvas fyne.Canvas, object fyne.CanvasObject) image.Image {
	corner := fyne.CurrentApp().Driver().AbsolutePositionForObject(object)
	area := image.Rectangle{
		Min: image.Pt(canvas.PixelCoordinateForPosition(corner)),
		Max: image.Pt(canvas.PixelCoordinateForPosition(corner.Add(object.Size()))),
	}
	picture := image.NewRGBA(image.Rectangle{Max: area.Size()})
	draw.Draw(picture, picture.Rect, canvas.Capture(), area.Min, draw.Src)
	return picture
}
