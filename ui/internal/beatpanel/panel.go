// Package beatpanel shows the selected beat: its waveform, three pictures of it, and the models' verdicts.
package beatpanel

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/picture"
	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/ui/internal/images"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

const (
	tileCount   = 3
	panelHeight = 192
)

var savedKinds = settings.Key[[tileCount]picture.Kind]{
	Name: "beat_images", Default: [...]picture.Kind{picture.Recurrence, picture.Rainbow, picture.CWT},
}

// Panel follows the workspace's selection.
type Panel struct {
	Content fyne.CanvasObject

	ws       *workspace.Workspace
	title    *parts.Text
	wave     *images.Wave
	views    [tileCount]*images.View
	choosers [tileCount]*parts.Select
	verdicts *verdicts
	enlarged *enlargement // nil while it is closed

	kinds   [tileCount]picture.Kind
	options picture.Options
	shown   subject
	making  bool // a task is making pictures
}

// subject is everything that the pictures depend on.
type subject struct {
	snapshot *study.Snapshot
	index    int // -1 for no beat
	kinds    [tileCount]picture.Kind
	options  picture.Options
}

// depiction is what a subject looks like.
type depiction struct {
	waveform *images.Waveform
	pictures [tileCount]*picture.Picture
	problems [tileCount]error
}

// New returns a panel.
func New(ws *workspace.Workspace) *Panel {
	p := &Panel{ws: ws, title: parts.NewHeading(""), wave: images.NewWave(), verdicts: newVerdicts(ws)}
	p.kinds, p.options, p.title.Shrink = savedKinds.Get(ws.Settings), picture.DefaultOptions(), true
	headers := []fyne.CanvasObject{container.NewPadded(p.title)}
	bodies := []fyne.CanvasObject{p.wave}
	for i := range tileCount {
		if _, err := picture.ParseKind(string(p.kinds[i])); err != nil {
			p.kinds[i] = savedKinds.Default[i]
		}
		p.views[i], p.choosers[i] = images.NewView(), newKindChooser(p.kinds[i], func(kind picture.Kind) { p.setKind(i, kind) })
		p.views[i].OnHover, p.views[i].OnTapped = p.wave.Mark, func() { p.Enlarge(i) }
		enlarge := parts.NewTool("", fynetheme.ViewFullScreenIcon(), p.views[i].OnTapped)
		headers, bodies = append(headers, parts.Row(p.choosers[i], p.choosers[i], enlarge)), append(bodies, p.views[i])
	}
	headers, bodies = append(headers, p.verdicts.header), append(bodies, p.verdicts.body)
	body := container.NewGridWithColumns(len(bodies), bodies...)
	p.Content = parts.Sized(0, panelHeight, parts.Column(body,
		parts.NewBar(container.NewGridWithColumns(len(headers), headers...)), widget.NewSeparator(), body))
	ws.WhileShowing(workspace.ReviewView, workspace.SnapshotChanged|workspace.SelectionChanged|workspace.SettingsChanged, p.update)
	return p
}

func newKindChooser(kind picture.Kind, chosen func(picture.Kind)) *parts.Select {
	var titles []string
	for _, kind := range picture.Kinds() {
		titles = append(titles, kind.Title())
	}
	chooser := parts.NewSelect("Kind", titles, func(i int) { chosen(picture.Kinds()[i]) })
	chooser.Display(kind.Title())
	return chooser
}

func (p *Panel) setKind(tile int, kind picture.Kind) {
	p.kinds[tile] = kind
	p.choosers[tile].Display(kind.Title())
	workspace.Remember(p.ws, savedKinds, p.kinds)
}

func (p *Panel) wanted() subject {
	index, ok := p.ws.Selected()
	if !ok {
		index = -1
	}
	return subject{p.ws.Snapshot(), index, p.kinds, p.options}
}

// update makes the pictures in the background, one beat at a time, so that a held arrow key skips beats and never lags.
func (p *Panel) update() {
	wanted := p.wanted()
	if wanted.snapshot == nil {
		return
	}
	p.title.SetText(p.name(wanted))
	p.verdicts.update()
	if p.making || wanted == p.shown {
		return
	}
	var made depiction
	p.making = true
	p.ws.Go("", func(context.Context, func(float64)) (err error) {
		made, err = depict(wanted)
		return err
	}, func(err error) {
		p.making, p.shown = false, wanted
		if wanted.snapshot.Record == p.ws.Snapshot().Record {
			p.show(made, err)
		}
		if p.wanted() != wanted {
			p.update()
		}
	})
}

func (p *Panel) name(s subject) string {
	if s.index < 0 {
		return "No beat selected"
	}
	return "Beat " + words.Count(s.index+1) + " at " + p.ws.Clock().Format(float64(s.snapshot.Beats[s.index].Sample), 2)
}

func depict(s subject) (made depiction, err error) {
	if s.index < 0 {
		return made, nil
	}
	for i, kind := range s.kinds {
		made.pictures[i], made.problems[i] = picture.Make(s.snapshot.Channel(), s.snapshot.Beats, s.index, kind, s.options)
	}
	made.waveform, err = images.ReadWaveform(s.snapshot.Channel(), s.snapshot.Beats[s.index].Sample)
	return made, err
}

func (p *Panel) show(made depiction, err error) {
	message := "Click a beat, or press Left or Right. I inserts a missed beat at the cursor."
	if err != nil {
		message = parts.Sentence(err.Error())
	} else if len(p.shown.snapshot.Beats) == 0 {
		message = "Once there are beats, the selected one appears here."
	}
	p.wave.SetWaveform(made.waveform, message)
	for i, view := range p.views {
		if made.problems[i] != nil {
			view.SetMessage(parts.Sentence(made.problems[i].Error()))
		} else {
			view.SetPicture(made.pictures[i])
		}
	}
	if p.enlarged != nil {
		p.enlarged.update()
	}
}
