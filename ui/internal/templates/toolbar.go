package templates

import (
	"fmt"

	"fyne.io/fyne/v2"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// toolbar holds the widgets above and below the grid that change with it.
type toolbar struct {
	row                 *fyne.Container
	title, hint         *parts.Text
	back, open, pullOut *parts.Button
	count               *parts.Select
}

func countLabel(count int) string { return fmt.Sprintf("Up to %d", count) }

func (v *View) buildToolbar() fyne.CanvasObject {
	bar := &v.bar
	bar.title, bar.hint = parts.NewHeading(""), parts.NewCaption("")
	bar.title.Shrink, bar.hint.Shrink = true, true
	bar.back = parts.NewTool("All templates", fynetheme.NavigateBackIcon(), v.back)
	bar.open, bar.pullOut = parts.NewTool("Open", fynetheme.GridIcon(), v.open), parts.NewTool("Pull out", fynetheme.ContentCutIcon(), v.pullOut)
	var options []string
	for _, count := range counts {
		options = append(options, countLabel(count))
	}
	bar.count = parts.NewSelect(countLabel(100), options, func(i int) { workspace.Remember(v.ws, countSetting, counts[i]) })

	objects := []fyne.CanvasObject{bar.back, bar.title, parts.NewCaption("Label as")}
	for _, class := range signal.Classes() {
		objects = append(objects, parts.Sized(34, 0, parts.NewTool(class.String(), nil, func() { v.label(class) })))
	}
	objects = append(objects, widget.NewSeparator(), parts.NewTool("Not beats", fynetheme.DeleteIcon(), v.delete), bar.open, bar.pullOut,
		parts.NewTool("On the trace", fynetheme.VisibilityIcon(), v.showOnTrace), bar.count)
	bar.row = parts.Row(bar.title, objects...)
	return parts.NewBar(parts.Column(nil, bar.row, bar.hint))
}

func (v *View) refreshToolbar() {
	bar := &v.bar
	for _, object := range []fyne.CanvasObject{bar.back, bar.pullOut} {
		parts.SetVisible(object, v.opened)
	}
	for _, object := range []fyne.CanvasObject{bar.open, bar.count} {
		parts.SetVisible(object, !v.opened)
	}
	bar.count.Display(countLabel(v.count()))
	if v.opened {
		group := v.groups[v.cards.cursor]
		bar.title.SetText(fmt.Sprintf("Template %s: %s, least typical first", group.Name, words.Plural(len(group.Samples), labelLetter(group)+" beat")))
		bar.hint.SetText("Drag, Shift with the arrows, or Space selects. N, S, V, F or Q labels those beats and takes them out of the template. " +
			"P pulls them out unlabelled. Escape goes back.")
	} else {
		reviewed := 0
		for _, group := range v.groups {
			if group.Reviewed {
				reviewed += len(group.Samples)
			}
		}
		bar.title.SetText(fmt.Sprintf("%s in lead %s: %s of %s reviewed", words.Plural(len(v.groups), "template"),
			v.snapshot.Record.Leads[v.snapshot.Lead].Name, words.Count(reviewed), words.Plural(len(v.snapshot.Beats), "beat")))
		bar.hint.SetText("N, S, V, F or Q labels every beat of the selected template. Enter opens it to pull out those that do not belong. " +
			"T shows its beats on the trace.")
	}
	bar.row.Refresh()
}
