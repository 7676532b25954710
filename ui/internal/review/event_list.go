package review

import (
	"fmt"
	"maps"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// eventList lists the findings, all or of one kind.
type eventList struct {
	ws      *workspace.Workspace
	content fyne.CanvasObject
	table   *parts.Table
	chooser *parts.Select

	kinds  []signal.EventKind // of each option; the first is "" for all
	kind   signal.EventKind
	rows   []study.Finding
	chosen signal.Event // the last one picked, which wins where events overlap
}

func newEventList(v *view) *eventList {
	l := &eventList{ws: v.ws}
	l.table = parts.NewTable([]parts.TableColumn{
		{Title: "Time", Width: 5.2}, {Title: "Event", Width: 12.5}, {Title: "Length", Width: 4.4, Align: fyne.TextAlignTrailing}, {Width: 1.4},
	}, func() int { return len(l.rows) }, l.row)
	l.table.Placeholder = "No events"
	l.table.OnSelected = func(row int) { l.choose(l.rows[row]) }
	l.chooser = parts.NewSelect("", nil, func(i int) {
		l.kind = l.kinds[i]
		l.update()
	})
	verdicts := container.NewGridWithColumns(3,
		parts.NewButton("Accept", nil, func() { v.judgeEvent(study.Accepted) }),
		parts.NewButton("Reject", nil, func() { v.judgeEvent(study.Rejected) }),
		parts.NewButton("Add…", nil, v.askEvent))
	l.content = parts.Column(l.table, container.NewPadded(l.chooser), l.table, container.NewPadded(verdicts))
	v.ws.On(workspace.SnapshotChanged, l.update)
	v.ws.On(workspace.SelectionChanged|workspace.SettingsChanged, l.follow)
	return l
}

func (l *eventList) update() {
	findings, counts := l.ws.Snapshot().Findings, map[signal.EventKind]int{}
	for _, finding := range findings {
		counts[finding.Kind]++
	}
	l.kinds = append([]signal.EventKind{""}, slices.Sorted(maps.Keys(counts))...)
	l.chooser.Options = []string{"All events (" + words.Count(len(findings)) + ")"}
	for _, kind := range l.kinds[1:] {
		l.chooser.Options = append(l.chooser.Options, kind.Title()+" ("+words.Count(counts[kind])+")")
	}
	if l.rows = findings; counts[l.kind] == 0 {
		l.kind = ""
	} else {
		l.rows = slices.DeleteFunc(slices.Clone(findings), func(finding study.Finding) bool { return finding.Kind != l.kind })
	}
	l.chooser.Display(l.chooser.Options[slices.Index(l.kinds, l.kind)])
	l.follow()
}

func (l *eventList) choose(finding study.Finding) {
	l.chosen = finding.Event
	l.ws.SetCursor(finding.Start)
}

// current returns the index in the snapshot's Findings of the event at the cursor.
func (l *eventList) current() (int, bool) { return l.at(l.ws.Snapshot().Findings) }

// at returns the finding at the cursor: the one picked, or else the shortest.
func (l *eventList) at(findings []study.Finding) (int, bool) {
	best, cursor := -1, l.ws.Cursor()
	for i, finding := range findings {
		switch {
		case cursor < finding.Start || cursor > finding.End:
		case finding.Event == l.chosen:
			return i, true
		case best < 0 || finding.Len() < findings[best].Len():
			best = i
		}
	}
	return best, best >= 0
}

func (l *eventList) follow() {
	row, _ := l.at(l.rows)
	l.table.Highlight(row)
}

func (l *eventList) row(row int) []parts.Cell {
	finding, scheme := l.rows[row], theme.Scheme()
	seconds := l.ws.Snapshot().Record.Seconds(finding.Len())
	length := fmt.Sprintf("%.1f s", seconds)
	if seconds >= 60 {
		length = paper.Duration(seconds, 0)
	}
	mark := map[study.Verdict]string{study.Accepted: "A", study.Rejected: "R", study.Added: "+"}[finding.Verdict]
	return []parts.Cell{
		{Text: l.ws.Clock().Format(float64(finding.Start), 0)}, {Text: finding.Kind.Title(), Color: eventColor(finding, scheme)},
		{Text: length}, {Text: mark, Color: scheme.Accent, Bold: true},
	}
}
