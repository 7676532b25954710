package diagnose

import "ecglens/signal/leads"

// SheetSeconds is the time across a sheet: 250 mm at 25 mm/s.
const SheetSeconds = 10

// Layout is an arrangement of the twelve leads on a sheet. Any unknown value acts as ThreeByFour.
type Layout string

// The layouts, as rows by columns. Time runs on from one column into the next.
const (
	ThreeByFour Layout = "3x4" // with a rhythm strip below
	SixByTwo    Layout = "6x2"
	TwelveByOne Layout = "12x1"
)

// Layouts lists the layouts, the usual one first.
func Layouts() []Layout { return []Layout{ThreeByFour, SixByTwo, TwelveByOne} }

// Cell is one lead's place on a sheet.
type Cell struct {
	Lead leads.Lead
	Row  int
	// From and To are seconds from the sheet's start, which are also its place across the sheet.
	From, To float64
}

func (l Layout) columns() int {
	switch l {
	case SixByTwo:
		return 2
	case TwelveByOne:
		return 1
	}
	return 4
}

func (l Layout) hasRhythmStrip() bool { return l.columns() == 4 }

// Title names the layout for a menu.
func (l Layout) Title() string {
	return map[int]string{4: "3 × 4 + rhythm", 2: "6 × 2", 1: "12 × 1"}[l.columns()]
}

// Rows is the number of rows, the rhythm strip included.
func (l Layout) Rows() int {
	if l.hasRhythmStrip() {
		return leads.Count/l.columns() + 1
	}
	return leads.Count / l.columns()
}

// Cells places the leads. The rhythm strip, where there is one, comes last and shows the lead given.
func (l Layout) Cells(rhythm leads.Lead) []Cell {
	rows, width := leads.Count/l.columns(), SheetSeconds/float64(l.columns())
	var cells []Cell
	for i, lead := range leads.All() {
		from := float64(i/rows) * width
		cells = append(cells, Cell{Lead: lead, Row: i % rows, From: from, To: from + width})
	}
	if l.hasRhythmStrip() {
		cells = append(cells, Cell{Lead: rhythm, Row: rows, To: SheetSeconds})
	}
	return cells
}
