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
	// Samples are the beats' positions, from the least typical to the most.
	Samples []int
	// Source is the index of the template, or -1 for beats that none holds, such as inserted ones.
	Source   int
	Name     string // "3", or "3b" for a smaller part of template 3
	Class    signal.Class
	Labelled bool // false while neither a model nor the reviewer has given a class
	Reviewed bool
	// Confidence is the model's mean probability for Class.
	Confidence float64
}

// Representative returns the sample of the most typical beat.
func (g Group) Representative() int { return g.Samples[len(g.Samples)-1] }

// Groups lays a snapshot's labels over the templates of its Machine beats. Every beat of the snapshot is in one group.
func Groups(templates []Template, snapshot *study.Snapshot) []Group {
	var added []int
	reviewedAs := slices.Repeat([]int{-1}, len(snapshot.Machine))
	for i := range snapshot.Beats {
		if machine, ok := snapshot.MachineIndex(i); ok {
			reviewedAs[machine] = i
		} else {
			added = append(added, i)
		}
	}
	var groups []Group
	for source, template := range templates {
		indices := make([]int, 0, len(template.Members))
		for _, member := range template.Members {
			if i := reviewedAs[member]; i >= 0 {
				indices = append(indices, i)
			}
		}
		groups = append(groups, divide(snapshot, source, indices)...)
	}
	return append(groups, divide(snapshot, -1, added)...)
}

// divide sorts beats by label, largest part first.
func divide(snapshot *study.Snapshot, source int, indices []int) []Group {
	var parts []Group
	for _, i := range indices {
		class, reviewed := snapshot.Beats[i].Class, snapshot.Origins[i] != study.ByMachine
		part := 0
		for part < len(parts) && (parts[part].Class != class || parts[part].Reviewed != reviewed) {
			part++
		}
		if part == len(parts) {
			parts = append(parts, Group{Source: source, Class: class, Reviewed: reviewed, Labelled: snapshot.HasLabel(i)})
		}
		parts[part].Samples = append(parts[part].Samples, snapshot.Beats[i].Sample)
		parts[part].Confidence += float64(snapshot.Beats[i].Confidence())
	}
	slices.SortStableFunc(parts, func(a, b Group) int { return cmp.Compare(len(b.Samples), len(a.Samples)) })
	for i := range parts {
		parts[i].Confidence /= float64(len(parts[i].Samples))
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

// PullOut returns templates with the beats at these samples moved, in their order, to a new last one.
func PullOut(templates []Template, snapshot *study.Snapshot, samples []int) []Template {
	var pulled Template
	leaving := make([]bool, len(snapshot.Machine))
	for _, i := range snapshot.Indices(samples) {
		if machine, ok := snapshot.MachineIndex(i); ok && !leaving[machine] {
			leaving[machine], pulled.Members = true, append(pulled.Members, machine)
		}
	}
	result := make([]Template, len(templates), len(templates)+1)
	for t, template := range templates {
		result[t].Members = slices.DeleteFunc(slices.Clone(template.Members), func(member int) bool { return leaving[member] })
	}
	return append(result, pulled)
}
