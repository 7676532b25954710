package matrix

import (
	"fmt"
	"image"
	"image/color"
	"math"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/theme"
)

var measureTitles = [...]string{"Se %", "+P %", "F1 %"}

// Sizes in device-independent units.
const (
	headerWidth, headerHeight = 64, 42
	widestCell, tallestCell   = 96, 56
	textSize                  = 13
)

// grid places the cells. The measures continue the columns of counts.
type grid struct {
	origin, size image.Point
}

func (m *Matrix) layOut(s *paper.Surface) grid {
	columns, header := m.side()+len(measureTitles), image.Pt(s.Px(headerWidth), s.Px(headerHeight))
	room := s.Bounds().Size().Sub(header).Sub(image.Pt(1, 1))
	size := image.Pt(min(max(room.X/columns, 1), s.Px(widestCell)), min(max(room.Y/m.side(), 1), s.Px(tallestCell)))
	return grid{origin: header.Add(image.Pt((room.X-columns*size.X)/2, 0)), size: size}
}

func (g grid) cell(row, column int) image.Rectangle {
	corner := g.origin.Add(image.Pt(column*g.size.X, row*g.size.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(g.size)}
}

func (g grid) at(x, y float64) (row, column int) {
	return int(math.Floor((y - float64(g.origin.Y)) / float64(g.size.Y))), int(math.Floor((x - float64(g.origin.X)) / float64(g.size.X)))
}

func (m *Matrix) draw(s *paper.Surface) {
	scheme, g := theme.Scheme(), m.layOut(s)
	s.Fill(s.Bounds(), scheme.Background)
	m.drawHeaders(s, g, scheme)
	for row := range m.side() {
		for column := range m.side() {
			if cell := (Cell{signal.Class(row), signal.Class(column)}); cell != (Cell{None, None}) {
				m.drawCount(s, g.cell(row, column), cell, scheme)
			}
		}
	}
	for _, class := range signal.Classes() {
		c := m.Confusion
		for i, measure := range [...]float64{c.Sensitivity(class), c.Predictivity(class), c.F1(class)} {
			write(s, g.cell(int(class), m.side()+i), percent(measure), scheme.Text, false)
		}
	}
	if m.HasFocus() {
		area := g.cell(int(m.cursor.Reference), int(m.cursor.Found))
		s.Frame(area, scheme.Text)
		s.Frame(area.Inset(s.Px(1)), scheme.Text)
	}
}

func (m *Matrix) drawHeaders(s *paper.Surface, g grid, scheme palette.Scheme) {
	line := s.Px(headerHeight / 2)
	above := func(from, to, lines int) image.Rectangle {
		return image.Rect(g.cell(0, from).Min.X, g.origin.Y-lines*line, g.cell(0, to).Max.X, g.origin.Y-(lines-1)*line)
	}
	beside := func(row int) image.Rectangle {
		return image.Rect(g.origin.X-s.Px(headerWidth), g.cell(row, 0).Min.Y, g.origin.X, g.cell(row, 0).Max.Y)
	}
	write(s, above(0, signal.NumClasses-1, 2), m.ColumnTitle, scheme.Muted, false)
	write(s, image.Rect(beside(0).Min.X, g.origin.Y-line, g.origin.X, g.origin.Y), m.RowTitle, scheme.Muted, false)
	for i, class := range signal.Classes() {
		write(s, above(i, i, 1), class.String(), scheme.Class(class), true)
		write(s, beside(i), class.String(), scheme.Class(class), true)
	}
	if m.Detection {
		write(s, above(int(None), int(None), 1), "Missed", scheme.Muted, false)
		write(s, beside(int(None)), "Extra", scheme.Muted, false)
	}
	for i, title := range measureTitles {
		write(s, above(m.side()+i, m.side()+i, 1), title, scheme.Muted, false)
	}
}

func (m *Matrix) drawCount(s *paper.Surface, area image.Rectangle, cell Cell, scheme palette.Scheme) {
	ink, tint := scheme.Text, scheme.Warning
	if cell.Reference == cell.Found {
		tint = scheme.Accent
	}
	text, share := m.content(cell)
	if share == 0 {
		ink = palette.Mix(scheme.Muted, scheme.Background, 0.35)
	} else {
		// The root keeps a rare error visible, and the cap keeps the text readable.
		s.Fill(area, palette.Mix(scheme.Background, tint, 0.08+0.37*math.Sqrt(share)))
	}
	s.Frame(image.Rectangle{Min: area.Min, Max: area.Max.Add(image.Pt(1, 1))}, scheme.Rule)
	write(s, area, text, ink, share > 0 && cell.Reference == cell.Found)
}

// content returns a cell's text, and its share of the row. That of extra beats is of the beats with their label.
func (m *Matrix) content(cell Cell) (text string, share float64) {
	count := cell.Count(m.Confusion)
	if count == 0 {
		return "0", 0
	}
	if cell.Reference == None {
		labelled := count
		for _, row := range m.Confusion.Counts {
			labelled += row[cell.Found]
		}
		return words.Count(count), float64(count) / float64(labelled)
	}
	share = float64(count) / float64(m.Confusion.Reference(cell.Reference))
	if m.Shares {
		return percent(share) + "%", share
	}
	return words.Count(count), share
}

// percent never rounds a few beats to none, or nearly all to all.
func percent(share float64) string {
	switch {
	case math.IsNaN(share):
		return "–"
	case share == 1:
		return "100"
	case share > 0 && share < 0.0005:
		return "<0.1"
	}
	return fmt.Sprintf("%.1f", min(100*share, 99.9))
}

// write centres text in an area, in smaller type if it would not fit.
func write(s *paper.Surface, area image.Rectangle, text string, ink color.NRGBA, bold bool) {
	const smallest = 7
	style := paper.TextStyle{Color: ink, Size: textSize, Bold: bold, Align: paper.Centre}
	for style.Size > smallest && s.TextWidth(text, style) > area.Dx()-s.Px(4) {
		style.Size--
	}
	s.Text(text, (area.Min.X+area.Max.X)/2, (area.Min.Y+area.Max.Y)/2, style)
}
