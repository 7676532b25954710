package parts

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	fynetheme "fyne.io/fyne/v2/theme"

	"ecglens/app/palette"
	"ecglens/ui/internal/theme"
)

const (
	scrollBarWidth = 10
	minThumbHeight = 24
)

func rowHeight() float32 { return float32(int(20 * theme.Zoom())) }

// CreateRenderer implements fyne.Widget.
func (t *Table) CreateRenderer() fyne.WidgetRenderer { return &tableRenderer{table: t} }

type tableRenderer struct {
	table                  *Table
	rule, selection, thumb canvas.Rectangle
	texts                  []*canvas.Text // reused from one layout to the next
	objects                []fyne.CanvasObject
	used                   int // of texts
}

func (r *tableRenderer) Destroy()                     {}
func (r *tableRenderer) MinSize() fyne.Size           { return fyne.NewSize(120, 3*rowHeight()) }
func (r *tableRenderer) Objects() []fyne.CanvasObject { return r.objects }

func (r *tableRenderer) Refresh() {
	r.Layout(r.table.Size())
	canvas.Refresh(r.table)
}

func (r *tableRenderer) Layout(size fyne.Size) {
	t, scheme := r.table, theme.Scheme()
	length, rows, header := t.Length(), t.rowsInSight(), t.headerHeight()
	t.top = max(0, min(t.top, length-rows))
	r.objects, r.used = r.objects[:0], 0
	if header > 0 {
		titles := make([]Cell, len(t.Columns))
		for i, column := range t.Columns {
			titles[i] = Cell{Text: column.Title, Color: scheme.Muted}
		}
		r.addRow(titles, 0)
		r.rule.FillColor = scheme.Rule
		r.add(&r.rule, fyne.NewPos(0, header-1), fyne.NewSize(size.Width, 1))
	}
	for index := t.top; index < min(t.top+rows, length); index++ {
		y := header + float32(index-t.top)*rowHeight()
		if index == t.selected {
			r.selection.FillColor = palette.Fade(scheme.Accent, 0.16)
			r.selection.StrokeColor, r.selection.StrokeWidth = scheme.Accent, 0
			if t.HasFocus() {
				r.selection.StrokeWidth = 1
			}
			r.add(&r.selection, fyne.NewPos(0, y), fyne.NewSize(size.Width, rowHeight()))
		}
		r.addRow(t.Row(index), y)
	}
	if length == 0 {
		r.addCell(Cell{Text: t.Placeholder, Color: scheme.Muted}, fyne.TextAlignCenter, fyne.NewPos(0, header+rowHeight()), size.Width)
	}
	if track := size.Height - header; length > rows {
		height := max(minThumbHeight, track*float32(rows)/float32(length))
		y := header + (track-height)*float32(t.top)/float32(length-rows)
		r.thumb.FillColor, r.thumb.CornerRadius = palette.Fade(scheme.Muted, 0.5), 2
		r.add(&r.thumb, fyne.NewPos(size.Width-scrollBarWidth+3, y), fyne.NewSize(scrollBarWidth-5, height))
	}
}

func (r *tableRenderer) addRow(cells []Cell, y float32) {
	var shares float32
	for _, column := range r.table.Columns {
		shares += column.Width
	}
	gap := fynetheme.InnerPadding()
	x, room := gap, r.table.Size().Width-gap-scrollBarWidth
	for i, cell := range cells {
		column := r.table.Columns[i]
		width := room * column.Width / shares
		r.addCell(cell, column.Align, fyne.NewPos(x, y), width-gap/2)
		x += width
	}
}

func (r *tableRenderer) addCell(cell Cell, align fyne.TextAlign, position fyne.Position, width float32) {
	if cell.Text == "" {
		return
	}
	if r.used == len(r.texts) {
		r.texts = append(r.texts, &canvas.Text{})
	}
	text := r.texts[r.used]
	r.used++
	text.TextSize, text.TextStyle.Bold, text.Alignment = 12*theme.Zoom(), cell.Bold, align
	text.Text = Ellipsise(cell.Text, width, text.TextSize, text.TextStyle)
	if text.Color = cell.Color; cell.Color == nil {
		text.Color = fynetheme.Color(fynetheme.ColorNameForeground)
	}
	r.add(text, position, fyne.NewSize(width, rowHeight()))
}

func (r *tableRenderer) add(object fyne.CanvasObject, position fyne.Position, size fyne.Size) {
	object.Move(position)
	object.Resize(size)
	r.objects = append(r.objects, object)
}
