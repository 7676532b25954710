package beatpanel

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/picture"
	"ecglens/ui/internal/images"
	"ecglens/ui/internal/parts"
)

// enlargement is the dialog that shows one tile large, with its options.
type enlargement struct {
	panel   *Panel
	tile    int
	view    *images.View
	wave    *images.Wave
	name    *parts.Text
	reading *widget.Label
	options *optionsForm
	side    *fyne.Container
}

// Enlarge opens one of the three pictures in a dialog.
func (p *Panel) Enlarge(tile int) {
	if _, ok := p.ws.Selected(); !ok {
		p.ws.Say("No beat is selected.")
		return
	}
	e := &enlargement{panel: p, tile: tile, view: images.NewView(), wave: images.NewWave(), name: parts.NewHeading(""), reading: parts.NewParagraph("")}
	e.view.Captioned, e.view.OnHover, e.options = true, e.wave.Mark, newOptionsForm(&p.options, p.update)
	e.wave.Least.Height = 150
	kind := newKindChooser(p.kinds[tile], func(kind picture.Kind) { p.setKind(tile, kind) })
	e.side = container.NewVBox(kind, e.options.content, e.reading, e.name, e.wave)
	step := func(by int) func() {
		return func() {
			index, _ := p.ws.Selected()
			p.ws.Select(index + by)
		}
	}
	p.enlarged = e
	p.ws.ShowDialog(&parts.Dialog{
		Title: "Beat image", Size: fyne.NewSize(960, 660), Focus: kind,
		Content: parts.Row(e.view, e.view, parts.Sized(310, 0, container.NewVScroll(e.side))), OnClosed: func() { p.enlarged = nil },
		Extra: []fyne.CanvasObject{
			parts.NewButton("Previous beat", fynetheme.NavigateBackIcon(), step(-1)),
			parts.NewButton("Next beat", fynetheme.NavigateNextIcon(), step(1)),
			parts.NewButton("Save as PNG…", fynetheme.DocumentSaveIcon(), func() { e.save(true) }),
			parts.NewButton("Save without axes…", nil, func() { e.save(false) }),
		},
	})
	e.update()
}

func (e *enlargement) update() {
	defer e.side.Refresh() // its rows come and go with the kind
	p := e.panel
	shown := p.views[e.tile].Picture()
	e.options.show(p.kinds[e.tile])
	e.name.SetText(p.name(p.shown))
	e.wave.SetWaveform(p.wave.Waveform(), "")
	if shown == nil {
		e.view.SetMessage("This beat cannot be shown this way.")
		e.reading.SetText("")
		return
	}
	e.view.SetPicture(shown)
	e.reading.SetText(shown.Reading)
}

func (e *enlargement) save(withAxes bool) {
	shown, subject := e.view.Picture(), e.panel.shown
	if shown == nil {
		return
	}
	name := fmt.Sprintf("%s-beat-%d-%s.png", subject.snapshot.Record.Name, subject.index+1, shown.Kind)
	if withAxes {
		e.panel.ws.SavePNG(name, images.Figure(shown))
	} else {
		e.panel.ws.SavePNG(name, shown.Image)
	}
}
