package templates

import (
	"cmp"
	"fmt"
	"slices"

	"ecglens/app/study"
	"ecglens/signal"
)

// Group is the beats of one template that now share a label and its origin.
// Relabelling a few members thus takes them out of their template, and undoing that puts them back.
type Group struct {
	Template
	// Source is the index of the template, or -1 for beats that none holds, such as inserted ones.
	Source   int
	Name     string // "3", or "3b" for a smaller part of template 3
	Class    signal.Class
	Labelled bool // false while neither a model nor the reviewer has given a class
	Reviewed bool
}

// Groups lays a snapshot's labels over templates. Every beat of the snapshot is in one group.
func Groups(templates []Template, snapshot *study.Snapshot) []Group {
	var groups []Group
	taken := make([]bool, len(snapshot.Beats))
	for source, template := range templates {
		groups = append(groups, divide(snapshot, source, snapshot.Indices(template.Members), taken)...)
	}
	var rest []int
	for i := range taken {
		if !taken[i] {
			rest = append(rest, i)
		}
	}
	return append(groups, divide(snapshot, -1, rest, taken)...)
}

// divide sorts the beats not yet taken by label, largest part first.
func divide(snapshot *study.Snapshot, source int, indices []int, taken []bool) []Group {
	var parts []Group
	for _, i := range indices {
		if taken[i] {
			continue
		}
		taken[i] = true
		class, reviewed := snapshot.Beats[i].Class, snapshot.Origins[i] != study.ByMachine
		part := 0
		for part < len(parts) && (parts[part].Class != class || parts[part].Reviewed != reviewed) {
			part++
		}
		if part == len(parts) {
			parts = append(parts, Group{Source: source, Class: class, Reviewed: reviewed, Labelled: snapshot.HasLabel(i)})
		}
		parts[part].Members = append(parts[part].Members, snapshot.Beats[i].Sample)
	}
	slices.SortStableFunc(parts, func(a, b Group) int { return cmp.Compare(len(b.Members), len(a.Members)) })
	for i := range parts {
		switch {
		case source < 0:
			parts[i].Name = "Added"
		case i == 0:
			parts[i].Name = fmt.Sprint(source + 1)
		default:
			parts[i].Name = fmt.Sprintf("%d%c", source+1, 'a'+i)
		}
	}
	return parts
}

// PullOut returns templates with the beats at these samples moved to a new last one.
func PullOut(templates []Template, snapshot *study.Snapshot, samples []int) []Template {
	leaving := make([]bool, len(snapshot.Beats))
	for _, i := range snapshot.Indices(samples) {
		leaving[i] = true
	}
	result := make([]Template, len(templates), len(templates)+1)
	for t, template := range templates {
		result[t].Members = slices.DeleteFunc(slices.Clone(template.Members), func(sample int) bool {
			i, ok := snapshot.BeatAt(sample)
			return ok && leaving[i]
		})
	}
	return append(result, Template{Members: slices.Clone(samples)})
}
