package pdf

import (
	"fmt"
	"image/color"
	"iter"
	"strings"
	"unicode"
	"unicode/utf16"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
)

// boxAdvance is the width of the box that stands for a character no font has, in thousandths of the type size.
const boxAdvance = 800

// Align says which part of a text lies at its x.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Font says how to draw text.
type Font struct {
	Size  float64 // points
	Bold  bool
	Color color.NRGBA
}

// LineHeight returns the distance between two lines.
func (f Font) LineHeight() float64 { return 1.35 * f.Size / pointsPerMM }

// Text draws one line whose baseline passes through at.
func (d *Document) Text(text string, at Point, font Font, align Align) {
	at.X -= float64(align) * d.Width(text, font)
	d.out.SetTextColor(rgb(font.Color))
	d.out.SetFillColor(rgb(font.Color))
	for run, embedded := range d.runs(text) {
		if embedded {
			d.out.Text(at.X, at.Y, run)
		} else {
			d.drawOutlines(run, at, font)
		}
		at.X += d.runWidth(run, embedded, font)
	}
}

// Width returns the width of one line.
func (d *Document) Width(text string, font Font) (width float64) {
	style := ""
	if font.Bold {
		style = "B"
	}
	d.out.SetFont(family, style, font.Size)
	for run, embedded := range d.runs(text) {
		width += d.runWidth(run, embedded, font)
	}
	return width
}

// runs splits text where it passes into or out of the embedded font.
func (d *Document) runs(text string) iter.Seq2[string, bool] {
	text = printable(text)
	d.fonts.seek(text)
	return func(yield func(string, bool) bool) {
		start, embedded := 0, true
		for i, r := range text {
			if d.fonts.embeds(r) != embedded {
				if i > start && !yield(text[start:i], embedded) {
					return
				}
				start, embedded = i, !embedded
			}
			d.fonts.unshaped = d.fonts.unshaped || needsShaping(r)
		}
		if start < len(text) {
			yield(text[start:], embedded)
		}
	}
}

func (d *Document) runWidth(run string, embedded bool, font Font) (width float64) {
	if embedded {
		return d.out.GetStringWidth(run)
	}
	for _, r := range run {
		if shape := d.fonts.glyphs[r]; shape != nil {
			width += shape.advance
		} else {
			width += boxAdvance
		}
	}
	return width / 1000 * font.Size / pointsPerMM
}

// drawOutlines paints characters as shapes, under invisible text that keeps them searchable.
func (d *Document) drawOutlines(run string, at Point, font Font) {
	var actual strings.Builder
	for _, unit := range utf16.Encode([]rune(run)) {
		fmt.Fprintf(&actual, "%04X", unit)
	}
	hidden := basicPlane(run)
	stretch := 100 * d.runWidth(run, false, font) / max(d.out.GetStringWidth(hidden), 0.01)
	d.out.RawWriteStr(fmt.Sprintf("q 3 Tr %.1f Tz /Span <</ActualText <FEFF%s>>> BDC", stretch, actual.String()))
	d.out.Text(at.X, at.Y, hidden)
	d.out.RawWriteStr("EMC Q")

	unit := font.Size / pointsPerMM / 1000
	for _, r := range run {
		if shape := d.fonts.glyphs[r]; shape != nil {
			d.fillGlyph(shape, at, unit)
		} else {
			d.out.SetDrawColor(rgb(font.Color))
			d.out.SetLineWidth(50 * unit)
			d.out.Rect(at.X+100*unit, at.Y-700*unit, (boxAdvance-200)*unit, 700*unit, "D")
		}
		at.X += d.runWidth(string(r), false, font)
	}
}

func (d *Document) fillGlyph(shape *glyph, origin Point, unit float64) {
	var pen Point
	for _, segment := range shape.outline {
		var p [3]Point
		for i, argument := range segment.Args {
			p[i] = Point{origin.X + float64(argument.X)/64*unit, origin.Y + float64(argument.Y)/64*unit}
		}
		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			pen = p[0]
			d.out.MoveTo(pen.X, pen.Y)
		case sfnt.SegmentOpLineTo:
			pen = p[0]
			d.out.LineTo(pen.X, pen.Y)
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			d.out.CurveBezierCubicTo((pen.X+2*p[0].X)/3, (pen.Y+2*p[0].Y)/3, (p[1].X+2*p[0].X)/3, (p[1].Y+2*p[0].Y)/3, p[1].X, p[1].Y)
			pen = p[1]
		case sfnt.SegmentOpCubeTo:
			d.out.CurveBezierCubicTo(p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y)
			pen = p[2]
		}
	}
	d.out.DrawPath("F")
}

// printable composes accents, makes all white space plain, and drops what has no shape.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return r
	}, norm.NFC.String(text))
}

// basicPlane replaces the characters that the PDF library cannot encode.
func basicPlane(text string) string {
	return strings.Map(func(r rune) rune { return min(r, unicode.ReplacementChar) }, text)
}
