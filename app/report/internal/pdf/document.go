// Package pdf draws vector pages in millimetres from the top left corner, with
// text in any script that a font on this computer covers.
package pdf

import (
	"image/color"
	"io"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
)

const (
	family       = "sans"
	pointsPerMM  = 72 / 25.4
	creatorTitle = "ECG Lens"
)

// Point is a position on the page.
type Point struct{ X, Y float64 }

// Rect is an area of the page.
type Rect struct{ X, Y, Width, Height float64 }

// Right returns the x of the right edge.
func (r Rect) Right() float64 { return r.X + r.Width }

// Bottom returns the y of the lower edge.
func (r Rect) Bottom() float64 { return r.Y + r.Height }

// Pen is a line's colour and width.
type Pen struct {
	Color color.NRGBA
	Width float64
}

// Document is a PDF being drawn. Errors surface in Write.
type Document struct {
	out   *fpdf.Fpdf
	fonts *fontSet
	sizes []Point // of each page
	page  int     // the one being drawn on, from 1
}

// New starts a document. Characters beyond Latin, Greek and Cyrillic are sought in the fonts below fontFolders.
func New(title string, fontFolders []string) *Document {
	out := fpdf.New("P", "mm", "A4", "")
	out.SetAutoPageBreak(false, 0)
	// The library replaces its page count alias in all text, so make it one that printable text cannot hold.
	out.AliasNbPages("\x01pages\x01")
	out.AddUTF8FontFromBytes(family, "", liberationsansregular.TTF)
	out.AddUTF8FontFromBytes(family, "B", liberationsansbold.TTF)
	out.SetTitle(basicPlane(printable(title)), true)
	out.SetCreator(creatorTitle, true)
	out.SetLineJoinStyle("round")
	return &Document{out: out, fonts: newFontSet(fontFolders)}
}

// AddPage starts a page of the given size.
func (d *Document) AddPage(size Point) {
	d.out.AddPageFormat("P", fpdf.SizeType{Wd: size.X, Ht: size.Y})
	d.sizes = append(d.sizes, size)
	d.page = len(d.sizes)
}

// EachPage calls draw on every finished page, to add what depends on their number.
func (d *Document) EachPage(draw func(page, pages int, size Point)) {
	for i, size := range d.sizes {
		d.page = i + 1
		d.out.SetPage(d.page)
		// The library measures from the top of the last page, whichever is current.
		d.out.TransformBegin()
		d.out.TransformTranslateY(d.sizes[len(d.sizes)-1].Y - size.Y)
		draw(d.page, len(d.sizes), size)
		d.out.TransformEnd()
	}
}

// Write finishes the document.
func (d *Document) Write(w io.Writer) error { return d.out.Output(w) }

// Fill paints a rectangle.
func (d *Document) Fill(area Rect, ink color.NRGBA) {
	d.out.SetFillColor(rgb(ink))
	d.out.Rect(area.X, area.Y, area.Width, area.Height, "F")
}

// Stroke draws a line through points.
func (d *Document) Stroke(pen Pen, points ...Point) {
	if len(points) < 2 {
		return
	}
	d.out.SetDrawColor(rgb(pen.Color))
	d.out.SetLineWidth(pen.Width)
	d.out.MoveTo(points[0].X, points[0].Y)
	for _, point := range points[1:] {
		d.out.LineTo(point.X, point.Y)
	}
	d.out.DrawPath("D")
}

// Clipped runs draw with everything outside area hidden.
func (d *Document) Clipped(area Rect, draw func()) {
	d.out.ClipRect(area.X, area.Y, area.Width, area.Height, false)
	draw()
	d.out.ClipEnd()
}

func rgb(ink color.NRGBA) (r, g, b int) { return int(ink.R), int(ink.G), int(ink.B) }
