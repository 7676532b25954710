package shell

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// newBanner returns the line that shows the newest notice, hidden while there is none. It calls toggled when it comes or goes.
func newBanner(ws *workspace.Workspace, toggled func()) fyne.CanvasObject {
	text := parts.NewText("")
	text.Color, text.Shrink = fynetheme.ColorNameWarning, true
	details := parts.NewTool("", nil, func() {
		ws.ShowDialog(&parts.Dialog{
			Title: "Notices", Size: fyne.NewSize(640, 320),
			Content: container.NewVScroll(parts.NewParagraph(strings.Join(ws.Notices(), "\n\n"))),
		})
	})
	icon := container.NewPadded(widget.NewIcon(fynetheme.NewWarningThemedResource(fynetheme.InfoIcon())))
	row := parts.Row(text, parts.Sized(30, 0, icon), text, details, parts.NewTool("Dismiss", nil, ws.DismissNotices))
	banner := parts.Column(nil, row, widget.NewSeparator())
	banner.Hide()
	ws.On(workspace.StatusChanged, func() {
		notices := ws.Notices()
		if len(notices) > 0 {
			label := "Read"
			if len(notices) > 1 {
				label = fmt.Sprintf("Read all %d", len(notices))
			}
			if text.SetText(strings.ReplaceAll(notices[len(notices)-1], "\n", " ")); details.Text != label {
				details.SetText(label)
			}
		}
		if banner.Visible() != (len(notices) > 0) {
			parts.SetVisible(banner, len(notices) > 0)
			toggled()
		}
	})
	return banner
}
