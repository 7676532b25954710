package learn

import (
	"fmt"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	fynetheme "fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
)

// questionSheet shows one question, and once it is answered the reason.
type questionSheet struct {
	quiz *quiz
	root fyne.CanvasObject

	progress        *parts.Text
	paper           *stripView
	answers         [signal.NumClasses]*parts.Button
	outcome, reason *widget.Label
	next            *parts.Button
}

func newQuestionSheet(q *quiz) *questionSheet {
	s := &questionSheet{
		quiz: q, progress: shrinking(parts.NewText("")), paper: newStripView(), outcome: newHeading(""), reason: parts.NewParagraph(""),
		next: parts.NewButton("Next (Enter)", fynetheme.NavigateNextIcon(), q.proceed),
	}
	s.outcome.SizeName, s.next.Importance = fynetheme.SizeNameSubHeadingText, widget.HighImportance
	s.paper.allLeads = true
	buttons := container.NewGridWithColumns(signal.NumClasses)
	for _, class := range signal.Classes() {
		s.answers[class] = parts.NewButton(class.String()+"  "+class.Description(), nil, func() { q.answer(class) })
		buttons.Add(s.answers[class])
	}
	header := parts.Row(s.progress, s.progress, parts.NewTool("End the quiz", fynetheme.MediaStopIcon(), q.stop))
	feedback := container.NewBorder(nil, nil, nil, container.NewCenter(s.next), container.NewVScroll(parts.Column(nil, s.outcome, s.reason)))
	lower := parts.NewBar(container.NewPadded(container.NewVBox(parts.Sized(0, 36, buttons), parts.Sized(0, 92, feedback))))
	s.root = parts.Column(s.paper.Container, header, s.paper.Container, lower)
	return s
}

func (s *questionSheet) show(index int) {
	run := s.quiz.run
	question, answered := run.Questions[index], index < len(run.Answers)
	origin, _, _ := strings.Cut(question.Origin, ":") // a file's name could give the answer away
	if answered {
		origin = question.Origin
	}
	s.progress.SetText(fmt.Sprintf("Question %d of %d, %d right so far. %s. Intervals in ms.",
		index+1, len(run.Questions), run.Right(run.Answers), origin))
	parts.SetEnabled(s.next, answered)
	for class, button := range s.answers {
		button.Icon, button.Importance = nil, widget.MediumImportance
		if answered && signal.Class(class) == question.Truth() {
			button.Icon, button.Importance = fynetheme.ConfirmIcon(), widget.HighImportance
		} else if answered && signal.Class(class) == run.Answers[index] {
			button.Icon = fynetheme.CancelIcon()
		}
		button.Refresh()
	}
	if answered {
		s.reveal(question, run.Answers[index])
		return
	}
	s.paper.show(learn.Strip{Specimen: question.Specimen}, labelRow{"", func(int) (signal.Class, bool) { return 0, false }})
	s.outcome.SetText("What is the beat under the question mark?")
	s.reason.SetText("Is it early? Is it wide? Does a P wave lead to it? Is it like its neighbours? Drag the paper to see more.")
}

func (s *questionSheet) reveal(question learn.Question, answer signal.Class) {
	s.paper.show(*question.Strip, knownLabels("", question.Strip))
	outcome := "Right: "
	if answer != question.Truth() {
		outcome = "Not " + answer.String() + ": "
	}
	s.outcome.SetText(fmt.Sprintf("%sit is %s. %s.", outcome, question.Truth(), question.Title))
	reason := fmt.Sprintf("%s\nMeasured: %s.", question.Reason, question.Measures)
	if !math.IsNaN(question.Measures.Likeness) {
		reason = strings.TrimSuffix(reason, ".") + " (1 is the usual beat's shape)."
	}
	if question.Model != nil {
		reason += " The model says " + describeAnswer(*question.Model) + "."
	}
	s.reason.SetText(reason)
}
