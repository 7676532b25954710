// Package parts holds the small widgets that the views share.
//
// Fyne gives a key only to the focused widget. These pass on the keys they do
// not use, so that Escape closes a dialog and one-letter commands work wherever the focus is.
package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
)

func canvasOf(object fyne.CanvasObject) fyne.Canvas {
	return fyne.CurrentApp().Driver().CanvasForObject(object)
}

// PassKey hands a key that a focused widget does not use to its window.
func PassKey(from fyne.CanvasObject, event *fyne.KeyEvent) {
	if canvas := canvasOf(from); canvas != nil && canvas.OnTypedKey() != nil {
		canvas.OnTypedKey()(event)
	}
}

// PassRune is PassKey for a character.
func PassRune(from fyne.CanvasObject, character rune) {
	if canvas := canvasOf(from); canvas != nil && canvas.OnTypedRune() != nil {
		canvas.OnTypedRune()(character)
	}
}

// Held reports whether a modifier key is down.
func Held(modifier fyne.KeyModifier) bool {
	driver, ok := fyne.CurrentApp().Driver().(desktop.Driver)
	return ok && driver.CurrentKeyModifiers()&modifier != 0
}

// IsEnter reports whether a key is either of the Enter keys.
func IsEnter(event *fyne.KeyEvent) bool {
	return event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter
}

// Focus makes the widget that embeds it focusable, passing on every key. Set Owner to that widget.
type Focus struct {
	Owner   fyne.Widget
	focused bool
}

// HasFocus reports whether keys go to the widget.
func (f *Focus) HasFocus() bool { return f.focused }

// TakeFocus sends keys to the widget from now on.
func (f *Focus) TakeFocus() {
	if canvas := canvasOf(f.Owner); canvas != nil && !f.focused {
		canvas.Focus(f.Owner.(fyne.Focusable))
	}
}

// FocusGained implements fyne.Focusable.
func (f *Focus) FocusGained() {
	f.focused = true
	f.Owner.Refresh()
}

// FocusLost implements fyne.Focusable.
func (f *Focus) FocusLost() {
	f.focused = false
	f.Owner.Refresh()
}

// TypedKey implements fyne.Focusable.
func (f *Focus) TypedKey(event *fyne.KeyEvent) { PassKey(f.Owner, event) }

// TypedRune implements fyne.Focusable.
func (f *Focus) TypedRune(character rune) { PassRune(f.Owner, character) }
