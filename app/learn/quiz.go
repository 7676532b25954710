package learn

import (
	"context"

	"ecglens/inference"
	"ecglens/inference/score"
	"ecglens/signal"
)

// Question is a beat to label. The Specimen's beats have their true classes.
type Question struct {
	*Strip
	// Title names what the beat is, and Reason says how to tell. Both give the answer away.
	Title, Reason string
	Measures      Measures
	// Model is the model's answer for the beat at its true position, or nil.
	Model *signal.Beat
}

// Truth returns the right answer.
func (q Question) Truth() signal.Class { return q.Beat().Class }

// Quiz is a student's way through some questions.
type Quiz struct {
	Questions []Question
	Answers   []signal.Class // to the first so many
}

// newQuiz measures each question's beat, and has the model answer it if there is one.
func newQuiz(ctx context.Context, model *inference.Model, questions []Question, progress func(float64)) (*Quiz, error) {
	var scratch []signal.Beat // the model overwrites the class of the beat it labels
	for i := range questions {
		q := &questions[i]
		var err error
		if q.Measures, err = q.Measure(); err != nil {
			return nil, err
		}
		if model != nil {
			scratch = append(scratch[:0], q.Beats...)
			answer, err := Specimen{Channel: q.Channel, Beats: scratch, Index: q.Index}.classify(ctx, model)
			if err != nil {
				return nil, err
			}
			q.Model = &answer
		}
		progress(float64(i+1) / float64(len(questions)))
	}
	return &Quiz{Questions: questions}, ctx.Err()
}

// Answer takes the student's label for the first open question.
func (q *Quiz) Answer(class signal.Class) {
	if !q.Finished() {
		q.Answers = append(q.Answers, class)
	}
}

// Finished reports whether every question has been answered.
func (q *Quiz) Finished() bool { return len(q.Answers) == len(q.Questions) }

// HasModel reports whether a model has answered too.
func (q *Quiz) HasModel() bool { return q.Questions[0].Model != nil }

// ModelAnswers returns the model's labels for the questions that the student has answered.
func (q *Quiz) ModelAnswers() (answers []signal.Class) {
	for _, question := range q.Questions[:len(q.Answers)] {
		if question.Model != nil {
			answers = append(answers, question.Model.Class)
		}
	}
	return answers
}

// Confusion counts the student's or the model's answers against the truth.
func (q *Quiz) Confusion(answers []signal.Class) (confusion score.Confusion) {
	for i, answer := range answers {
		confusion.Counts[q.Questions[i].Truth()][answer]++
	}
	return confusion
}

// Right returns how many of the answers are right.
func (q *Quiz) Right(answers []signal.Class) (count int) {
	for _, class := range signal.Classes() {
		count += len(q.Matching(answers, class, class))
	}
	return count
}

// Matching returns the questions with a true class that got a given answer: a cell of the confusion matrix.
func (q *Quiz) Matching(answers []signal.Class, truth, answer signal.Class) (indices []int) {
	for i, given := range answers {
		if given == answer && q.Questions[i].Truth() == truth {
			indices = append(indices, i)
		}
	}
	return indices
}
