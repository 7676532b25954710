package parts

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/ui/internal/theme"
)

// Dialog is a modal box that Escape dismisses and Enter confirms.
type Dialog struct {
	Title   string
	Content fyne.CanvasObject
	// Size is the size wanted, as far as the window allows. A side of 0 fits the content.
	Size fyne.Size
	// Action labels the main button; empty for a dialog that only closes.
	Action string
	// OnAction does the work. An error is shown in the dialog, which then stays open, as it does for ErrKeepOpen.
	OnAction func() error
	// OnClosed runs after the dialog has gone, either way. It may be nil.
	OnClosed func()
	Extra    []fyne.CanvasObject // more buttons, at the left
	Focus    fyne.Focusable      // gets the keys first; may be nil

	popUp   *widget.PopUp
	problem *widget.Label
	action  *Button
}

// ErrKeepOpen from OnAction leaves a dialog open without a message.
var ErrKeepOpen error = keepOpen{}

type keepOpen struct{}

func (keepOpen) Error() string { return "" }

// dialogBody lets TopDialog find a dialog from its pop-up.
type dialogBody struct {
	widget.BaseWidget
	dialog  *Dialog
	content fyne.CanvasObject
}

func (b *dialogBody) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(b.content) }

// TopDialog returns the Dialog that is in front on a canvas, or nil.
func TopDialog(canvas fyne.Canvas) *Dialog {
	if popUp, ok := canvas.Overlays().Top().(*widget.PopUp); ok {
		if body, ok := popUp.Content.(*dialogBody); ok {
			return body.dialog
		}
	}
	return nil
}

// Show opens the dialog.
func (d *Dialog) Show(canvas fyne.Canvas) {
	d.problem = NewParagraph("")
	d.problem.Importance = widget.DangerImportance
	d.problem.Hide()
	title := widget.NewLabelWithStyle(d.Title, fyne.TextAlignLeading, fyne.TextStyle{Bold: true})
	title.SizeName, title.Truncation = fynetheme.SizeNameSubHeadingText, fyne.TextTruncateEllipsis
	const margin = 8
	body := &dialogBody{dialog: d, content: container.New(layout.NewCustomPaddedLayout(margin/2, margin, margin, margin),
		container.NewBorder(title, container.NewVBox(d.problem, d.buttons()), nil, nil, d.Content))}
	body.ExtendBaseWidget(body)
	d.popUp = widget.NewModalPopUp(body, canvas)
	d.popUp.Show()
	d.fit()
	if d.Focus != nil {
		canvas.Focus(d.Focus)
	}
}

func (d *Dialog) buttons() fyne.CanvasObject {
	row := container.NewHBox(d.Extra...)
	row.Add(layout.NewSpacer())
	if d.Action == "" {
		row.Add(Sized(80, 0, NewButton("Close", nil, d.Close)))
	} else {
		d.action = NewButton(d.Action, nil, d.Confirm)
		d.action.Importance = widget.HighImportance
		row.Add(Sized(80, 0, NewButton("Cancel", nil, d.Close)))
		row.Add(Sized(80, 0, d.action))
	}
	return container.New(layout.NewCustomPaddedLayout(6, 0, 0, 0), row)
}

func (d *Dialog) fit() {
	const usualWidth, border = 440, 24
	size := fyne.NewSize(max(d.Size.Width, usualWidth)*theme.Zoom(), d.Size.Height*theme.Zoom())
	size = size.Min(d.popUp.Canvas.Size().SubtractWidthHeight(border, border))
	// Wrapped text knows its height only once it has its width.
	d.popUp.Resize(size.AddWidthHeight(0, 1))
	d.popUp.Resize(size)
}

// SetAction relabels the main button of a dialog that is showing one.
func (d *Dialog) SetAction(label string) {
	d.Action = label
	d.action.SetText(label)
}

// Confirm does what the main button does.
func (d *Dialog) Confirm() {
	if d.OnAction != nil {
		if err := d.OnAction(); err != nil {
			d.Complain(err.Error())
			return
		}
	}
	d.Close()
}

// Complain shows a problem above the buttons; an empty text removes it.
func (d *Dialog) Complain(text string) {
	if text != "" || d.problem.Visible() {
		d.problem.SetText(Sentence(text))
		SetVisible(d.problem, text != "")
		d.fit()
	}
}

// Close removes the dialog, and leaves open any that its action has opened.
func (d *Dialog) Close() {
	overlays := d.popUp.Canvas.Overlays()
	var above []fyne.CanvasObject
	for i, overlay := range overlays.List() {
		if overlay == d.popUp {
			above = append(above, overlays.List()[i+1:]...)
		}
	}
	focused := d.popUp.Canvas.Focused()
	d.popUp.Hide()
	for _, overlay := range above {
		overlays.Add(overlay)
	}
	if len(above) > 0 && focused != nil {
		d.popUp.Canvas.Focus(focused)
	}
	if d.OnClosed != nil {
		d.OnClosed()
	}
}

// TypedKey takes a key that no widget in the dialog used.
func (d *Dialog) TypedKey(event *fyne.KeyEvent) {
	const scrollStep = 60
	scroll, scrolls := d.Content.(*container.Scroll)
	switch {
	case event.Name == fyne.KeyEscape:
		d.Close()
	case IsEnter(event):
		d.Confirm()
	case scrolls && event.Name == fyne.KeyUp:
		scroll.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: scrollStep}})
	case scrolls && event.Name == fyne.KeyDown:
		scroll.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -scrollStep}})
	}
}

// Sentence gives an error's text a capital and a full stop. A file name at its start keeps its case.
func Sentence(text string) string {
	if text = strings.TrimSpace(text); text == "" {
		return ""
	}
	if word, _, _ := strings.Cut(text, " "); strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") == "" {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if strings.ContainsAny(text[len(text)-1:], ".?!") {
		return text
	}
	return text + "."
}
