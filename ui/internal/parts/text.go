package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/ui/internal/theme"
)

// Text is one line with little padding, in a colour of the theme.
type Text struct {
	widget.BaseWidget
	Text  string
	Color fyne.ThemeColorName
	Small bool
	Bold  bool
	Align fyne.TextAlign
	// Shrink lets the line be narrower than its text, which then ends in an ellipsis.
	Shrink bool
}

// NewText returns a line of ordinary text.
func NewText(text string) *Text {
	t := &Text{Text: text, Color: fynetheme.ColorNameForeground}
	t.ExtendBaseWidget(t)
	return t
}

// NewCaption returns a line of small, muted text.
func NewCaption(text string) *Text {
	t := NewText(text)
	t.Color, t.Small = theme.ColorNameMuted, true
	return t
}

// NewHeading returns a line of bold text.
func NewHeading(text string) *Text {
	t := NewText(text)
	t.Bold = true
	return t
}

// SetText changes the text.
func (t *Text) SetText(text string) {
	if t.Text != text {
		t.Text = text
		t.Refresh()
	}
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := &textRenderer{text: t}
	r.WidgetRenderer = widget.NewSimpleRenderer(&r.line)
	r.Refresh()
	return r
}

type textRenderer struct {
	fyne.WidgetRenderer
	text *Text
	line canvas.Text
}

func (r *textRenderer) MinSize() fyne.Size {
	text := r.text.Text
	if r.text.Shrink {
		text = "…"
	}
	return fyne.MeasureText(text, r.line.TextSize, r.line.TextStyle).AddWidthHeight(2*fynetheme.Padding(), fynetheme.Padding())
}

func (r *textRenderer) Layout(size fyne.Size) {
	r.line.Move(fyne.NewPos(fynetheme.Padding(), 0))
	r.line.Resize(size.SubtractWidthHeight(2*fynetheme.Padding(), 0))
	if r.line.Text = r.text.Text; r.text.Shrink {
		r.line.Text = Ellipsise(r.text.Text, r.line.Size().Width, r.line.TextSize, r.line.TextStyle)
	}
	r.line.Refresh()
}

func (r *textRenderer) Refresh() {
	t := r.text
	r.line.Color, r.line.TextSize, r.line.Alignment = fynetheme.Color(t.Color), fynetheme.TextSize(), t.Align
	if r.line.TextStyle.Bold = t.Bold; t.Small {
		r.line.TextSize = fynetheme.CaptionTextSize()
	}
	r.Layout(t.Size())
}

// Ellipsise shortens text until it fits a width.
func Ellipsise(text string, width, size float32, style fyne.TextStyle) string {
	characters := []rune(text)
	for len(characters) > 0 {
		needed := fyne.MeasureText(text, size, style).Width
		if needed <= width {
			break
		}
		characters = characters[:max(0, min(len(characters)-1, int(float32(len(characters))*width/needed)))]
		text = string(characters) + "…"
	}
	return text
}

// NewParagraph returns text that wraps.
func NewParagraph(text string) *widget.Label {
	label := widget.NewLabel(text)
	label.Wrapping = fyne.TextWrapWord
	return label
}
