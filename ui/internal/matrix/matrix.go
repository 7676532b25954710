// Package matrix is the widget that shows a beat confusion matrix with Se, +P and F1 a class.
package matrix

import (
	"fmt"

	"fyne.io/fyne/v2"

	"ecglens/inference/score"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/trace"
)

// None stands in a Cell for the side that has no beat.
const None signal.Class = signal.NumClasses

// Cell names a count. Found is None for missed beats, and Reference for extra ones.
type Cell struct {
	Reference, Found signal.Class
}

// String describes the cell's beats, as a title for their list.
func (c Cell) String() string {
	switch {
	case c.Found == None:
		return fmt.Sprintf("Missed %s beats", c.Reference)
	case c.Reference == None:
		return fmt.Sprintf("Extra beats labelled %s", c.Found)
	}
	return fmt.Sprintf("%s beats labelled %s", c.Reference, c.Found)
}

// Count returns the number of beats in the cell.
func (c Cell) Count(confusion score.Confusion) int {
	switch {
	case c.Found == None && c.Reference == None:
		return 0
	case c.Found == None:
		return confusion.Missed[c.Reference]
	case c.Reference == None:
		return confusion.Extra[c.Found]
	}
	return confusion.Counts[c.Reference][c.Found]
}

// Matrix has a row a reference class and a column a label. Call Refresh after changing a field.
// With the focus, the arrow keys move between cells and Enter chooses one.
type Matrix struct {
	trace.Sheet
	parts.Focus
	Confusion score.Confusion
	// Shares shows each count as a percentage of its row. Extra beats stay counts.
	Shares bool
	// Detection adds the column of missed beats and the row of extra ones.
	Detection bool
	// RowTitle and ColumnTitle name who gave the two sets of labels.
	RowTitle, ColumnTitle string
	// OnChosen hears of a click or Enter on a cell that is not empty. It may be nil.
	OnChosen func(Cell)
	// OnFocused hears that the matrix has got the keys. It may be nil.
	OnFocused func()

	cursor Cell
}

// New returns an empty matrix.
func New() *Matrix {
	m := &Matrix{RowTitle: "Reference", ColumnTitle: "Label"}
	m.Owner, m.Least = m, fyne.NewSize(400, 190)
	m.Init(m, m.draw)
	return m
}

// Set shows other counts.
func (m *Matrix) Set(confusion score.Confusion) {
	m.Confusion = confusion
	m.Refresh()
}

// side returns the number of rows of counts, which is also that of columns.
func (m *Matrix) side() int {
	if m.Detection {
		return signal.NumClasses + 1
	}
	return signal.NumClasses
}

// Centre returns the middle of a cell in the widget.
func (m *Matrix) Centre(cell Cell) fyne.Position {
	area := m.layOut(m.Surface()).cell(int(cell.Reference), int(cell.Found))
	return m.PositionOf(float64(area.Min.X+area.Max.X)/2, float64(area.Min.Y+area.Max.Y)/2)
}

// Tapped implements fyne.Tappable.
func (m *Matrix) Tapped(event *fyne.PointEvent) {
	row, column := m.layOut(m.Surface()).at(m.Pixel(event.Position))
	if row >= 0 && row < m.side() && column >= 0 && column < m.side() {
		m.cursor = Cell{Reference: signal.Class(row), Found: signal.Class(column)}
		m.TakeFocus()
		m.Refresh()
		m.choose()
	}
}

// FocusGained implements fyne.Focusable.
func (m *Matrix) FocusGained() {
	if m.Focus.FocusGained(); m.OnFocused != nil {
		m.OnFocused()
	}
}

// TypedKey implements fyne.Focusable.
func (m *Matrix) TypedKey(event *fyne.KeyEvent) {
	last := signal.Class(m.side() - 1)
	switch event.Name {
	case fyne.KeyUp:
		m.cursor.Reference = max(m.cursor.Reference, 1) - 1
	case fyne.KeyDown:
		m.cursor.Reference = min(m.cursor.Reference+1, last)
	case fyne.KeyLeft:
		m.cursor.Found = max(m.cursor.Found, 1) - 1
	case fyne.KeyRight:
		m.cursor.Found = min(m.cursor.Found+1, last)
	case fyne.KeyReturn, fyne.KeyEnter, fyne.KeySpace:
		m.choose()
	default:
		m.Focus.TypedKey(event)
	}
	m.Refresh()
}

func (m *Matrix) choose() {
	if m.OnChosen != nil && m.cursor.Count(m.Confusion) > 0 {
		m.OnChosen(m.cursor)
	}
}
