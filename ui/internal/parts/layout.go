package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/ui/internal/theme"
)

// NewEmpty returns what a view shows while it has nothing: a title, what to do next, and any buttons that do it.
func NewEmpty(title, advice string, actions ...fyne.CanvasObject) fyne.CanvasObject {
	heading := widget.NewLabelWithStyle(title, fyne.TextAlignCenter, fyne.TextStyle{Bold: true})
	heading.SizeName = fynetheme.SizeNameSubHeadingText
	text := NewParagraph(advice)
	text.Alignment = fyne.TextAlignCenter
	return container.NewCenter(Sized(460, 0, container.NewVBox(heading, text, container.NewCenter(container.NewHBox(actions...)))))
}

// Sized gives content a least width and height, which grow in presentation mode.
func Sized(width, height float32, content fyne.CanvasObject) *fyne.Container {
	return container.New(sized{least: fyne.NewSize(width, height)}, content)
}

type sized struct{ least fyne.Size }

func (sized) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	layout.NewStackLayout().Layout(objects, size)
}

func (s sized) MinSize(objects []fyne.CanvasObject) fyne.Size {
	return layout.NewStackLayout().MinSize(objects).Max(fyne.NewSize(s.least.Width*theme.Zoom(), s.least.Height*theme.Zoom()))
}

// Column stacks objects with no space between them. The one that is also named as stretch takes the spare height.
func Column(stretch fyne.CanvasObject, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(flush{stretch: stretch, vertical: true}, objects...)
}

// Row is Column from left to right.
func Row(stretch fyne.CanvasObject, objects ...fyne.CanvasObject) *fyne.Container {
	return container.New(flush{stretch: stretch}, objects...)
}

type flush struct {
	stretch  fyne.CanvasObject
	vertical bool
}

// turn swaps the sides of a column's sizes, so that it can be laid out as a row.
func (f flush) turn(size fyne.Size) fyne.Size {
	if f.vertical {
		return fyne.NewSize(size.Height, size.Width)
	}
	return size
}

// least returns an object's turned size. Whole units keep rules and rasters on the pixel grid.
func (f flush) least(object fyne.CanvasObject) fyne.Size {
	size := f.turn(object.MinSize())
	return fyne.NewSize(float32(int(size.Width+0.99)), size.Height)
}

func (f flush) MinSize(objects []fyne.CanvasObject) fyne.Size {
	var total fyne.Size
	for _, object := range objects {
		if object.Visible() {
			size := f.least(object)
			total = fyne.NewSize(total.Width+size.Width, max(total.Height, size.Height))
		}
	}
	return f.turn(total)
}

func (f flush) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	size = f.turn(size)
	spare, offset := size.Width-f.turn(f.MinSize(objects)).Width, float32(0)
	for _, object := range objects {
		if !object.Visible() {
			continue
		}
		length := f.least(object).Width
		if object == f.stretch {
			length = max(0, length+spare)
		}
		object.Move(fyne.NewPos(f.turn(fyne.NewSize(offset, 0)).Components()))
		object.Resize(f.turn(fyne.NewSize(length, size.Height)))
		offset += length
	}
}

// NewBar returns content on the background of toolbars and panels.
func NewBar(content fyne.CanvasObject) *fyne.Container {
	return container.NewStack(NewBackdrop(theme.ColorNamePanel), content)
}

// Backdrop is a plain area in a colour of the theme.
type Backdrop struct {
	widget.BaseWidget
	color fyne.ThemeColorName
	area  canvas.Rectangle
}

// NewBackdrop returns an area of one colour.
func NewBackdrop(color fyne.ThemeColorName) *Backdrop {
	b := &Backdrop{color: color}
	b.area.FillColor = fynetheme.Color(color)
	b.ExtendBaseWidget(b)
	return b
}

// Refresh follows a change of theme.
func (b *Backdrop) Refresh() {
	b.area.FillColor = fynetheme.Color(b.color)
	b.BaseWidget.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (b *Backdrop) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(&b.area) }

// SetVisible shows or hides an object.
func SetVisible(object fyne.CanvasObject, visible bool) {
	if visible && !object.Visible() {
		object.Show()
	} else if !visible && object.Visible() {
		object.Hide()
	}
}

// SetEnabled enables or disables a widget.
func SetEnabled(object fyne.Disableable, enabled bool) {
	if enabled && object.Disabled() {
		object.Enable()
	} else if !enabled && !object.Disabled() {
		object.Disable()
	}
}
