package live

import (
	"context"
	"fmt"
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"

	"ecglens/app/live"
	"ecglens/app/paper"
	"ecglens/app/picture"
	"ecglens/signal"
	"ecglens/ui/internal/images"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

var pictureKinds = [...]picture.Kind{picture.Recurrence, picture.Rainbow, picture.CWT}

// pictures is the row that shows one beat: its waveform and its three images.
type pictures struct {
	ws      *workspace.Workspace
	row     fyne.CanvasObject
	verdict *parts.Text
	wave    *images.Wave
	views   [len(pictureKinds)]*images.View

	shown  int             // the beat's sample, or -1
	making *workspace.Task // one at a time, so that a slow computer skips beats and does not fall behind
}

func newPictures(ws *workspace.Workspace) *pictures {
	p := &pictures{ws: ws, verdict: parts.NewHeading(""), wave: images.NewWave(), shown: -1}
	p.verdict.Shrink, p.verdict.Align = true, fyne.TextAlignCenter
	cells := container.NewGridWithRows(1, parts.Column(p.wave, p.verdict, p.wave))
	for i, kind := range pictureKinds {
		p.views[i] = images.NewView()
		p.views[i].OnHover = p.wave.Mark
		title := parts.NewHeading(kind.Title())
		title.Align = fyne.TextAlignCenter
		cells.Add(parts.Column(p.views[i], title, p.views[i]))
	}
	// The row keeps its height in presentation mode, or a small screen would lose the status bar.
	strut := canvas.NewRectangle(color.Transparent)
	strut.SetMinSize(fyne.NewSize(0, 200))
	p.row = container.NewStack(strut, container.NewPadded(cells))
	return p
}

func (p *pictures) clear() {
	const message = "Waiting for a beat"
	p.making.Cancel()
	p.shown = -1
	p.verdict.SetText("Latest beat")
	p.wave.SetWaveform(nil, message)
	for _, view := range p.views {
		view.SetMessage(message)
	}
}

// show pictures now.Beats[index], in the background, unless index is -1.
func (p *pictures) show(now live.Snapshot, index int) {
	if index < 0 || p.making != nil {
		return
	}
	beat, channel := now.Beats[index], now.Record.Channel(0)
	if beat.Sample == p.shown {
		p.verdict.SetText(describeBeat(now, index)) // the label may have been revised
		return
	}
	var waveform *images.Waveform
	var made [len(pictureKinds)]*picture.Picture
	p.making = p.ws.Go("", func(context.Context, func(float64)) (err error) {
		waveform, err = images.ReadWaveform(channel, beat.Sample)
		for i := 0; i < len(made) && err == nil; i++ {
			made[i], err = picture.Make(channel, now.Beats, index, pictureKinds[i], picture.Options{})
		}
		return err
	}, func(err error) {
		if p.making = nil; workspace.Cancelled(err) {
			return
		}
		p.shown = beat.Sample
		p.verdict.SetText(describeBeat(now, index))
		p.wave.SetWaveform(waveform, "No waveform")
		for i, view := range p.views {
			if view.SetPicture(made[i]); made[i] == nil {
				view.SetMessage(parts.Sentence(err.Error()))
			}
		}
	})
}

func describeBeat(now live.Snapshot, index int) string {
	beat := now.Beats[index]
	text := "Beat " + paper.Duration(now.Record.Seconds(beat.Sample), 1)
	if beat.Classified() {
		text += fmt.Sprintf(": %s %.0f %%", beat.Class, 100*beat.Confidence())
	}
	if rr, ok := signal.RR(now.Beats, index); ok {
		text += fmt.Sprintf(", RR %.0f ms", 1000*now.Record.Seconds(rr))
	}
	return text
}
