package twelvelead

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/diagnose"
	"ecglens/app/words"
	"ecglens/ui/internal/chartview"
	"ecglens/ui/internal/parts"
)

// Scores shows a diagnosis model's evaluation: the overall measures, ROC curves,
// and a row and a confusion matrix a label. A cell of a matrix lists its records.
type Scores struct {
	widget.BaseWidget
	// OnOpen hears of a listed record that the user wants to see. It may be nil.
	OnOpen func(path string)

	evaluation *diagnose.Evaluation
	paths      []string // behind the chosen cell

	title, listTitle *parts.Text
	figures          *fyne.Container
	notes            *widget.Label
	roc              *chartview.Chart
	labels, records  *parts.Table
	matrices         *matrices
}

// NewScores returns a widget that shows nothing until Set.
func NewScores() *Scores {
	s := &Scores{title: parts.NewHeading(""), listTitle: parts.NewCaption(""), figures: container.NewHBox(), notes: parts.NewParagraph("")}
	s.title.Shrink, s.listTitle.Shrink = true, true
	s.notes.SizeName = fynetheme.SizeNameCaptionText
	s.roc, s.matrices = chartview.New(s.plotROC), newMatrices(s.list)
	columns := []parts.TableColumn{{Title: "Label", Width: 1}, {Title: "Finding", Width: 3}}
	for _, title := range []string{"Records", "Precision", "Recall", "F1", "AUC"} {
		columns = append(columns, parts.TableColumn{Title: title, Width: 1.1, Align: fyne.TextAlignTrailing})
	}
	s.labels = parts.NewTable(columns, func() int { return len(s.evaluation.Labels) }, s.labelRow)
	s.labels.OnSelected = func(int) { s.roc.Refresh() }
	s.records = parts.NewTable([]parts.TableColumn{{Width: 1}}, func() int { return len(s.paths) },
		func(i int) []parts.Cell { return []parts.Cell{{Text: filepath.Base(s.paths[i])}} })
	s.records.OnActivated = func(i int) {
		if s.OnOpen != nil {
			s.OnOpen(s.paths[i])
		}
	}
	s.ExtendBaseWidget(s)
	s.Set(nil)
	return s
}

// CreateRenderer implements fyne.Widget.
func (s *Scores) CreateRenderer() fyne.WidgetRenderer {
	middle := container.NewGridWithRows(2, s.labels, s.matrices)
	list := parts.Sized(190, 0, parts.Column(s.records, s.listTitle, s.records))
	body := parts.Row(middle, parts.Sized(420, 0, s.roc), widget.NewSeparator(), middle, widget.NewSeparator(), list)
	notes := parts.Sized(0, 62, container.NewVScroll(s.notes))
	return widget.NewSimpleRenderer(parts.Column(body, parts.NewBar(parts.Column(nil, s.title, s.figures)), body, widget.NewSeparator(), notes))
}

// Set shows a result of diagnose.Evaluate or diagnose.CardEvaluation, or nothing for nil.
func (s *Scores) Set(evaluation *diagnose.Evaluation) {
	s.evaluation, s.paths, s.figures.Objects = &diagnose.Evaluation{}, nil, nil
	s.title.Text, s.listTitle.Text, s.notes.Text = "", "", ""
	if evaluation != nil {
		s.evaluation = evaluation
		s.describe()
	}
	s.matrices.set(s.evaluation)
	s.labels.Highlight(-1)
	s.records.Highlight(-1)
	s.Refresh()
}

func (s *Scores) describe() {
	e := s.evaluation
	s.title.Text = fmt.Sprintf("%s on %s: %s", e.Card.ID, e.Description, words.Plural(e.Records, "record"))
	for _, figure := range e.Figures() {
		s.figures.Add(parts.Row(nil, parts.NewText(figure.Title), parts.NewHeading(fmt.Sprintf("%.3f", figure.Value))))
	}
	notes := slices.Concat(e.Notes, e.Card.Limits)
	if len(e.Skipped) > 0 {
		notes = append(notes, fmt.Sprintf("%s could not be scored, such as %s.", words.Plural(len(e.Skipped), "record"), e.Skipped[0]))
	}
	s.notes.Text = strings.Join(notes, " ")
	if e.Paths != nil {
		s.listTitle.Text = "Click a cell to list its records"
	}
}

func (s *Scores) labelRow(index int) []parts.Cell {
	code, label := s.evaluation.Card.Classes[index], s.evaluation.Labels[index]
	cells := []parts.Cell{{Text: code, Color: labelColour(index, chartview.Style()), Bold: true}, {Text: diagnose.Title(code)}, {Text: words.Count(label.Matrix.Positives())}}
	for _, value := range []float64{label.Matrix.Precision(), label.Matrix.Recall(), label.Matrix.F1(), label.AUC} {
		text := fmt.Sprintf("%.3f", value)
		if label.Matrix.Positives() == 0 {
			text = "–"
		}
		cells = append(cells, parts.Cell{Text: text})
	}
	return cells
}

func (s *Scores) list(cell matrixCell) {
	s.paths = s.evaluation.Behind(cell.label, cell.row == 1, cell.column == 1)
	if s.evaluation.Paths != nil {
		outcome := [2][2]string{{"rightly not found", "wrongly found"}, {"missed", "found"}}[cell.row][cell.column]
		s.listTitle.SetText(fmt.Sprintf("%s %s: %s", s.evaluation.Card.Classes[cell.label], outcome, words.Count(len(s.paths))))
	}
	s.records.Highlight(-1)
	s.labels.Highlight(cell.label)
	s.roc.Refresh()
}
