package templates

import (
	"image"
	"math"

	"fyne.io/fyne/v2"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

// Lengths in device-independent units.
const tileGap, scrollBarWidth = 6, 10

// grid shows tiles in rows, with a cursor and a selection. It draws only those
// in sight, so a million cost no more than a screenful.
type grid struct {
	trace.Sheet
	parts.Focus
	// tile is the least size of a tile; they grow to fill the space.
	tile     fyne.Size
	drawTile func(surface *paper.Surface, area image.Rectangle, index int)
	// onMoved hears of the user's moves of the cursor or selection, and onOpened of a double click.
	onMoved, onOpened func()

	selection
	firstRow int
	pointer  pointer
}

func newGrid(tile fyne.Size, drawTile func(*paper.Surface, image.Rectangle, int)) *grid {
	g := &grid{tile: tile, drawTile: drawTile}
	g.Owner, g.Least = g, tile
	g.Init(g, g.draw)
	return g
}

// geometry is the grid's layout at its present size, in pixels.
type geometry struct {
	columns, rows int // in sight
	allRows       int
	step          image.Point // from one tile to the next
	gap           int
	bar           image.Rectangle // the scroll bar's track
}

func (g *grid) geometry(surface *paper.Surface) geometry {
	size, gap := surface.Bounds().Size(), surface.Px(tileGap)
	l := geometry{gap: gap, bar: image.Rect(size.X-surface.Px(scrollBarWidth), gap, size.X-surface.Px(3), size.Y-gap)}
	width, height := l.bar.Min.X-gap, size.Y-gap
	l.columns = max(1, width/(surface.Px(float64(g.tile.Width))+gap))
	l.rows = max(1, height/(surface.Px(float64(g.tile.Height))+gap))
	// A few tiles take the room that many would.
	for l.columns > 4 && (l.columns-1)*l.rows >= g.count && width/(l.columns-1) < 2*surface.Px(float64(g.tile.Width)) {
		l.columns--
	}
	l.allRows = (g.count + l.columns - 1) / l.columns
	l.step = image.Pt(max(1, width/l.columns), max(1, height/max(min(l.rows, l.allRows), min(l.rows, 2))))
	return l
}

func (g *grid) draw(surface *paper.Surface) {
	scheme, l := theme.Scheme(), g.geometry(surface)
	surface.Fill(surface.Bounds(), scheme.Background)
	g.scrollTo(g.firstRow, l)
	first := g.firstRow * l.columns
	for index := first; index < min(first+l.rows*l.columns, g.count); index++ {
		corner := image.Pt((index-first)%l.columns*l.step.X, (index-first)/l.columns*l.step.Y)
		area := image.Rectangle{Min: corner.Add(image.Pt(l.gap, l.gap)), Max: corner.Add(l.step)}
		g.drawTile(surface, area, index)
		surface.Frame(area, scheme.Rule)
		if g.has(index) {
			surface.Fill(area, palette.Fade(scheme.Accent, 0.1))
			surface.Frame(area, scheme.Accent)
		}
		if index == g.cursor {
			surface.Frame(area.Inset(-surface.Px(1)), scheme.Accent)
		}
		if index == g.cursor && g.HasFocus() {
			surface.Frame(area.Inset(-surface.Px(2)), scheme.Accent)
		}
	}
	if l.allRows > l.rows {
		thumb := l.bar
		length := max(surface.Px(24), l.bar.Dy()*l.rows/l.allRows)
		thumb.Min.Y += (l.bar.Dy() - length) * g.firstRow / (l.allRows - l.rows)
		thumb.Max.Y = thumb.Min.Y + length
		surface.Fill(l.bar, scheme.Panel)
		surface.Fill(thumb, scheme.Muted)
	}
}

func (g *grid) scrollTo(row int, l geometry) { g.firstRow = max(0, min(row, l.allRows-l.rows)) }

// reveal scrolls as little as shows the cursor, and redraws.
func (g *grid) reveal() {
	l := g.geometry(g.Surface())
	row := g.cursor / l.columns
	g.scrollTo(min(max(g.firstRow, row-l.rows+1), row), l)
	g.Refresh()
}

// indexAt returns the tile at a position, counting on past the edges, and whether there is one.
func (g *grid) indexAt(position fyne.Position) (int, bool) {
	l := g.geometry(g.Surface())
	x, y := g.Pixel(position)
	column, row := int(math.Floor(x/float64(l.step.X))), g.firstRow+int(math.Floor(y/float64(l.step.Y)))
	index := row*l.columns + min(max(column, 0), l.columns-1)
	return index, index >= 0 && index < g.count && column < l.columns
}

func (g *grid) moved() {
	g.reveal()
	g.onMoved()
}
