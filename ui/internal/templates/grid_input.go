package templates

import (
	"time"

	"fyne.io/fyne/v2"

	"ecglens/ui/internal/parts"
)

// doubleClick is timed here, because Fyne holds back every click of a widget that takes double ones.
const doubleClick = 400 * time.Millisecond

type pointer struct {
	lastClick           time.Time
	dragging, scrolling bool
	wheel               float32 // not yet turned into rows
}

// Tapped implements fyne.Tappable.
func (g *grid) Tapped(event *fyne.PointEvent) {
	g.TakeFocus()
	index, ok := g.indexAt(event.Position)
	switch {
	case g.onScrollBar(event.Position):
		g.dragScrollBar(event.Position)
		return
	case !ok:
		return
	case parts.Held(fyne.KeyModifierShortcutDefault):
		g.toggle(index, true)
	case parts.Held(fyne.KeyModifierShift):
		g.moveTo(index, true)
	case index == g.cursor && time.Since(g.pointer.lastClick) < doubleClick:
		g.onOpened()
		return
	default:
		g.reset(g.count, index)
		g.pointer.lastClick = time.Now()
	}
	g.moved()
}

// Dragged implements fyne.Draggable: it selects a range, or moves the scroll bar.
func (g *grid) Dragged(event *fyne.DragEvent) {
	if !g.pointer.dragging {
		g.TakeFocus()
		start := event.Position.Subtract(event.Dragged)
		g.pointer.dragging, g.pointer.scrolling = true, g.onScrollBar(start)
		if index, _ := g.indexAt(start); !g.pointer.scrolling {
			g.reset(g.count, index)
		}
	}
	if g.pointer.scrolling {
		g.dragScrollBar(event.Position)
		return
	}
	index, _ := g.indexAt(event.Position)
	g.moveTo(index, true)
	g.moved()
}

// DragEnd implements fyne.Draggable.
func (g *grid) DragEnd() { g.pointer.dragging = false }

func (g *grid) onScrollBar(position fyne.Position) bool {
	x, _ := g.Pixel(position)
	return int(x) >= g.geometry(g.Surface()).bar.Min.X
}

func (g *grid) dragScrollBar(position fyne.Position) {
	l := g.geometry(g.Surface())
	g.scrollTo(int(position.Y/g.Size().Height*float32(l.allRows-l.rows+1)), l)
	g.Refresh()
}

// Scrolled implements fyne.Scrollable.
func (g *grid) Scrolled(event *fyne.ScrollEvent) {
	const unitsPerRow = 25 // one notch of a wheel
	g.pointer.wheel -= event.Scrolled.DY
	rows := int(g.pointer.wheel / unitsPerRow)
	g.pointer.wheel -= float32(rows * unitsPerRow)
	g.scrollTo(g.firstRow+rows, g.geometry(g.Surface()))
	g.Refresh()
}

// TypedKey implements fyne.Focusable.
func (g *grid) TypedKey(event *fyne.KeyEvent) {
	l := g.geometry(g.Surface())
	steps := map[fyne.KeyName]int{
		fyne.KeyLeft: -1, fyne.KeyRight: 1, fyne.KeyUp: -l.columns, fyne.KeyDown: l.columns,
		fyne.KeyPageUp: -l.columns * l.rows, fyne.KeyPageDown: l.columns * l.rows, fyne.KeyHome: -g.count, fyne.KeyEnd: g.count,
	}
	step, isMove := steps[event.Name]
	switch {
	case isMove:
		g.moveTo(g.cursor+step, parts.Held(fyne.KeyModifierShift))
		g.moved()
	case event.Name == fyne.KeySpace && g.count > 0:
		g.toggle(g.cursor, false)
		g.moved()
	case parts.IsEnter(event):
		g.onOpened()
	default:
		g.Focus.TypedKey(event)
	}
}

// selectAll selects every tile, and leaves the view at the first.
func (g *grid) selectAll() {
	g.reset(g.count, g.count-1)
	g.moveTo(0, true)
	g.moved()
}
