// Package images holds the widgets that show one beat: View for its pictures and Wave for its waveform.
package images

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"ecglens/app/paper"
	"ecglens/app/picture"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

// View shows a picture with its axes.
type View struct {
	trace.Sheet
	// Captioned adds the picture's title, settings and legend, for a view with room for them.
	Captioned bool
	// OnHover gets the instants, in ms from the beat, that the mouse points at; none when it leaves.
	OnHover  func(instants []float64)
	OnTapped func()

	picture *picture.Picture
	message string
	plot    image.Rectangle // where the picture was last drawn
}

// NewView returns a view with no picture.
func NewView() *View {
	v := &View{}
	v.Least = fyne.NewSize(120, 110)
	v.Init(v, v.draw)
	return v
}

// Picture returns the picture shown, or nil.
func (v *View) Picture() *picture.Picture { return v.picture }

// SetPicture shows a picture, or nothing if it is nil.
func (v *View) SetPicture(p *picture.Picture) {
	v.picture, v.message = p, ""
	v.Refresh()
}

// SetMessage shows a few words instead of a picture.
func (v *View) SetMessage(text string) {
	v.picture, v.message = nil, text
	v.Refresh()
}

func (v *View) draw(s *paper.Surface) {
	scheme := theme.Scheme()
	if s.Fill(s.Bounds(), scheme.Background); v.picture == nil {
		drawMessage(s, v.message, scheme)
		return
	}
	v.plot = drawPicture(s, v.picture, v.Captioned, scheme)
}

// Tapped implements fyne.Tappable.
func (v *View) Tapped(*fyne.PointEvent) {
	if v.OnTapped != nil && v.picture != nil {
		v.OnTapped()
	}
}

// MouseIn implements desktop.Hoverable.
func (v *View) MouseIn(event *desktop.MouseEvent) { v.MouseMoved(event) }

// MouseMoved implements desktop.Hoverable.
func (v *View) MouseMoved(event *desktop.MouseEvent) {
	x, y := v.Pixel(event.Position)
	if v.OnHover == nil || v.picture == nil || !image.Pt(int(x), int(y)).In(v.plot) {
		v.MouseOut()
		return
	}
	v.OnHover(v.picture.Instants((x-float64(v.plot.Min.X))/float64(v.plot.Dx()), (y-float64(v.plot.Min.Y))/float64(v.plot.Dy())))
}

// MouseOut implements desktop.Hoverable.
func (v *View) MouseOut() {
	if v.OnHover != nil {
		v.OnHover(nil)
	}
}
