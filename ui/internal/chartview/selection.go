package chartview

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"ecglens/app/chart"
	"ecglens/app/palette"
	"ecglens/ui/internal/parts"
)

// keyStep is how far an arrow key moves a corner, in Fyne units.
const keyStep = 8

// selection is a rectangle being chosen, from the anchor to the moving corner.
type selection struct {
	anchor, corner      fyne.Position
	dragging, extending bool
}

// ClearSelection hides the selected region.
func (c *Chart) ClearSelection() { c.frame.Hide() }

// Around returns the small region that a click at a point means, once the chart has been drawn.
func (c *Chart) Around(x, y float64) chart.Region {
	const reach = 6 // Fyne units
	at := c.PositionOf(x, y)
	left, top, _ := c.dataAt(at.SubtractXY(reach, reach))
	right, bottom, _ := c.dataAt(at.AddXY(reach, reach))
	return chart.Region{MinX: left, MaxX: right, MinY: bottom, MaxY: top}
}

// Tapped implements fyne.Tappable.
func (c *Chart) Tapped(event *fyne.PointEvent) {
	c.ClearSelection()
	if c.rendering == nil || c.OnTapped == nil {
		return
	}
	if x, y, inside := c.dataAt(event.Position); inside {
		c.OnTapped(x, y)
	}
}

// Dragged implements fyne.Draggable.
func (c *Chart) Dragged(event *fyne.DragEvent) {
	if c.OnSelected == nil || c.rendering == nil {
		return
	}
	if !c.selection.dragging {
		c.selection = selection{anchor: event.Position.Subtract(event.Dragged), dragging: true}
	}
	c.selection.corner = event.Position
	c.showFrame()
}

// DragEnd implements fyne.Draggable.
func (c *Chart) DragEnd() {
	if c.selection.dragging && c.rendering != nil {
		c.OnSelected(c.region())
	}
	c.selection.dragging = false
}

// Cursor implements desktop.Cursorable.
func (c *Chart) Cursor() desktop.Cursor {
	if c.OnSelected != nil || c.OnTapped != nil {
		return desktop.CrosshairCursor
	}
	return desktop.DefaultCursor
}

// FocusGained implements fyne.Focusable. It shows a frame that the arrow keys
// move, Shift and the arrows resize, and Enter selects.
func (c *Chart) FocusGained() {
	if c.rendering == nil || c.frame.Visible() || (c.OnSelected == nil && c.OnTapped == nil) {
		return
	}
	centre := fyne.NewPos(c.Size().Width/2, c.Size().Height/2)
	c.selection = selection{anchor: centre.SubtractXY(keyStep, keyStep), corner: centre.AddXY(keyStep, keyStep)}
	c.showFrame()
}

// FocusLost implements fyne.Focusable.
func (c *Chart) FocusLost() {
	c.selection.extending = false
	c.ClearSelection()
}

// TypedRune implements fyne.Focusable.
func (c *Chart) TypedRune(character rune) { parts.PassRune(c, character) }

// TypedKey implements fyne.Focusable.
func (c *Chart) TypedKey(event *fyne.KeyEvent) {
	if c.FocusGained(); c.rendering == nil || !c.frame.Visible() {
		parts.PassKey(c, event)
		return
	}
	steps := map[fyne.KeyName]fyne.Delta{
		fyne.KeyLeft: {DX: -keyStep}, fyne.KeyRight: {DX: keyStep}, fyne.KeyUp: {DY: -keyStep}, fyne.KeyDown: {DY: keyStep},
	}
	if step, ok := steps[event.Name]; ok {
		c.selection.corner = c.clamp(c.selection.corner.Add(step))
		if !c.selection.extending {
			c.selection.anchor = c.clamp(c.selection.anchor.Add(step))
		}
		c.showFrame()
	} else if event.Name == fyne.KeyReturn || event.Name == fyne.KeyEnter {
		if region := c.region(); c.OnSelected != nil {
			c.OnSelected(region)
		} else if c.OnTapped != nil {
			c.OnTapped((region.MinX+region.MaxX)/2, (region.MinY+region.MaxY)/2)
		}
	} else {
		parts.PassKey(c, event)
	}
}

// KeyDown implements desktop.Keyable.
func (c *Chart) KeyDown(event *fyne.KeyEvent) {
	c.selection.extending = c.selection.extending || isShift(event)
}

// KeyUp implements desktop.Keyable.
func (c *Chart) KeyUp(event *fyne.KeyEvent) {
	c.selection.extending = c.selection.extending && !isShift(event)
}

func isShift(event *fyne.KeyEvent) bool {
	return event.Name == desktop.KeyShiftLeft || event.Name == desktop.KeyShiftRight
}

func (c *Chart) clamp(position fyne.Position) fyne.Position {
	return fyne.NewPos(min(max(position.X, 0), c.Size().Width), min(max(position.Y, 0), c.Size().Height))
}

// region returns the selection in data coordinates, kept between the axes.
func (c *Chart) region() chart.Region {
	bounds := c.rendering.Bounds()
	x0, y0, _ := c.dataAt(c.selection.anchor)
	x1, y1, _ := c.dataAt(c.selection.corner)
	if c.SelectColumns {
		y0, y1 = bounds.MinY, bounds.MaxY
	}
	x0, x1 = min(max(x0, bounds.MinX), bounds.MaxX), min(max(x1, bounds.MinX), bounds.MaxX)
	y0, y1 = min(max(y0, bounds.MinY), bounds.MaxY), min(max(y1, bounds.MinY), bounds.MaxY)
	return chart.Region{MinX: min(x0, x1), MaxX: max(x0, x1), MinY: min(y0, y1), MaxY: max(y0, y1)}
}

func (c *Chart) showFrame() {
	region := c.region()
	topLeft, bottomRight := c.PositionOf(region.MinX, region.MaxY), c.PositionOf(region.MaxX, region.MinY)
	c.frame.FillColor, c.frame.StrokeColor = palette.Fade(Style().Accent, 0.15), theme.Color(theme.ColorNamePrimary)
	c.frame.StrokeWidth = 1
	c.frame.Move(topLeft)
	c.frame.Resize(fyne.NewSize(bottomRight.X-topLeft.X, bottomRight.Y-topLeft.Y))
	c.frame.Show()
	c.frame.Refresh()
}
