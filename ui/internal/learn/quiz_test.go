package learn

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"ecglens/inference/ort/orttest"
	"ecglens/signal"
	"ecglens/ui/internal/matrix"
)

func TestAQuizFromStartToResults(t *testing.T) {
	orttest.Require(t)
	c := newClass(t)
	c.typeKeys("6")
	c.press(fyne.KeyReturn)
	q := c.quiz
	for i, question := range q.run.Questions {
		c.press(fyne.KeyReturn) // does not skip an open question
		paper := q.question.paper
		if _, shown := paper.rows[0].class(question.Index); shown || paper.strip.Marks != nil || q.queue[0] != i {
			t.Fatalf("question %d gives its answer away, or is not on display", i)
		}
		c.typeKeys("vn") // only the first answer counts
		if right := strings.HasPrefix(q.question.outcome.Text, "Right"); right != (question.Truth() == signal.V) || !strings.Contains(q.question.reason.Text, question.Reason) {
			t.Errorf("V for a %s beat gives %q: %q", question.Truth(), q.question.outcome.Text, q.question.reason.Text)
		}
		c.press(fyne.KeyReturn)
	}
	student := q.results.student
	if student.title.Text != "You: 3 of 10 right" || len(q.results.model.answers) != 10 {
		t.Errorf("the results are %q and %q", student.title.Text, q.results.model.title.Text)
	}
	test.TapAt(student.matrix, student.matrix.Centre(matrix.Cell{Reference: signal.S, Found: signal.V}))
	if len(q.queue) != 2 || !strings.HasPrefix(q.question.outcome.Text, "Not V: it is S") {
		t.Errorf("the cell leads to questions %v: %q", q.queue, q.question.outcome.Text)
	}
}

func TestAQuizOnARecordingEndsWhenAnotherOpens(t *testing.T) {
	c := newClass(t)
	c.openPVCs(t, "3")
	c.typeKeys("6")
	test.Tap(c.quiz.onRecord)
	if c.Settle(); !c.quiz.asking() {
		t.Fatal("the quiz did not start")
	}
	c.openDemo()
	if c.Settle(); c.quiz.run != nil || !c.quiz.onRecord.Disabled() {
		t.Error("the quiz outlived its recording, or the demo passes for annotated")
	}
}
