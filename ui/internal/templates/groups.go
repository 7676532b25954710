package templates

import (
	"slices"

	"ecglens/app/study"
	"ecglens/app/templates"
	"ecglens/ui/internal/parts"
)

// regroup lays the study's labels over the templates. An open template stays open while it has members.
func (v *View) regroup(snapshot *study.Snapshot) {
	var open templates.Group
	if v.opened {
		open = v.groups[v.cards.cursor]
	}
	v.snapshot, v.groups = snapshot, templates.Groups(v.templates, snapshot)
	still := slices.IndexFunc(v.groups, func(group templates.Group) bool {
		return group.Source == open.Source && group.Class == open.Class && group.Reviewed == open.Reviewed
	})
	if v.opened && still >= 0 {
		v.cards.reset(len(v.groups), still)
		v.members.reset(len(v.groups[still].Samples), min(v.members.cursor, v.members.anchor))
		return
	}
	v.cards.reset(len(v.groups), v.cards.cursor)
	v.setOpened(false)
}

// followSelection puts the cursor on the selected beat, or on the template that holds it.
func (v *View) followSelection() {
	i, ok := v.ws.Selected()
	if !ok {
		return
	}
	sample := v.snapshot.Beats[i].Sample
	holds := func(group templates.Group) bool { return slices.Contains(group.Samples, sample) }
	if !holds(v.groups[v.cards.cursor]) {
		v.cards.reset(len(v.groups), slices.IndexFunc(v.groups, holds))
		v.setOpened(false)
	}
	if samples := v.groups[v.cards.cursor].Samples; v.opened && samples[v.members.cursor] != sample {
		v.members.reset(len(samples), slices.Index(samples, sample))
	}
}

// pointed returns the beat at the cursor: a member, or a template's representative.
func (v *View) pointed() int {
	group := v.groups[v.cards.cursor]
	if v.opened {
		return group.Samples[v.members.cursor]
	}
	return group.Representative()
}

// chosen returns the samples of the selected members, or of all those of the selected templates.
func (v *View) chosen() []int {
	var samples []int
	for _, index := range v.front().indices() {
		if v.opened {
			samples = append(samples, v.groups[v.cards.cursor].Samples[index])
		} else {
			samples = append(samples, v.groups[index].Samples...)
		}
	}
	return samples
}

// moved makes the beat at the cursor the window's selection.
func (v *View) moved() {
	if len(v.groups) > 0 {
		v.ws.SetCursor(v.pointed())
	}
}

func (v *View) setOpened(opened bool) {
	hadFocus := v.front().HasFocus()
	v.opened = opened
	if !opened {
		v.members.reset(0, 0)
	}
	v.showFront()
	if hadFocus {
		v.focus()
	}
}

func (v *View) showFront() {
	parts.SetVisible(v.cards, !v.opened)
	parts.SetVisible(v.members, v.opened)
}

func (v *View) refresh() {
	v.show(v.ready)
	v.showFront()
	v.front().reveal()
	v.refreshToolbar()
	v.strip.follow()
}
