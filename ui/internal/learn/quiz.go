package learn

import (
	"context"
	"math/rand/v2"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"ecglens/app/learn"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
	"ecglens/ui/internal/workspace"
)

var quizLengths = []int{10, 20, 40}

// quiz is the page on which a student labels beats. It shows its start, a question or its results.
type quiz struct {
	view   *view
	worker worker
	root   *fyne.Container

	start             fyne.CanvasObject
	onAtlas, onRecord *parts.Button
	recordHint        *parts.Text
	question          *questionSheet
	results           *resultSheet

	length int
	run    *learn.Quiz    // nil before the start
	record *signal.Record // that the questions read, if they are on the open recording
	// queue holds the questions still to be shown, the one on display first. When it is empty the results show.
	queue []int
}

func newQuiz(v *view) *quiz {
	q := &quiz{view: v, worker: worker{ws: v.ws}, length: quizLengths[0], recordHint: parts.NewCaption("")}
	q.question, q.results = newQuestionSheet(q), newResultSheet(q)
	q.onAtlas = parts.NewButton("Quiz on the atlas", nil, func() { q.begin(false) })
	q.onAtlas.Importance = widget.HighImportance
	q.onRecord = parts.NewButton("Quiz on the open recording", nil, func() { q.begin(true) })
	var titles []string
	for _, length := range quizLengths {
		titles = append(titles, words.Plural(length, "question"))
	}
	lengths := parts.NewSelect(titles[len(titles)-1], titles, func(i int) { q.length = quizLengths[i] })
	lengths.Display(titles[0])
	q.recordHint.Align = fyne.TextAlignCenter
	q.start = parts.NewEmpty("Label the marked beats",
		"Answer with the keys N, S, V, F and Q. You get the reason at once, and at the end your confusion matrix beside the model's.",
		container.NewVBox(container.NewCenter(container.NewHBox(lengths, q.onAtlas, q.onRecord)), q.recordHint))
	q.root = container.NewStack(q.start)
	return q
}

func (q *quiz) content() fyne.CanvasObject { return q.root }

func (q *quiz) update() {
	snapshot := q.view.ws.Snapshot()
	annotated := snapshot != nil && len(snapshot.Reference) > 0
	parts.SetEnabled(q.onRecord, annotated)
	if annotated {
		q.recordHint.SetText(snapshot.Record.Name + " has " + words.Plural(len(snapshot.Reference), "reference label") + ".")
	} else {
		q.recordHint.SetText("A recording needs reference labels for this. File > PhysioNet has 48 that do.")
	}
	if q.record != nil && q.record != snapshot.Record {
		q.reset()
		q.view.ws.Say("The quiz ended when its recording was closed.")
	}
}

func (q *quiz) reset() {
	q.worker.stop()
	q.run, q.record, q.queue = nil, nil, nil
	q.show()
}

func (q *quiz) begin(onRecord bool) {
	ws, lessons := q.view.ws, q.view.lessons
	snapshot, options := ws.Snapshot(), learn.QuizOptions{Length: q.length, Seed: rand.Uint64(), Model: ws.Model()}
	if q.record = nil; onRecord {
		q.record = snapshot.Record
	}
	var run *learn.Quiz
	q.worker.replace("Preparing the quiz", func(ctx context.Context, progress func(float64)) (err error) {
		if options.Progress = progress; onRecord {
			run, err = learn.RecordQuiz(ctx, snapshot.Channel(), snapshot.Annotations, options)
		} else {
			run, err = learn.AtlasQuiz(ctx, lessons, options)
		}
		return err
	}, func(err error) {
		if ws.ShowError(err); err != nil {
			q.record = nil
			return
		}
		q.run, q.queue = run, nil
		for i := range run.Questions {
			q.queue = append(q.queue, i)
		}
		q.results.prepare(options.Model, q.record)
		q.show()
	})
}

// asking reports whether the question on display is still open.
func (q *quiz) asking() bool { return len(q.queue) > 0 && q.queue[0] == len(q.run.Answers) }

func (q *quiz) answer(class signal.Class) {
	if q.asking() {
		q.run.Answer(class)
		q.show()
	}
}

// proceed starts a quiz, or leaves an answered question.
func (q *quiz) proceed() {
	if q.run == nil {
		q.begin(false)
	} else {
		q.step(1)
	}
}

func (q *quiz) step(direction int) {
	if direction > 0 && len(q.queue) > 0 && !q.asking() {
		q.revisit(q.queue[1:])
	}
}

// revisit shows some questions in turn, and then the results.
func (q *quiz) revisit(questions []int) {
	q.queue = questions
	q.show()
}

// stop goes to the results of the questions answered so far.
func (q *quiz) stop() {
	if len(q.run.Answers) == 0 {
		q.reset()
	} else {
		q.revisit(nil)
	}
}

func (q *quiz) show() {
	if q.view.front == quizPage {
		q.view.ws.Window.Canvas().Unfocus() // or Enter would press the last button again
	}
	switch {
	case q.run == nil:
		showOnly(q.root, q.start)
	case len(q.queue) > 0:
		showOnly(q.root, q.question.root)
		q.question.show(q.queue[0])
	default:
		showOnly(q.root, q.results.root)
		q.results.show()
	}
	q.view.ws.Notify(workspace.StatusChanged)
}
