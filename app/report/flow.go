package report

import (
	"image/color"

	"ecglens/app/report/figures"
	"ecglens/app/report/internal/pdf"
)

// Lengths are millimetres.
const (
	margin       = 12.0
	footerHeight = 14.0
	gutter       = 8.0
)

var (
	ink   = color.NRGBA{0x14, 0x17, 0x1c, 0xff}
	muted = color.NRGBA{0x55, 0x5d, 0x68, 0xff}
	tint  = color.NRGBA{0xf1, 0xf3, 0xf6, 0xff}
	rule  = pdf.Pen{Color: color.NRGBA{0xb9, 0xc0, 0xc9, 0xff}, Width: 0.2}

	titleFont   = pdf.Font{Size: 17, Bold: true, Color: ink}
	headingFont = pdf.Font{Size: 10.5, Bold: true, Color: ink}
	bodyFont    = pdf.Font{Size: 9, Color: ink}
	boldFont    = pdf.Font{Size: 9, Bold: true, Color: ink}
	labelFont   = pdf.Font{Size: 9, Color: muted}
	smallFont   = pdf.Font{Size: 7.5, Color: muted}
)

// flow fills pages from the top down.
type flow struct {
	doc  *pdf.Document
	size pdf.Point
	y    float64 // the top of what is still free
}

func (f *flow) startPage(size pdf.Point) {
	f.doc.AddPage(size)
	f.size, f.y = size, margin
}

func (f *flow) width() float64 { return f.size.X - 2*margin }

// need starts a new page unless height is left on this one, and reports whether it did.
func (f *flow) need(height float64) bool {
	full := f.y+height > f.size.Y-footerHeight
	if full {
		f.startPage(f.size)
	}
	return full
}

// take returns the next area of the page's full width.
func (f *flow) take(height float64) pdf.Rect {
	f.need(height)
	f.y += height
	return pdf.Rect{X: margin, Y: f.y - height, Width: f.width(), Height: height}
}

// write draws one line at the top of an area.
func (f *flow) write(text string, area pdf.Rect, font pdf.Font, align pdf.Align) {
	f.doc.Text(text, pdf.Point{X: area.X + float64(align)*area.Width, Y: area.Y + 0.76*font.LineHeight()}, font, align)
}

const headingHeight = 7.0

// heading starts a section on a page that has room for following millimetres of it.
func (f *flow) heading(title string, following float64) {
	f.need(headingHeight + following)
	f.headingIn(f.take(headingHeight), title)
}

func (f *flow) headingIn(area pdf.Rect, title string) {
	f.write(title, area, headingFont, pdf.Left)
	f.doc.Stroke(rule, pdf.Point{X: area.X, Y: area.Y + 5.4}, pdf.Point{X: area.Right(), Y: area.Y + 5.4})
}

// paragraph wraps text over as many pages as it takes.
func (f *flow) paragraph(text string, font pdf.Font) {
	for _, line := range f.doc.Wrap(text, font, f.width()) {
		f.write(line, f.take(font.LineHeight()), font, pdf.Left)
	}
}

// fit wraps as much of text into an area as it holds, and reports whether that was all.
func (f *flow) fit(text string, area pdf.Rect, font pdf.Font) bool {
	lines, room := f.doc.Wrap(text, font, area.Width), max(int(area.Height/font.LineHeight()), 0)
	for i, line := range lines[:min(len(lines), room)] {
		if i == room-1 && len(lines) > room {
			line = f.doc.Shorten(line+" …", font, area.Width)
		}
		f.write(line, area, font, pdf.Left)
		area.Y += font.LineHeight()
	}
	return len(lines) <= room
}

// sideBySide draws two sections next to each other.
func (f *flow) sideBySide(left, right figures.Section, labelWidth float64) {
	column := pdf.Rect{X: margin, Width: (f.width() - gutter) / 2}
	f.need(headingHeight + float64(max(len(left.Rows), len(right.Rows)))*bodyFont.LineHeight())
	top := f.y
	for _, section := range []figures.Section{left, right} {
		column.Y = top
		f.headingIn(column, section.Title)
		column.Y += headingHeight
		f.y = max(f.y, f.rows(section.Rows, column, labelWidth)+4)
		column.X += column.Width + gutter
	}
}

// rows draws labelled values down a column, and returns the y below them.
func (f *flow) rows(rows []figures.Row, column pdf.Rect, labelWidth float64) float64 {
	const mostLines = 3
	for _, row := range rows {
		f.write(row.Label, column, labelFont, pdf.Left)
		value := pdf.Rect{X: column.X + labelWidth, Y: column.Y, Width: column.Width - labelWidth}
		lines := f.doc.Wrap(row.Value, bodyFont, value.Width)
		if len(lines) > mostLines {
			lines = append(lines[:mostLines-1], f.doc.Shorten(lines[mostLines-1]+" …", bodyFont, value.Width))
		}
		for _, line := range lines {
			f.write(line, value, bodyFont, pdf.Left)
			value.Y += bodyFont.LineHeight()
		}
		column.Y = max(value.Y, column.Y+bodyFont.LineHeight())
	}
	return column.Y
}
