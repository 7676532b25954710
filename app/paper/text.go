package paper

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"sync"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// phases is the number of positions within a pixel at which a glyph is rendered, for even spacing.
const phases = 4

// Align says which part of a text lies at its x.
type Align int

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// TextStyle says how to draw text. Size is in device-independent units.
type TextStyle struct {
	Color color.NRGBA
	Size  float64
	Bold  bool
	Align Align
}

// Font is a typeface that keeps the glyphs it has rendered. It is safe for concurrent use.
type Font struct {
	source *opentype.Font
	mu     sync.Mutex
	glyphs map[glyphKey]*glyph
}

type glyphKey struct {
	character   rune
	size, phase int
}

type glyph struct {
	mask    *image.Alpha // placed relative to the pen
	advance float64
}

// NewFont reads a TrueType or OpenType file.
func NewFont(data []byte) (*Font, error) {
	source, err := opentype.Parse(data)
	if err != nil {
		return nil, err
	}
	return &Font{source: source, glyphs: map[glyphKey]*glyph{}}, nil
}

var goFonts = sync.OnceValues(func() (regular, bold *Font) {
	// Both are embedded, and a test shows that they parse.
	regular, _ = NewFont(goregular.TTF)
	bold, _ = NewFont(gobold.TTF)
	return regular, bold
})

func (f *Font) glyph(key glyphKey) *glyph {
	f.mu.Lock()
	defer f.mu.Unlock()
	if known, ok := f.glyphs[key]; ok {
		return known
	}
	made := &glyph{mask: &image.Alpha{}}
	if face, err := opentype.NewFace(f.source, &opentype.FaceOptions{Size: float64(key.size), DPI: 72}); err == nil {
		pen := fixed.Point26_6{X: fixed.Int26_6(key.phase * 64 / phases)}
		made = renderGlyph(face, pen, key.character)
	}
	f.glyphs[key] = made
	return made
}

func renderGlyph(face font.Face, pen fixed.Point26_6, character rune) *glyph {
	bounds, mask, corner, advance, _ := face.Glyph(pen, character)
	made := &glyph{mask: image.NewAlpha(bounds), advance: float64(advance) / 64}
	if mask != nil {
		draw.Draw(made.mask, bounds, mask, corner, draw.Src)
	}
	return made
}

func (s *Surface) font(bold bool) *Font {
	goRegular, goBold := goFonts()
	if bold {
		return cmp.Or(s.Bold, goBold)
	}
	return cmp.Or(s.Regular, goRegular)
}

// CanWrite reports whether the typeface has every character of text.
func (s *Surface) CanWrite(text string) bool {
	for _, character := range text {
		if index, err := s.font(false).source.GlyphIndex(nil, character); err != nil || index == 0 {
			return false
		}
	}
	return true
}

// TextWidth returns the width of text in pixels.
func (s *Surface) TextWidth(text string, style TextStyle) int {
	face, width := s.font(style.Bold), 0.0
	for _, character := range text {
		width += face.glyph(glyphKey{character: character, size: s.Px(style.Size)}).advance
	}
	return int(math.Ceil(width))
}

// Text draws one line whose capitals are centred on y, and returns the x of its right end.
func (s *Surface) Text(text string, x, y int, style TextStyle) int {
	const halfCapitalHeight = 0.36 // of the size
	if style.Align != Left {
		x -= s.TextWidth(text, style) * int(style.Align) / 2
	}
	face, pen, baseline := s.font(style.Bold), float64(x), y+s.Px(style.Size*halfCapitalHeight)
	for _, character := range text {
		whole := math.Floor(pen)
		g := face.glyph(glyphKey{character: character, size: s.Px(style.Size), phase: int((pen - whole) * phases)})
		s.stamp(g.mask, image.Pt(int(whole), baseline), style.Color)
		pen += g.advance
	}
	return int(math.Ceil(pen))
}

func (s *Surface) stamp(mask *image.Alpha, at image.Point, c color.NRGBA) {
	area, ink := mask.Rect.Add(at).Intersect(s.Bounds()), pack(c)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		row := s.row(area, y)
		for x, opacity := range mask.Pix[mask.PixOffset(area.Min.X-at.X, y-at.Y):][:area.Dx()] {
			if opacity != 0 {
				blend(row[4*x:], ink, uint32(opacity)*uint32(c.A)/255)
			}
		}
	}
}

// UprightText draws one line that reads from bottom to top, centred on x and y.
func (s *Surface) UprightText(text string, x, y int, style TextStyle) {
	// White on black gives each pixel's coverage, which is then turned.
	flat, ink := Surface{Regular: s.Regular, Bold: s.Bold}, pack(style.Color)
	width, height := s.TextWidth(text, style), s.Px(2*style.Size)
	flat.Resize(width, height, s.Scale)
	style.Color, style.Align = color.NRGBA{R: 255, G: 255, B: 255, A: 255}, Left
	flat.Text(text, 0, height/2, style)
	for row := range height {
		for column := range width {
			if at := image.Pt(x-height/2+row, y+width/2-column); at.In(s.Bounds()) {
				blend(s.Image.Pix[s.Image.PixOffset(at.X, at.Y):], ink, uint32(flat.Image.RGBAAt(column, row).R))
			}
		}
	}
}
