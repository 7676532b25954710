package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/palette"
	"ecglens/ui/internal/theme"
)

// Tab is one of a row of choices, underlined while it is the active one.
type Tab struct {
	widget.BaseWidget
	Focus
	Text string
	// Detail is an optional second line in smaller type, such as a count.
	Detail string
	// Color picks the text's colour; nil for the usual one.
	Color    func(palette.Scheme) color.NRGBA
	OnTapped func()

	active, hovered bool
}

// NewTab returns a tab that is not active.
func NewTab(text string, tapped func()) *Tab {
	t := &Tab{Text: text, OnTapped: tapped}
	t.Owner = t
	t.ExtendBaseWidget(t)
	return t
}

// SetActive underlines the tab, or stops doing so.
func (t *Tab) SetActive(active bool) {
	if t.active != active {
		t.active = active
		t.Refresh()
	}
}

// Tapped implements fyne.Tappable.
func (t *Tab) Tapped(*fyne.PointEvent) { t.OnTapped() }

// TypedKey implements fyne.Focusable.
func (t *Tab) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace || IsEnter(event) {
		t.OnTapped()
		return
	}
	t.Focus.TypedKey(event)
}

// MouseIn implements desktop.Hoverable.
func (t *Tab) MouseIn(*desktop.MouseEvent) {
	t.hovered = true
	t.Refresh()
}

// MouseMoved implements desktop.Hoverable.
func (t *Tab) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (t *Tab) MouseOut() {
	t.hovered = false
	t.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (t *Tab) CreateRenderer() fyne.WidgetRenderer {
	r := &tabRenderer{tab: t}
	r.text.Alignment, r.text.TextStyle.Bold, r.detail.Alignment = fyne.TextAlignCenter, true, fyne.TextAlignCenter
	r.WidgetRenderer = widget.NewSimpleRenderer(container.NewWithoutLayout(&r.background, &r.line, &r.text, &r.detail))
	r.Refresh()
	return r
}

type tabRenderer struct {
	fyne.WidgetRenderer
	tab              *Tab
	background, line canvas.Rectangle
	text, detail     canvas.Text
}

func (r *tabRenderer) detailHeight() float32 {
	if r.tab.Detail == "" {
		return 0
	}
	return r.detail.MinSize().Height - fynetheme.Padding()
}

func (r *tabRenderer) MinSize() fyne.Size {
	padding := fynetheme.InnerPadding()
	if r.tab.Detail != "" {
		width := max(r.text.MinSize().Width, r.detail.MinSize().Width)
		return fyne.NewSize(width+padding, r.text.MinSize().Height+r.detailHeight()+padding)
	}
	return r.text.MinSize().AddWidthHeight(4*padding, 2*padding)
}

func (r *tabRenderer) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.background.Resize(size)
	r.line.Move(fyne.NewPos(0, size.Height-2))
	r.line.Resize(fyne.NewSize(size.Width, 2))
	r.text.Resize(size.SubtractWidthHeight(0, r.detailHeight()+1))
	r.detail.Move(fyne.NewPos(0, size.Height-r.detailHeight()-fynetheme.InnerPadding()))
	r.detail.Resize(fyne.NewSize(size.Width, r.detail.MinSize().Height))
}

func (r *tabRenderer) Refresh() {
	t, scheme := r.tab, theme.Scheme()
	r.text.Text, r.text.TextSize, r.text.Color = t.Text, fynetheme.TextSize(), scheme.Muted
	r.detail.Text, r.detail.TextSize, r.detail.Color = t.Detail, fynetheme.CaptionTextSize(), scheme.Text
	r.background.FillColor, r.line.FillColor = color.Transparent, color.Transparent
	if t.active {
		r.text.Color, r.line.FillColor = scheme.Accent, scheme.Accent
	}
	if t.Color != nil {
		r.text.Color = t.Color(scheme)
	}
	if t.HasFocus() {
		r.background.FillColor = fynetheme.Color(fynetheme.ColorNameFocus)
	} else if t.hovered {
		r.background.FillColor = fynetheme.Color(fynetheme.ColorNameHover)
	}
	r.Layout(t.Size())
	r.WidgetRenderer.Refresh()
}
