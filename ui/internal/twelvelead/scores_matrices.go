package twelvelead

import (
	"image"

	"fyne.io/fyne/v2"

	"ecglens/app/diagnose"
	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/words"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

const matricesPerRow = 5

// matrixCell is a place in a label's matrix: row 1 bears the label, and column 1 was found positive.
type matrixCell struct {
	label, row, column int
}

// cellAt counts through the cells in reading order, matrix after matrix.
func cellAt(index int) matrixCell { return matrixCell{index / 4, index / 2 % 2, index % 2} }

// matrices draws a confusion matrix a label. A click or the arrow keys choose a cell.
type matrices struct {
	trace.Sheet
	parts.Focus
	evaluation *diagnose.Evaluation
	chosen     int // a cellAt index, or -1
	onChosen   func(matrixCell)
}

func newMatrices(onChosen func(matrixCell)) *matrices {
	m := &matrices{onChosen: onChosen}
	m.Owner = m
	m.Init(m, m.draw)
	m.Least = fyne.NewSize(400, 150)
	return m
}

func (m *matrices) set(evaluation *diagnose.Evaluation) {
	m.evaluation, m.chosen = evaluation, -1
	m.Refresh()
}

func (m *matrices) cells() int { return 4 * len(m.evaluation.Labels) }

func (m *matrices) choose(index int) {
	if index >= 0 && index < m.cells() {
		m.chosen = index
		m.Refresh()
		m.onChosen(cellAt(index))
	}
}

// Tapped implements fyne.Tappable.
func (m *matrices) Tapped(event *fyne.PointEvent) {
	m.TakeFocus()
	x, y := m.Pixel(event.Position)
	for index := range m.cells() {
		if image.Pt(int(x), int(y)).In(m.area(m.Surface(), cellAt(index))) {
			m.choose(index)
		}
	}
}

// TypedKey implements fyne.Focusable.
func (m *matrices) TypedKey(event *fyne.KeyEvent) {
	// From a right-hand cell, the cell to its right lies three on, in the next matrix.
	column := max(m.chosen, 0) % 2
	target, ok := map[fyne.KeyName]int{
		fyne.KeyLeft: m.chosen - 3 + 2*column, fyne.KeyRight: m.chosen + 1 + 2*column, fyne.KeyUp: m.chosen &^ 2, fyne.KeyDown: m.chosen | 2,
	}[event.Name]
	switch {
	case !ok:
		m.Focus.TypedKey(event)
	case m.chosen < 0:
		m.choose(0)
	default:
		m.choose(target)
	}
}

func (m *matrices) area(s *paper.Surface, cell matrixCell) image.Rectangle {
	rows, caption := (len(m.evaluation.Labels)+matricesPerRow-1)/matricesPerRow, s.Px(22)
	tile := image.Pt(s.Bounds().Dx()/matricesPerRow, min((s.Bounds().Dy()-caption)/rows, s.Px(130)))
	margin := image.Pt(s.Px(28), s.Px(34))
	size := tile.Sub(margin).Sub(image.Pt(s.Px(6), s.Px(4))).Div(2)
	corner := margin.Add(image.Pt(cell.label%matricesPerRow*tile.X+cell.column*size.X, caption+cell.label/matricesPerRow*tile.Y+cell.row*size.Y))
	return image.Rectangle{Min: corner, Max: corner.Add(size)}
}

func (m *matrices) draw(s *paper.Surface) {
	scheme := theme.Scheme()
	s.Fill(s.Bounds(), scheme.Background)
	if m.cells() == 0 {
		return
	}
	muted := paper.TextStyle{Color: scheme.Muted, Size: 12}
	s.Text("Confusion matrices: a row the reference, a column the model", s.Px(8), s.Px(11), muted)
	muted.Size, muted.Align = 11, paper.Centre
	answers := [2]string{"no", "yes"}
	for index := range m.cells() {
		cell := cellAt(index)
		area, counts := m.area(s, cell), m.evaluation.Labels[cell.label].Matrix[cell.row]
		middle, ink := area.Min.Add(area.Max).Div(2), scheme.Accent
		if cell.row != cell.column {
			ink = scheme.Warning
		}
		s.Fill(area.Inset(1), palette.Fade(ink, 0.06+0.4*float64(counts[cell.column])/float64(max(counts[0]+counts[1], 1))))
		s.Text(words.Count(counts[cell.column]), middle.X, middle.Y, paper.TextStyle{Color: scheme.Text, Size: 12, Align: paper.Centre})
		if index == m.chosen {
			s.Frame(area, scheme.Text)
		}
		if cell.row == 0 {
			s.Text(answers[cell.column], middle.X, area.Min.Y-s.Px(8), muted)
		}
		if cell.column == 0 {
			s.Text(answers[cell.row], area.Min.X-s.Px(12), middle.Y, muted)
		}
		if index%4 == 0 {
			heading := paper.TextStyle{Color: scheme.Text, Size: 12, Bold: true, Align: paper.Centre}
			s.Text(m.evaluation.Card.Classes[cell.label], area.Max.X, area.Min.Y-s.Px(23), heading)
		}
	}
	if m.HasFocus() {
		s.Frame(s.Bounds(), scheme.Accent)
	}
}
