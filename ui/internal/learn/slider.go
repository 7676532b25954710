package learn

import (
	"fmt"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/signal/synth"
	"ecglens/ui/internal/parts"
)

// slider sets one option of the synthesiser, and shows its value. It passes on the keys it does not use.
type slider struct {
	widget.Slider
	box     *fyne.Container
	reading *parts.Text
	format  string
	scale   float64 // the slider's units in one of the option's
	changed func()
}

func newSlider(title, format string, step, scale float64, changed func()) *slider {
	s := &slider{reading: parts.NewText(""), format: format, scale: scale, changed: changed}
	s.Max, s.Step = 1, step
	s.ExtendBaseWidget(s)
	s.OnChanged = func(float64) {
		s.showValue()
		s.changed()
	}
	s.box = parts.Column(nil, container.NewBorder(nil, nil, parts.NewHeading(title), s.reading), s)
	return s
}

// setRange moves the slider to the range's default, without reporting that.
func (s *slider) setRange(r synth.Range) {
	snap := func(value float64) float64 { return math.Round(value*s.scale/s.Step) * s.Step }
	s.Min, s.Max, s.Value = snap(r.Min), max(snap(r.Max), s.Step), snap(r.Default)
	parts.SetEnabled(s, r.Applies())
	s.Refresh()
	s.showValue()
}

func (s *slider) showValue() {
	if s.Disabled() {
		s.reading.SetText("not in this rhythm")
	} else {
		s.reading.SetText(fmt.Sprintf(s.format, s.Value))
	}
}

// TypedKey implements fyne.Focusable.
func (s *slider) TypedKey(event *fyne.KeyEvent) {
	if event.Name == fyne.KeyLeft || event.Name == fyne.KeyRight {
		s.Slider.TypedKey(event)
	} else {
		parts.PassKey(s, event)
	}
}

// TypedRune implements fyne.Focusable.
func (s *slider) TypedRune(character rune) { parts.PassRune(s, character) }
