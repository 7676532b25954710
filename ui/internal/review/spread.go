package review

import "fyne.io/fyne/v2"

// spread lays objects out in a row, each at its own width plus an equal share of what is left.
type spread struct{}

func (spread) MinSize(objects []fyne.CanvasObject) (size fyne.Size) {
	for _, object := range objects {
		size = fyne.NewSize(size.Width+object.MinSize().Width, max(size.Height, object.MinSize().Height))
	}
	return size
}

func (s spread) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	share, x := (size.Width-s.MinSize(objects).Width)/float32(len(objects)), float32(0)
	for _, object := range objects {
		object.Move(fyne.NewPos(x, 0))
		object.Resize(fyne.NewSize(object.MinSize().Width+share, size.Height))
		x += object.Size().Width
	}
}
