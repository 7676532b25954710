package review

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"ecglens/app/settings"
	"ecglens/app/study"
	"ecglens/signal"
	"ecglens/ui/internal/workspace"
)

type command = workspace.Command

var plain, shift, ctrl = workspace.Plain, workspace.Shift, workspace.Ctrl

func (v *view) addCommands() {
	for menu, commands := range map[string][]command{
		workspace.EditMenu: v.editCommands(), workspace.GoMenu: v.goCommands(), workspace.ViewMenu: v.viewCommands(),
	} {
		for _, c := range commands {
			// A command says why it does not apply, which a key that did nothing would not.
			c.Menu, c.View, c.Enabled = menu, workspace.ReviewView, v.ws.HasStudy
			v.ws.AddCommand(c)
		}
	}
}

// both returns a command for each direction. In label, "*" stands for the first or the second of words.
func both(label string, words [2]string, order int, back, forth workspace.Key, run func(study.Direction)) []command {
	return []command{
		{Label: strings.Replace(label, "*", words[0], 1), Order: order, Key: back, Run: func() { run(study.Backward) }},
		{Label: strings.Replace(label, "*", words[1], 1), Order: order, Key: forth, Run: func() { run(study.Forward) }},
	}
}

func inSubmenu(name string, commands []command) []command {
	for i := range commands {
		commands[i].Submenu = name
	}
	return commands
}

var (
	previousNext = [2]string{"Previous", "Next"}
	leftRight    = [2]string{"left", "right"}
)

// editCommands are also the right-click menu, which offers those that are Enabled.
func (v *view) editCommands() (commands []command) {
	for _, class := range signal.Classes() {
		commands = append(commands, command{
			Label: "Label " + class.String() + ": " + strings.ToLower(class.Description()), Order: 100,
			Key: plain(fyne.KeyName(class.String())), Enabled: v.hasTargets, Run: func() { v.relabel(class) },
		})
	}
	hasStretch := func() bool { return v.stretch.Len() > 0 }
	commands = append(commands,
		command{Label: "Revert to the machine's label", Order: 100, Key: plain(fyne.KeyU), Enabled: v.hasTargets,
			Run: func() { v.editTargets("%s given back to the machine.", v.ws.Study().Revert) }},
		command{Label: "Insert a beat", Order: 200, Key: plain(fyne.KeyI), Enabled: func() bool { return !v.hasTargets() }, Run: v.insertBeat},
		command{Label: "Delete the beat", Order: 200, Key: plain(fyne.KeyDelete), Enabled: v.hasTargets,
			Run: func() { v.editTargets("%s deleted.", v.ws.Study().Delete) }},
		command{Label: "Mark or unmark noise", Order: 400, Key: plain(fyne.KeyX), Run: v.toggleNoise},
		command{Label: "Accept the event", Order: 400, Key: plain(fyne.KeyA), Enabled: v.hasEvent, Run: func() { v.judgeEvent(study.Accepted) }},
		command{Label: "Reject the event", Order: 400, Key: plain(fyne.KeyR), Enabled: v.hasEvent, Run: func() { v.judgeEvent(study.Rejected) }},
		command{Label: "Add an event…", Order: 400, Key: shift(fyne.KeyA), Enabled: hasStretch, Run: v.askEvent},
		command{Label: "Write a note…", Order: 400, Key: plain(fyne.KeyT), Run: v.askNote},
	)
	nudges := slices.Concat(
		both("Move the beat or calipers *", leftRight, 200, plain(fyne.KeyLeftBracket), plain(fyne.KeyRightBracket), v.nudgeBeat),
		both("Extend the stretch *", leftRight, 200, shift(fyne.KeyLeft), shift(fyne.KeyRight), v.extend))
	return append(commands, inSubmenu("Move and extend", nudges)...)
}

func (v *view) goCommands() []command {
	var classes []command
	for _, class := range signal.Classes() {
		classes = append(classes, command{
			Label: "Next " + class.String() + " beat", Submenu: "Next beat of a class", Order: 200,
			Key: shift(fyne.KeyName(class.String())), Run: func() { v.jump(v.toClass(class), study.Forward) },
		})
	}
	repeat := func(direction study.Direction) {
		if v.lastJump != nil {
			v.lastJump(direction)
		}
	}
	toEnd := func(direction study.Direction) {
		v.selectNear(max(0, int(direction))*v.ws.Snapshot().Record.Length, v.paper.InSight().Len()/2)
	}
	return slices.Concat(
		both("* beat", previousNext, 0, plain(fyne.KeyLeft), plain(fyne.KeyRight), v.stepBeat),
		both("* in the list", previousNext, 0, plain(fyne.KeyUp), plain(fyne.KeyDown), v.lists.step),
		both("Cursor or caliper leg *", leftRight, 0, plain(fyne.KeyComma), plain(fyne.KeyPeriod), v.nudgeCursor),
		both("* page", previousNext, 100, plain(fyne.KeyPageUp), plain(fyne.KeyPageDown), v.turnPage),
		both("* of the record", [2]string{"Start", "End"}, 100, plain(fyne.KeyHome), plain(fyne.KeyEnd), toEnd),
		[]command{{Label: "Time…", Order: 100, Key: ctrl(fyne.KeyG), Run: v.askTime}},
		classes,
		both("* event", previousNext, 200, shift(fyne.KeyE), plain(fyne.KeyE), func(d study.Direction) { v.jump(v.toEvent, d) }),
		[]command{{Label: "Least confident beat", Order: 200, Key: plain(fyne.KeyL), Run: func() { v.jump(v.toLeastConfident, study.Forward) }}},
		both("Repeat the jump *", [2]string{"backwards", "forwards"}, 200, shift(fyne.KeySpace), plain(fyne.KeySpace), repeat),
		[]command{{Label: "Clear stretch, calipers or list", Order: 300, Key: plain(fyne.KeyEscape), Run: v.escape}},
	)
}

func (v *view) viewCommands() []command {
	scales := slices.Concat(
		both("Zoom *", [2]string{"out", "in"}, 100, plain(fyne.KeyMinus), plain(fyne.KeyPlus), func(d study.Direction) { v.paper.Zoom(int(d), v.ws.Cursor()) }),
		both("* gain", [2]string{"Less", "More"}, 100, shift(fyne.KeyG), plain(fyne.KeyG), func(d study.Direction) { v.stepGain(int(d)) }),
		[]command{
			{Label: "25 mm/s and 10 mm/mV", Order: 100, Key: plain(fyne.Key0), Run: v.standardScales},
			{Label: "Whole record", Order: 100, Key: plain(fyne.KeyW), Run: v.paper.FitRecord},
		})
	toggle := func(label string, key workspace.Key, setting settings.Key[bool]) command {
		return command{
			Label: label, Order: 200, Key: key, Checked: func() bool { return setting.Get(v.ws.Settings) },
			Run: func() { workspace.Remember(v.ws, setting, !setting.Get(v.ws.Settings)) },
		}
	}
	return append(inSubmenu("Speed and gain", scales),
		command{Label: "Calipers", Order: 100, Key: plain(fyne.KeyC), Run: v.toggleCalipers},
		command{Label: "Marching calipers", Order: 100, Key: plain(fyne.KeyM), Run: v.toggleMarching},
		command{Label: "Full-disclosure page", Order: 100, Key: plain(fyne.KeyD), Run: v.togglePage},
		command{Label: "Enlarge the beat's images…", Order: 100, Key: plain(fyne.KeyZ), Run: func() { v.panel.Enlarge(0) }},
		command{Label: "Leads to show…", Order: 200, Key: ctrl(fyne.KeyL), Run: v.chooseShownLeads},
		toggle("Reference labels", workspace.Key{}, showReference),
		toggle("Beat panel", plain(fyne.KeyP), showPanel),
	)
}
