package live

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/live"
	"ecglens/app/paper"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// controls is the bar above the trace.
type controls struct {
	bar       fyne.CanvasObject
	freeze    *parts.Button
	recording *parts.Text
}

func newControls(s *station) *controls {
	stop := parts.NewButton("Stop and review", fynetheme.MediaStopIcon(), s.stop)
	stop.Importance = widget.HighImportance
	c := &controls{freeze: parts.NewTool("Freeze", fynetheme.MediaPauseIcon(), s.view.toggleFreeze), recording: parts.NewCaption("")}
	c.recording.Shrink, c.recording.Align = true, fyne.TextAlignTrailing
	marker := parts.NewTool("Marker (M)", fynetheme.ContentAddIcon(), s.mark)

	mains := parts.NewSelect("No hum filter", []string{"No hum filter", "50 Hz notch", "60 Hz notch"}, s.setMains)
	baseline := parts.NewCheck("Baseline filter", false, s.setBaseline)
	gain := parts.NewSelect("10 mm/mV", nil, s.setGain)
	for _, choice := range gainChoices {
		gain.Options = append(gain.Options, fmt.Sprintf("%g mm/mV", choice))
	}
	s.ws.WhileShowing(ViewName, workspace.SettingsChanged, func() {
		filter := lastFilter.Get(s.ws.Settings)
		mains.Display(mains.Options[max(slices.Index(mainsChoices, filter.Mains), 0)])
		gain.Display(gain.Options[s.gainIndex()])
		baseline.Checked = filter.Baseline
		baseline.Refresh()
	})
	tools := container.NewHBox(stop, parts.Sized(100, 0, c.freeze), marker, widget.NewSeparator(), mains, baseline, gain)
	c.bar = parts.NewBar(container.NewPadded(parts.Row(c.recording, tools, c.recording)))
	return c
}

func (c *controls) show(path string, now live.Snapshot, frozen bool) {
	c.recording.SetText(fmt.Sprintf("%s recorded to %s", paper.Duration(now.Record.Seconds(now.Record.Length), 0), path))
	label, icon := "Freeze", fynetheme.MediaPauseIcon()
	if frozen {
		label, icon = "Resume", fynetheme.MediaPlayIcon()
	}
	if c.freeze.Text != label {
		c.freeze.Text = label
		c.freeze.SetIcon(icon)
	}
}
