package live

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/device"
	"ecglens/ui/internal/parts"
)

// adviseAfter is the seconds that a restarting board may need before it is worth saying what to try.
const adviseAfter = 6

// listeningPage is shown until the board is recognised.
type listeningPage struct {
	content               fyne.CanvasObject
	title, advice, source *widget.Label
}

func newListeningPage(cancel func()) *listeningPage {
	p := &listeningPage{
		title:  widget.NewLabelWithStyle("", fyne.TextAlignCenter, fyne.TextStyle{Bold: true}),
		advice: parts.NewParagraph(""),
		source: widget.NewLabelWithStyle("", fyne.TextAlignLeading, fyne.TextStyle{Monospace: true}),
	}
	p.title.SizeName, p.advice.Alignment = fynetheme.SizeNameSubHeadingText, fyne.TextAlignCenter
	p.content = container.NewCenter(parts.Sized(620, 0, container.NewVBox(
		p.title, p.advice, container.NewCenter(p.source), container.NewCenter(parts.NewButton("Disconnect", nil, cancel)))))
	return p
}

func (p *listeningPage) show(link device.Status) {
	title, advice, raw := link.State.String(), "An Arduino takes a few seconds to restart.", ""
	if link.State == device.Unplugged {
		advice = link.Advice()
	} else if link.Quiet > adviseAfter {
		title, advice = "No ECG yet", link.Advice()
	}
	if link.Baud > 0 && link.State != device.Unplugged {
		advice += fmt.Sprintf("\nTrying %d baud.", link.Baud)
	}
	if link.Raw != "" && link.Quiet > adviseAfter {
		raw = "The last raw bytes:\n" + link.Dump()
	}
	if title != p.title.Text || advice != p.advice.Text || raw != p.source.Text {
		p.title.Text, p.advice.Text, p.source.Text = title, advice, raw
		parts.SetVisible(p.source, raw != "")
		p.content.Refresh()
	}
}
