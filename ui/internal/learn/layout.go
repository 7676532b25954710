package learn

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/ui/internal/parts"
)

// sidePanel gives a column a least width, and scrolls it when it is too tall. Refresh the
// column after changing its text: Fyne lays it out again only if its total height changes.
func sidePanel(width float32, column *fyne.Container) *fyne.Container {
	return parts.NewBar(parts.Sized(width, 0, container.NewVScroll(container.NewPadded(column))))
}

func newHeading(text string) *widget.Label {
	heading := parts.NewParagraph(text)
	heading.TextStyle.Bold = true
	return heading
}

// shrinking lets a line end in an ellipsis, so that it never widens the window.
func shrinking(text *parts.Text) *parts.Text {
	text.Shrink = true
	return text
}

// shares stacks two objects, giving the upper one a share of the height as far as their least sizes allow.
func shares(upper, lower fyne.CanvasObject, share float32) *fyne.Container {
	return container.New(sharedHeight(share), upper, lower)
}

type sharedHeight float32

func (sharedHeight) MinSize(objects []fyne.CanvasObject) fyne.Size {
	upper, lower := objects[0].MinSize(), objects[1].MinSize()
	return fyne.NewSize(max(upper.Width, lower.Width), upper.Height+lower.Height)
}

func (share sharedHeight) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	height := max(min(size.Height*float32(share), size.Height-objects[1].MinSize().Height), objects[0].MinSize().Height)
	height = float32(int(height))
	objects[0].Resize(fyne.NewSize(size.Width, height))
	objects[1].Move(fyne.NewPos(0, height))
	objects[1].Resize(fyne.NewSize(size.Width, size.Height-height))
}
