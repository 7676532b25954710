package parts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// Button is a button that Enter presses too.
type Button struct{ widget.Button }

// NewButton returns a button. The icon may be nil.
func NewButton(label string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{}
	b.Text, b.Icon, b.OnTapped = label, icon, tapped
	b.ExtendBaseWidget(b)
	return b
}

// NewTool returns a flat button for a toolbar.
func NewTool(label string, icon fyne.Resource, tapped func()) *Button {
	b := NewButton(label, icon, tapped)
	b.Importance = widget.LowImportance
	return b
}

// TypedKey implements fyne.Focusable.
func (b *Button) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeySpace || IsEnter(event) {
		b.Tapped(nil)
		return
	}
	PassKey(b, event)
}

// TypedRune implements fyne.Focusable.
func (b *Button) TypedRune(character rune) { PassRune(b, character) }

// Entry is a text field that passes on Escape, and Enter unless it has several lines or an OnSubmitted.
type Entry struct {
	widget.Entry
	// OnKey sees each key first, and returns true if it used it.
	OnKey func(*fyne.KeyEvent) bool
}

// NewEntry returns a one-line field that holds text.
func NewEntry(text string) *Entry {
	e := &Entry{}
	e.Wrapping = fyne.TextWrap(fyne.TextTruncateClip)
	e.ExtendBaseWidget(e)
	e.Replace(text)
	return e
}

// Replace sets the text and puts the cursor after it.
func (e *Entry) Replace(text string) {
	e.SetText(text)
	e.CursorColumn = len([]rune(text))
	e.Refresh()
}

// AcceptsTab lets Tab move the focus on, even from a field of several lines.
func (e *Entry) AcceptsTab() bool { return false }

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(event *fyne.KeyEvent) {
	switch {
	case e.OnKey != nil && e.OnKey(event):
	case event.Name == fyne.KeyEscape, IsEnter(event) && !e.MultiLine && e.OnSubmitted == nil:
		PassKey(e, event)
	default:
		e.Entry.TypedKey(event)
	}
}

// Select is a drop-down list that reports only the user's choices.
type Select struct{ widget.Select }

// NewSelect returns a drop-down list at least as wide as widest. Chosen may be nil.
func NewSelect(widest string, options []string, chosen func(index int)) *Select {
	s := &Select{}
	s.PlaceHolder, s.Options = widest, options
	if chosen != nil {
		s.OnChanged = func(option string) { chosen(slices.Index(s.Options, option)) }
	}
	s.ExtendBaseWidget(s)
	return s
}

// Display shows text as the choice, without reporting it.
func (s *Select) Display(text string) {
	if s.Selected != text {
		s.Selected = text
		s.Refresh()
	}
}

// Tapped opens the list. Unlike Fyne's it leaves the focus, so that the arrow keys go on doing what they did.
func (s *Select) Tapped(*fyne.PointEvent) {
	canvas := canvasOf(s)
	if canvas == nil || s.Disabled() {
		return
	}
	items := make([]*fyne.MenuItem, len(s.Options))
	for i, option := range s.Options {
		items[i] = fyne.NewMenuItem(option, func() { s.SetSelected(option) })
		items[i].Checked = option == s.Selected
	}
	widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", items...), canvas, fyne.NewPos(0, s.Size().Height), s)
}

// TypedKey implements fyne.Focusable.
func (s *Select) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeySpace, fyne.KeyUp, fyne.KeyDown:
		s.Tapped(nil)
	default:
		PassKey(s, event)
	}
}

// TypedRune implements fyne.Focusable.
func (s *Select) TypedRune(character rune) { PassRune(s, character) }

// Check is a check box that passes on keys.
type Check struct{ widget.Check }

// NewCheck returns a check box. Changed may be nil.
func NewCheck(label string, checked bool, changed func(bool)) *Check {
	c := &Check{}
	c.Text, c.Checked, c.OnChanged = label, checked, changed
	c.ExtendBaseWidget(c)
	return c
}

// TypedKey implements fyne.Focusable.
func (c *Check) TypedKey(event *fyne.KeyEvent) {
	if event.Name != fyne.KeySpace {
		PassKey(c, event)
	}
}
