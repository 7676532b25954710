package parts

import (
	"image/color"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
)

// TableColumn is a column's title, which may be empty, and its share of the table's width.
type TableColumn struct {
	Title string
	Width float32
	Align fyne.TextAlign
}

// Cell is the content of one field. A nil Color is the usual one.
type Cell struct {
	Text  string
	Color color.Color
	Bold  bool
}

// Table is a dense list with one selected row. It scrolls by whole rows and
// asks only for those in sight, so a million cost no more than ten.
type Table struct {
	widget.BaseWidget
	Focus
	Columns []TableColumn
	Length  func() int
	Row     func(index int) []Cell
	// Placeholder is shown while there are no rows.
	Placeholder string
	// OnSelected hears of the user's choices, and OnActivated of a click or Enter on the selected row. Both may be nil.
	OnSelected, OnActivated func(index int)
	// PassArrows leaves the arrow and page keys to the window's commands.
	PassArrows bool

	top, selected int
	scrolled      float32 // the part of a row that the wheel has moved so far
}

// NewTable returns a table with no row selected.
func NewTable(columns []TableColumn, length func() int, row func(int) []Cell) *Table {
	t := &Table{Columns: columns, Length: length, Row: row, selected: -1}
	t.Owner = t
	t.ExtendBaseWidget(t)
	return t
}

// Selected returns the selected row, or -1.
func (t *Table) Selected() int { return t.selected }

// Highlight selects a row, or none with -1, and scrolls to it, without calling OnSelected.
func (t *Table) Highlight(index int) {
	if t.selected = index; index >= 0 {
		t.Reveal(index)
	}
	t.Refresh()
}

// Reveal scrolls, at the next Refresh, as little as shows a row.
func (t *Table) Reveal(index int) {
	rows := t.rowsInSight()
	if index < t.top-1 || index > t.top+rows {
		t.top = index - rows/2
	}
	t.top = min(max(t.top, index-rows+1), index)
}

func (t *Table) choose(index int) {
	if t.Length() == 0 {
		return
	}
	t.Highlight(min(max(index, 0), t.Length()-1))
	if t.OnSelected != nil {
		t.OnSelected(t.selected)
	}
}

// Navigate moves the selection for an arrow or page key, and reports whether it was one.
func (t *Table) Navigate(event *fyne.KeyEvent) bool {
	steps := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -t.rowsInSight(), fyne.KeyPageDown: t.rowsInSight()}
	step, ok := steps[event.Name]
	if ok && t.selected < 0 {
		t.choose(t.top)
	} else if ok {
		t.choose(t.selected + step)
	}
	return ok
}

// TypedKey implements fyne.Focusable.
func (t *Table) TypedKey(event *fyne.KeyEvent) {
	switch {
	case !t.PassArrows && t.Navigate(event):
	case event.Name == fyne.KeyHome:
		t.choose(0)
	case event.Name == fyne.KeyEnd:
		t.choose(t.Length() - 1)
	case IsEnter(event) && t.OnActivated != nil && t.selected >= 0:
		t.OnActivated(t.selected)
	default:
		t.Focus.TypedKey(event)
	}
}

// Tapped implements fyne.Tappable.
func (t *Table) Tapped(event *fyne.PointEvent) {
	t.TakeFocus()
	index := t.top + int((event.Position.Y-t.headerHeight())/rowHeight())
	switch {
	case event.Position.Y < t.headerHeight():
	case t.onScrollBar(event.Position.X):
		t.scrollTo(event.Position.Y)
	case index == t.selected && t.OnActivated != nil:
		t.OnActivated(index)
	case index < t.Length():
		t.choose(index)
	}
}

// Dragged implements fyne.Draggable: a drag anywhere moves the scroll bar.
func (t *Table) Dragged(event *fyne.DragEvent) { t.scrollTo(event.Position.Y) }

// DragEnd implements fyne.Draggable.
func (t *Table) DragEnd() {}

// Scrolled implements fyne.Scrollable.
func (t *Table) Scrolled(event *fyne.ScrollEvent) {
	t.scrolled -= 2 * event.Scrolled.DY / rowHeight()
	rows := int(t.scrolled)
	t.top, t.scrolled = t.top+rows, t.scrolled-float32(rows)
	t.Refresh()
}

func (t *Table) onScrollBar(x float32) bool {
	return t.Length() > t.rowsInSight() && x > t.Size().Width-scrollBarWidth
}

func (t *Table) scrollTo(y float32) {
	share := float64((y - t.headerHeight()) / (t.Size().Height - t.headerHeight()))
	t.top = int(share*float64(t.Length())) - t.rowsInSight()/2
	t.Refresh()
}

func (t *Table) headerHeight() float32 {
	if len(t.Columns) > 0 && t.Columns[0].Title != "" {
		return rowHeight()
	}
	return 0
}

func (t *Table) rowsInSight() int { return max(1, int((t.Size().Height-t.headerHeight())/rowHeight())) }
