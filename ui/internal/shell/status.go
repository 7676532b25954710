package shell

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
	"ecglens/ui/internal/workspace"
)

const disclaimer = "Not a certified medical device"

func newStatusBar(ws *workspace.Workspace) fyne.CanvasObject {
	facts, message, task := parts.NewCaption(""), parts.NewCaption(""), parts.NewCaption("")
	message.Color, message.Shrink, message.Align = fynetheme.ColorNameForeground, true, fyne.TextAlignTrailing
	activity := parts.NewCaption("")
	activity.Color, activity.Bold = fynetheme.ColorNameError, true
	var done float64
	progress := trace.NewSheet(func(s *paper.Surface) {
		bar := s.Bounds()
		s.Fill(bar, theme.Scheme().Rule)
		bar.Max.X = int(done * float64(bar.Dx()))
		s.Fill(bar, theme.Scheme().Accent)
	})
	cancel := parts.NewTool("Cancel", nil, func() { cancelNewest(ws) })
	running := container.NewHBox(task, container.NewCenter(container.NewGridWrap(fyne.NewSize(110, 6), progress)),
		container.NewCenter(container.NewGridWrap(fyne.NewSize(80, 22), cancel)))
	row := parts.Row(message, activity, facts, message, running, parts.NewCaption("   "+disclaimer+" "))
	update := func() {
		current := ws.Activity()
		activity.SetText(" " + current.Text)
		parts.SetVisible(activity, current.Text != "")
		// The study's figures would pass for the activity's own.
		parts.SetVisible(facts, current.Text == "" || (ws.HasStudy() && !ws.Showing(current.View)))
		facts.SetText(describe(ws))
		message.SetText(ws.Message())
		tasks := ws.Tasks()
		if parts.SetVisible(running, len(tasks) > 0); len(tasks) > 0 {
			newest := tasks[len(tasks)-1]
			task.SetText("   " + parts.Ellipsise(newest.Title, 240, fynetheme.CaptionTextSize(), fyne.TextStyle{}))
			done = newest.Progress()
			progress.Refresh()
		}
		row.Layout.Layout(row.Objects, row.Size())
	}
	update()
	ws.On(workspace.StatusChanged|workspace.SnapshotChanged|workspace.ViewChanged, update)
	return parts.NewBar(parts.Sized(0, 24, row))
}

func cancelNewest(ws *workspace.Workspace) {
	if tasks := ws.Tasks(); len(tasks) > 0 {
		tasks[len(tasks)-1].Cancel()
	}
}

// describe sums up the open study in a line.
func describe(ws *workspace.Workspace) string {
	snapshot := ws.Snapshot()
	if snapshot == nil {
		return " No recording open"
	}
	record := snapshot.Record
	facts := []string{fmt.Sprintf(" %.6g Hz", record.Rate), paper.Duration(record.Seconds(record.Length), 0)}
	switch {
	case snapshot.Stage == study.Interrupted:
		facts = append(facts, "analysis incomplete")
	case snapshot.Stage == study.Analysed || len(snapshot.Beats) > 0:
		lead := parts.Ellipsise(record.Leads[snapshot.Lead].Name, 100, fynetheme.CaptionTextSize(), fyne.TextStyle{})
		facts = append(facts, words.Plural(len(snapshot.Beats), "beat")+" in "+lead)
	}
	if model := ws.Model(); model != nil && snapshot.Model == model.Card.ID && model.Card.TrainedOnRecord(record) {
		facts = append(facts, "the model was trained on this record")
	}
	if status := ws.Study().SaveStatus(); snapshot.Edited() && status.Err != nil {
		facts = append(facts, "EDITS NOT SAVED")
	} else if snapshot.Edited() && status.Path != "" {
		facts = append(facts, "edits saved")
	}
	return strings.Join(facts, "  ·  ")
}
