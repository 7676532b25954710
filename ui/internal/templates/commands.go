package templates

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"ecglens/app/templates"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/workspace"
)

var gestures = [][2]string{
	{"Arrows, Home, End", "Move among the templates or beats"},
	{"Shift+arrows, drag", "Select a range"},
	{"Space, Ctrl+click", "Select one more"},
	{"Double click", "Open a template, or show a beat on the trace"},
}

func (v *View) addCommands() {
	ready := func() bool { return v.ws.Showing(Name) && len(v.groups) > 0 }
	inOverview, inTemplate := func() bool { return ready() && !v.opened }, func() bool { return ready() && v.opened }
	add := func(order int, label string, key workspace.Key, enabled func() bool, run func()) {
		v.ws.AddCommand(workspace.Command{
			Menu: workspace.EditMenu, Submenu: Name, View: Name, Order: 700 + order, Label: label, Key: key, Enabled: enabled, Run: run,
		})
	}
	for _, class := range signal.Classes() {
		add(int(class), fmt.Sprintf("Label all %s (%s)", class, class.Description()), workspace.Plain(fyne.KeyName(class.String())),
			ready, func() { v.label(class) })
	}
	add(10, "Delete: these are not beats", workspace.Plain(fyne.KeyDelete), ready, v.delete)
	add(11, "Back to the machine's labels", workspace.Plain(fyne.KeyU), ready, v.revert)
	add(20, "Open the template", workspace.Plain(fyne.KeyReturn), inOverview, v.open)
	add(21, "Pull out into a new template", workspace.Plain(fyne.KeyP), inTemplate, v.pullOut)
	add(22, "Back to all templates", workspace.Plain(fyne.KeyEscape), inTemplate, v.back)
	add(23, "Select all", workspace.Plain(fyne.KeyA), ready, func() { v.front().selectAll() })
	add(24, "Show on the trace", workspace.Plain(fyne.KeyT), ready, v.showOnTrace)
}

// edit changes the chosen beats, and says what it did. Members that thereby leave the open
// template make way for the next; a template stays under the cursor.
func (v *View) edit(done string, change func(samples []int)) {
	samples := v.chosen()
	if len(samples) == 0 {
		return
	}
	v.stepAside(samples)
	change(samples)
	v.ws.Sync()
	v.moved()
	v.ws.Say(fmt.Sprintf("%s %s. %s undoes it.", words.Plural(len(samples), "beat"), done, workspace.Ctrl(fyne.KeyZ)))
	v.focus()
}

// stepAside selects the first member from the selection on that is not about to leave, so that the template stays open.
func (v *View) stepAside(leaving []int) {
	if !v.opened {
		return
	}
	samples := v.groups[v.cards.cursor].Samples
	first := slices.Index(samples, leaving[0])
	next := first
	for next < len(samples) && v.members.has(next) {
		next++
	}
	if next == len(samples) {
		next = max(first-1, 0)
	}
	v.ws.SetCursor(samples[next])
}

func (v *View) label(class signal.Class) {
	v.edit("labelled "+class.String(), func(samples []int) { v.ws.Study().Relabel(samples, class) })
}

func (v *View) delete() { v.edit("deleted", v.ws.Study().Delete) }
func (v *View) revert() { v.edit("given back to the machine", v.ws.Study().Revert) }

func (v *View) pullOut() {
	samples := v.chosen()
	if len(samples) == 0 {
		return
	}
	v.stepAside(samples)
	v.templates = templates.PullOut(v.templates, v.snapshot, samples)
	v.snapshot = nil // so that update regroups
	v.update()
	v.ws.Say(fmt.Sprintf("%s pulled out into template %d.", words.Plural(len(samples), "beat"), len(v.templates)))
	v.focus()
}

func (v *View) open() {
	if len(v.groups) == 0 {
		return
	}
	v.cards.reset(len(v.groups), v.cards.cursor)
	v.members.reset(len(v.groups[v.cards.cursor].Samples), 0)
	v.setOpened(true)
	v.moved()
	v.focus()
}

func (v *View) back() {
	v.setOpened(false)
	v.moved()
	v.focus()
}

// showOnTrace lists the template's beats in the Review view, at the beat under the cursor.
func (v *View) showOnTrace() {
	group, pointed := v.groups[v.cards.cursor], v.pointed()
	v.ws.ShowSamples("Template "+group.Name+", least typical first", group.Samples)
	v.ws.SetCursor(pointed)
}
