package review

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"ecglens/app/palette"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

// sameBeat is the distance in seconds within which a reference label belongs to a beat.
const sameBeat = 0.15

// beatList lists the beats that pass a filter, under the count of each class.
type beatList struct {
	ws      *workspace.Workspace
	content fyne.CanvasObject
	table   *parts.Table
	chips   []*parts.Tab // all beats, then each class
	subsets *parts.Select

	filter    beatFilter
	samples   []int // a row each
	ordered   bool  // samples are in order of time
	lastRow   int   // the last that was selected
	filtering bool  // a task is making the rows
}

func newBeatList(ws *workspace.Workspace) *beatList {
	l := &beatList{ws: ws}
	right, centre := fyne.TextAlignTrailing, fyne.TextAlignCenter
	l.table = parts.NewTable([]parts.TableColumn{
		{Title: "Time", Width: 8.6}, {Title: "Class", Width: 3.8, Align: centre}, {Title: "Conf.", Width: 4.6, Align: right},
		{Title: "RR ms", Width: 5.2, Align: right}, {Title: "Ref.", Width: 3.8, Align: right},
	}, func() int { return len(l.samples) }, l.row)
	l.table.OnSelected = func(row int) { ws.SetCursor(l.samples[row]) }
	l.table.PassArrows = true

	l.chips = []*parts.Tab{parts.NewTab("All", func() { l.setClass(false, 0) })}
	for _, class := range signal.Classes() {
		chip := parts.NewTab(class.String(), func() { l.setClass(!l.filter.byClass || l.filter.class != class, class) })
		chip.Color = func(scheme palette.Scheme) color.NRGBA { return scheme.Class(class) }
		l.chips = append(l.chips, chip)
	}
	chips := container.New(spread{})
	for _, chip := range l.chips {
		chip.Detail = "0"
		chips.Add(chip)
	}
	l.subsets = parts.NewSelect("", subsetTitles, func(i int) {
		l.filter.subset = subset(i)
		ws.ClearList()
		l.refilter()
	})
	l.content = parts.Column(l.table, chips, container.NewPadded(l.subsets), l.table)

	ws.On(workspace.StudyChanged, func() { l.filter, l.samples, l.lastRow = beatFilter{}, nil, 0 })
	ws.On(workspace.ListChanged, func() { l.filter.chosen, l.filter.byClass = ws.List(), false })
	ws.On(workspace.SnapshotChanged|workspace.ListChanged, l.refilter)
	ws.On(workspace.SelectionChanged|workspace.SettingsChanged, l.follow)
	return l
}

func (l *beatList) setClass(byClass bool, class signal.Class) {
	l.filter.byClass, l.filter.class = byClass, class
	l.refilter()
}

// refilter makes the rows in the background, one run at a time, since sorting a million beats would stall the window.
func (l *beatList) refilter() {
	for i, chip := range l.chips {
		chip.SetActive((i == 0 && !l.filter.byClass) || (l.filter.byClass && i == int(l.filter.class)+1))
	}
	if chosen := l.filter.chosen; chosen != nil {
		l.subsets.Display(chosen.Title + " (" + words.Count(len(chosen.Samples)) + ")")
	} else {
		l.subsets.Display(subsetTitles[l.filter.subset])
	}
	if l.filtering {
		return
	}
	l.filtering = true
	snapshot, filter := l.ws.Snapshot(), l.filter
	var samples []int
	var counts [signal.NumClasses]int
	l.ws.Go("", func(context.Context, func(float64)) error {
		samples, counts = filter.samples(snapshot), countClasses(snapshot)
		return nil
	}, func(err error) {
		if l.filtering = false; err != nil {
			l.ws.ShowError(err)
			return
		}
		if snapshot.Record == l.ws.Snapshot().Record {
			l.adopt(samples, append([]int{len(snapshot.Beats)}, counts[:]...))
		}
		if snapshot != l.ws.Snapshot() || filter != l.filter {
			l.refilter()
		}
	})
}

func (l *beatList) adopt(samples, counts []int) {
	l.samples, l.ordered = samples, slices.IsSorted(samples)
	for i, chip := range l.chips {
		chip.Detail = words.Count(counts[i])
	}
	switch snapshot := l.ws.Snapshot(); {
	case snapshot.Stage == study.Analysing:
		l.table.Placeholder = "Analysing…"
	case snapshot.Stage != study.Analysed && len(snapshot.Beats) == 0:
		l.table.Placeholder = "Not analysed"
	case len(snapshot.Beats) == 0:
		l.table.Placeholder = "No beats"
	case l.filter.subset == unlikeReference && len(snapshot.Reference) == 0:
		l.table.Placeholder = "This record has no reference labels"
	default:
		l.table.Placeholder = "No beat passes this filter"
	}
	l.follow()
	l.content.Refresh()
}

// find returns the row of the selection, or else false and the row that would follow it.
func (l *beatList) find() (int, bool) {
	wanted := []int{l.ws.Cursor()}
	if i, ok := l.ws.Selected(); ok {
		wanted = append(wanted, l.ws.Snapshot().Beats[i].Sample)
	}
	next := l.lastRow
	for _, sample := range wanted {
		row, found := 0, false
		if l.ordered {
			row, found = slices.BinarySearch(l.samples, sample)
			next = row
		} else if row = slices.Index(l.samples, sample); row >= 0 {
			found = true
		}
		if found {
			return row, true
		}
	}
	return next, false
}

func (l *beatList) follow() {
	row, found := l.find()
	if found {
		l.lastRow = row
	} else {
		l.table.Reveal(row)
		row = -1
	}
	l.table.Highlight(row)
}

// step goes on from the selection, even when an edit has just taken that out of the list.
func (l *beatList) step(direction study.Direction) {
	row, found := l.find()
	if found || direction == study.Backward {
		row += int(direction)
	}
	if row >= 0 && row < len(l.samples) {
		l.ws.SetCursor(l.samples[row])
	}
}

func (l *beatList) row(row int) []parts.Cell {
	snapshot, scheme, sample := l.ws.Snapshot(), theme.Scheme(), l.samples[row]
	cells := []parts.Cell{{Text: l.ws.Clock().Format(float64(sample), 1)}, {Text: "–", Color: scheme.Muted}, {}, {}, {}}
	if j := signal.NearestBeat(snapshot.Reference, sample); j >= 0 {
		if reference := snapshot.Reference[j]; math.Abs(snapshot.Record.Seconds(reference.Sample-sample)) <= sameBeat {
			cells[4] = parts.Cell{Text: reference.Class.String(), Color: scheme.Class(reference.Class)}
		}
	}
	i, found := snapshot.BeatAt(sample)
	if !found {
		cells[2] = parts.Cell{Text: "no beat", Color: scheme.Muted}
		return cells
	}
	beat := snapshot.Beats[i]
	if snapshot.HasLabel(i) {
		cells[1] = parts.Cell{Text: beat.Class.String(), Color: scheme.Class(beat.Class), Bold: true}
		cells[2] = parts.Cell{Text: fmt.Sprintf("%.0f %%", 100*beat.Confidence())}
	}
	if snapshot.Origins[i] != study.ByMachine {
		cells[2] = parts.Cell{Text: "you", Color: scheme.Accent, Bold: true}
	}
	if rr, ok := signal.RR(snapshot.Beats, i); ok {
		cells[3].Text = strconv.Itoa(int(math.Round(1000 * snapshot.Record.Seconds(rr))))
	}
	return cells
}
