package trends

import (
	"fyne.io/fyne/v2"

	"ecglens/app/paper"
	"ecglens/app/report/figures"
	"ecglens/app/study"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
)

// figureRow is a figure, or with no value a section's title.
type figureRow = figures.Row

func figureRows(snapshot *study.Snapshot, clock paper.Clock) []figureRow {
	var rows []figureRow
	if snapshot.Stage != study.Analysed {
		rows = append(rows, figureRow{Label: "Incomplete", Value: "the analysis has not finished", Sample: figures.Nowhere})
	}
	for _, section := range []figures.Section{
		figures.Rate(snapshot, clock), figures.Beats(snapshot), figures.Variability(snapshot), figures.Events(snapshot, clock),
	} {
		rows = append(append(rows, figureRow{Label: section.Title, Sample: figures.Nowhere}), section.Rows...)
	}
	return rows
}

// figureTable lists the figures. One that has a place in the record leads there.
type figureTable struct {
	table *parts.Table
	rows  []figureRow
}

func newFigureTable(goTo func(sample int)) *figureTable {
	f := &figureTable{}
	columns := []parts.TableColumn{{Title: "Summary", Width: 42}, {Width: 58, Align: fyne.TextAlignTrailing}}
	f.table = parts.NewTable(columns, func() int { return len(f.rows) }, f.cells)
	f.table.OnActivated = func(index int) {
		if sample := f.rows[index].Sample; sample != figures.Nowhere {
			goTo(sample)
		}
	}
	return f
}

func (f *figureTable) cells(index int) []parts.Cell {
	row, scheme := f.rows[index], theme.Scheme()
	switch {
	case row.Value == "":
		return []parts.Cell{{Text: row.Label, Bold: true}, {}}
	case row.Sample != figures.Nowhere:
		return []parts.Cell{{Text: row.Label, Color: scheme.Muted}, {Text: row.Value, Color: scheme.Accent}}
	}
	return []parts.Cell{{Text: row.Label, Color: scheme.Muted}, {Text: row.Value}}
}

func (f *figureTable) show(rows []figureRow) {
	f.rows = rows
	f.table.Refresh()
}
