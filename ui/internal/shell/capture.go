package shell

import (
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/software"
)

// saveView saves the current view, without the frame around it, as a PNG.
func (s *shell) saveView() {
	name := strings.ToLower(s.ws.CurrentView().Name) + ".png"
	if s.ws.HasStudy() {
		name = s.ws.Study().Record().Name + "-" + name
	}
	s.ws.SavePNG(name, capture(s.ws.Window.Canvas(), s.ws.CurrentView().Content()))
}

// capture paints a view afresh in software, at the screen's resolution. The
// window's own Capture reads the front buffer, which some drivers leave blank.
func capture(screen fyne.Canvas, view fyne.CanvasObject) image.Image {
	const probe = 1000
	pixels, _ := screen.PixelCoordinateForPosition(fyne.NewPos(probe, 0))
	offscreen := software.NewCanvas()
	offscreen.SetPadded(false)
	offscreen.SetScale(float32(pixels) / probe)
	offscreen.SetContent(container.NewWithoutLayout(view)) // which leaves the view's size alone
	offscreen.Resize(view.Size())
	return offscreen.Capture()
}
