package evaluation

import (
	"fmt"
	"strconv"

	"fyne.io/fyne/v2"

	"ecglens/app/evaluate"
	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/workspace"
)

const disagreementsTitle = "Where the models disagree"

// beatList lists the beats of a matrix cell, or those on which models disagree, and leads to them.
type beatList struct {
	ws            *workspace.Workspace
	title         string
	beats         []evaluate.Beat
	disagreements []evaluate.Beat
	awaited       *evaluate.Beat // chosen while its record was not open

	heading, legend *parts.Text
	back            *parts.Button
	table           *parts.Table
	content         fyne.CanvasObject
}

func newBeatList(ws *workspace.Workspace) *beatList {
	l := &beatList{ws: ws, heading: parts.NewHeading(""), legend: parts.NewCaption("")}
	l.heading.Shrink, l.legend.Shrink = true, true
	l.back = parts.NewTool("List the disagreements", nil, func() { l.show(disagreementsTitle, l.disagreements) })
	l.table = parts.NewTable(nil, func() int { return len(l.beats) }, l.row)
	l.table.OnActivated = l.open
	l.content = parts.Sized(320, 0, parts.Column(l.table, l.heading, l.legend, l.table, l.back))
	ws.On(workspace.SnapshotChanged, l.arrive)
	return l
}

func (l *beatList) showDisagreements(results []*evaluate.Result, beats []evaluate.Beat) {
	l.disagreements = beats
	l.table.Columns = []parts.TableColumn{{Title: "Record", Width: 2.4}, {Title: "Time", Width: 2.6}, {Title: "Ref.", Width: 1.3}}
	if len(results) == 1 {
		l.table.Columns = append(l.table.Columns, parts.TableColumn{Title: "Label", Width: 1.3})
	} else {
		for i := range results {
			l.table.Columns = append(l.table.Columns, parts.TableColumn{Title: strconv.Itoa(i + 1), Width: 0.9})
		}
	}
	title := "Beats"
	switch first := results[0]; {
	case len(first.Records) == 0:
		l.table.Placeholder = "Open a record, or choose a folder."
	case len(results) > 1:
		title, l.table.Placeholder = disagreementsTitle, "They agree on every beat."
	case first.FromCard:
		l.table.Placeholder = "Tick another model to compare."
	default:
		l.table.Placeholder = "Click a cell, or tick another model."
	}
	l.show(title, beats)
}

func (l *beatList) show(title string, beats []evaluate.Beat) {
	l.title, l.beats = title, beats
	l.heading.SetText(title)
	l.legend.SetText(fmt.Sprintf("%s. Enter or a second click opens one.", words.Plural(len(beats), "beat")))
	parts.SetVisible(l.legend, len(beats) > 0)
	parts.SetVisible(l.back, title != disagreementsTitle && len(l.disagreements) > 0)
	l.table.Highlight(-1)
	l.content.Refresh()
}

func (l *beatList) row(index int) []parts.Cell {
	beat := l.beats[index]
	clock := paper.Clock{Record: &signal.Record{Rate: beat.Record.Rate}}
	cells := []parts.Cell{{Text: beat.Record.Name}, {Text: clock.Format(float64(beat.Sample), 1)}}
	for _, class := range append([]signal.Class{beat.Reference}, beat.Labels...) {
		cell := parts.Cell{Text: "–"}
		if class != evaluate.Absent {
			cell = parts.Cell{Text: class.String(), Color: theme.Scheme().Class(class), Bold: true}
		}
		cells = append(cells, cell)
	}
	return cells
}

// open shows a listed beat on the trace, after opening its record if need be.
func (l *beatList) open(index int) {
	if index >= len(l.beats) {
		return
	}
	l.awaited = &l.beats[index]
	if snapshot := l.ws.Snapshot(); snapshot == nil || snapshot.Record.Path != l.awaited.Record.Path {
		l.ws.OpenPath(l.awaited.Record.Path)
		return
	}
	l.arrive()
}

// arrive lists the awaited beat, with the others of its record, once that record is analysed.
func (l *beatList) arrive() {
	snapshot, chosen := l.ws.Snapshot(), l.awaited
	if chosen == nil || snapshot == nil || snapshot.Record.Path != chosen.Record.Path || snapshot.Stage != study.Analysed {
		return
	}
	l.awaited = nil
	// A beat placed at reference lies a few samples from the detected one.
	onTrace := func(beat evaluate.Beat) int {
		if i := signal.NearestBeat(snapshot.Beats, beat.Sample); i >= 0 {
			if distance := snapshot.Record.Seconds(snapshot.Beats[i].Sample - beat.Sample); max(distance, -distance) <= score.Tolerance {
				return snapshot.Beats[i].Sample
			}
		}
		return beat.Sample
	}
	var samples []int
	for _, beat := range l.beats {
		if beat.Record.Path == chosen.Record.Path {
			samples = append(samples, onTrace(beat))
		}
	}
	l.ws.ShowSamples(l.title, samples)
	l.ws.SetCursor(onTrace(*chosen))
}
