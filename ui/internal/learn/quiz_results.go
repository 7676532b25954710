package learn

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/inference"
	"ecglens/signal"
	"ecglens/ui/internal/matrix"
	"ecglens/ui/internal/parts"
)

// resultSheet sets the student's confusion matrix beside the model's.
type resultSheet struct {
	quiz           *quiz
	root           fyne.CanvasObject
	student, model scoreCard
	note           *widget.Label
}

// scoreCard is one contestant's result.
type scoreCard struct {
	*fyne.Container
	title   *widget.Label
	matrix  *matrix.Matrix
	answers []signal.Class
}

func newResultSheet(q *quiz) *resultSheet {
	s := &resultSheet{quiz: q, note: parts.NewParagraph("")}
	for card, columnTitle := range map[*scoreCard]string{&s.student: "Your answer", &s.model: "The model's answer"} {
		card.title, card.matrix = newHeading(""), matrix.New()
		card.title.Alignment, card.title.SizeName = fyne.TextAlignCenter, fynetheme.SizeNameSubHeadingText
		card.matrix.RowTitle, card.matrix.ColumnTitle = "Truth", columnTitle
		card.matrix.OnChosen = func(cell matrix.Cell) { q.revisit(q.run.Matching(card.answers, cell.Reference, cell.Found)) }
		card.Container = parts.Column(card.matrix, card.title, card.matrix)
	}
	again := parts.NewButton("New quiz", fynetheme.ViewRefreshIcon(), q.reset)
	again.Importance = widget.HighImportance
	cards := container.NewPadded(container.NewGridWithColumns(2, s.student.Container, s.model.Container))
	footer := parts.NewBar(container.NewPadded(container.NewBorder(nil, nil, nil, container.NewCenter(again), s.note)))
	s.root = parts.Column(cards, cards, footer)
	return s
}

// prepare notes what the model's score is worth. The record is nil for a quiz on the atlas.
func (s *resultSheet) prepare(model *inference.Model, record *signal.Record) {
	note := "Click a cell to see its beats again. Se is the share of a class that was found, +P the share of an answer that was right, and F1 combines them."
	switch {
	case model == nil:
		note += "\nNo model is loaded, so there is no second matrix."
	case record == nil:
		note += "\nModel " + model.Card.ID + " saw one lead. Its score on synthetic strips says little about its accuracy on patients."
	case model.Card.TrainedOnRecord(record):
		note += "\nModel " + model.Card.ID + " was trained on this record, so its score flatters it."
	default:
		note += "\nModel " + model.Card.ID + " saw one lead, with the beats at their reference positions."
	}
	s.note.SetText(note)
}

func (s *resultSheet) show() {
	run := s.quiz.run
	fill := func(card *scoreCard, who string, answers []signal.Class) {
		card.answers = answers
		card.title.SetText(fmt.Sprintf("%s: %d of %d right", who, run.Right(answers), len(answers)))
		card.matrix.Set(run.Confusion(answers))
	}
	fill(&s.student, "You", run.Answers)
	fill(&s.model, "The model", run.ModelAnswers())
	parts.SetVisible(s.model.Container, run.HasModel())
}
