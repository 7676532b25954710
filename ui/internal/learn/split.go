package learn

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
)

// portion is what a split shows.
type portion int

const (
	both portion = iota
	stripOnly
	imagesOnly
)

// roomForBoth is the least height at which images under a strip can be read, before presentation mode enlarges it.
const roomForBoth = 440

// split shows a strip over a pair of images, or either one alone. It is its own layout.
type split struct {
	box   *fyne.Container
	share sharedHeight
	// chosen is the user's choice, and fallback stands in for both where there is no room.
	chosen, fallback portion
}

func newSplit(strip, images fyne.CanvasObject, share float32, fallback portion) *split {
	s := &split{share: sharedHeight(share), fallback: fallback}
	s.box = container.New(s, strip, images)
	return s
}

func (s *split) showing(size fyne.Size) portion {
	if s.chosen == both && size.Height < roomForBoth*theme.Zoom() {
		return s.fallback
	}
	return s.chosen
}

// cycle goes on to the next portion that looks different.
func (s *split) cycle() {
	size := s.box.Size()
	for before := s.showing(size); s.showing(size) == before; {
		s.chosen = (s.chosen + 1) % (imagesOnly + 1)
	}
	s.box.Refresh()
}

// revealImages brings the images into sight, and reports whether they were hidden.
func (s *split) revealImages() bool {
	hidden := s.showing(s.box.Size()) == stripOnly
	if hidden {
		s.chosen = imagesOnly
		s.box.Refresh()
	}
	return hidden
}

// MinSize implements fyne.Layout.
func (s *split) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return objects[0].MinSize().Max(objects[1].MinSize())
}

// Layout implements fyne.Layout.
func (s *split) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	shown := s.showing(size)
	parts.SetVisible(objects[0], shown != imagesOnly)
	parts.SetVisible(objects[1], shown != stripOnly)
	if shown == both {
		s.share.Layout(objects, size)
		return
	}
	for _, object := range objects {
		object.Move(fyne.Position{})
		object.Resize(size)
	}
}
