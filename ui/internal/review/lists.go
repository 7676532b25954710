package review

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

// The pages of the side panel.
const (
	beatsPage = iota
	eventsPage
	notesPage
)

// lists is the side panel: beats, events and notes, one at a time.
type lists struct {
	ws      *workspace.Workspace
	content fyne.CanvasObject
	beats   *beatList
	events  *eventList
	notes   *parts.Table

	page  int
	tabs  []*parts.Tab
	pages []fyne.CanvasObject
	stage *fyne.Container
}

func newLists(v *view) *lists {
	l := &lists{ws: v.ws, beats: newBeatList(v.ws), events: newEventList(v), stage: container.NewStack()}
	l.pages = []fyne.CanvasObject{l.beats.content, l.events.content, l.newNotes(v)}
	header := container.NewGridWithColumns(len(l.pages))
	for page, title := range []string{"Beats", "Events", "Notes"} {
		l.tabs = append(l.tabs, parts.NewTab(title, func() { l.show(page) }))
		header.Add(l.tabs[page])
	}
	l.content = parts.Column(l.stage, parts.NewBar(container.New(layout.NewCustomPaddedLayout(6, 0, 0, 0), header)), widget.NewSeparator(), l.stage)
	l.show(beatsPage)
	v.ws.On(workspace.ListChanged, func() { l.show(beatsPage) })
	v.ws.On(workspace.SnapshotChanged, l.count)
	return l
}

func (l *lists) show(page int) {
	if l.page == page && len(l.stage.Objects) > 0 {
		return
	}
	l.page, l.stage.Objects = page, []fyne.CanvasObject{l.pages[page]}
	for i, tab := range l.tabs {
		tab.SetActive(i == page)
	}
	l.stage.Refresh()
}

func (l *lists) count() {
	snapshot := l.ws.Snapshot()
	title := func(tab *parts.Tab, name string, count int) {
		if tab.Text = name; count > 0 && count < 1000 {
			tab.Text += " " + words.Count(count)
		}
		tab.Refresh()
	}
	title(l.tabs[eventsPage], "Events", len(snapshot.Findings))
	title(l.tabs[notesPage], "Notes", len(snapshot.Notes))
	l.notes.Highlight(min(l.notes.Selected(), len(snapshot.Notes)-1))
}

// step selects the row before or after, on the page that is showing.
func (l *lists) step(direction study.Direction) {
	key := &fyne.KeyEvent{Name: fyne.KeyDown}
	if direction == study.Backward {
		key.Name = fyne.KeyUp
	}
	switch l.page {
	case beatsPage:
		l.beats.step(direction)
	case eventsPage:
		l.events.table.Navigate(key)
	case notesPage:
		l.notes.Navigate(key)
	}
}

func (l *lists) newNotes(v *view) fyne.CanvasObject {
	notes := func() []study.Note {
		if !l.ws.HasStudy() {
			return nil
		}
		return l.ws.Snapshot().Notes
	}
	l.notes = parts.NewTable([]parts.TableColumn{{Title: "Time", Width: 3}, {Title: "Note", Width: 7}},
		func() int { return len(notes()) },
		func(i int) []parts.Cell {
			note := notes()[i]
			return []parts.Cell{{Text: l.ws.Clock().Format(float64(note.Sample), 0)}, {Text: strings.Join(strings.Fields(note.Text), " ")}}
		})
	l.notes.Placeholder = "Press T to write a note at the selection"
	l.notes.OnSelected = func(i int) { l.ws.SetCursor(notes()[i].Sample) }
	l.notes.OnActivated = func(i int) {
		l.notes.OnSelected(i)
		v.askNote()
	}
	return l.notes
}
