package learn

import (
	"slices"
	"testing"

	"ecglens/inference/inferencetest"
	"ecglens/signal"
)

func truths(quiz *Quiz) (classes []signal.Class) {
	for _, question := range quiz.Questions {
		classes = append(classes, question.Truth())
	}
	return classes
}

func TestAnAtlasQuizAsksAboutEveryClass(t *testing.T) {
	lessons := builtIn(t)
	quiz, err := AtlasQuiz(t.Context(), lessons, QuizOptions{Length: 10, Seed: 5})
	if err != nil {
		t.Fatal(err)
	}
	N, S, V := signal.N, signal.S, signal.V
	if got := slices.Sorted(slices.Values(truths(quiz))); !slices.Equal(got, []signal.Class{N, N, N, S, S, V, V, V, signal.F, signal.Q}) {
		t.Errorf("the classes are %v", got)
	}
	if quiz.HasModel() || slices.ContainsFunc(lessons, func(l Lesson) bool { return l.Synthetic != nil && l.Synthetic.Seed != 0 }) {
		t.Error("the quiz has answers from no model, or changed the lessons' seeds")
	}
	for range 12 {
		quiz.Answer(S)
	}
	confusion := quiz.Confusion(quiz.Answers)
	if !quiz.Finished() || quiz.Right(quiz.Answers) != 2 || confusion.Counts[V][S] != 3 || len(quiz.Matching(quiz.Answers, V, S)) != 3 {
		t.Errorf("answering S throughout gives %v", confusion)
	}
}

func TestARecordQuizAsksNoBeatTwiceAndKeepsTheTruthFromTheModel(t *testing.T) {
	strip := synthetic(t, Synthetic{Rhythm: "bigeminy"})
	annotations := slices.Clone(strip.Annotations[:9]) // a rhythm label and eight beats
	annotations[3].Symbol, annotations[4].Symbol = "Q", "A"
	quiz, err := RecordQuiz(t.Context(), strip.Channel, annotations, QuizOptions{Length: 10, Model: inferencetest.Model(t, "")})
	if err != nil {
		t.Fatal(err)
	}
	var asked []int
	for _, question := range quiz.Questions {
		if asked = append(asked, question.Index); question.Reason == "" || !question.Model.Classified() {
			t.Errorf("beat %d has no reason, or no answer from the model", question.Index)
		}
		if question.Index == 3 && (question.Truth() != signal.S || question.Model.Class != signal.V) {
			t.Errorf("a PVC annotated as atrial is %s, and %s to the model", question.Truth(), question.Model.Class)
		}
	}
	if slices.Sort(asked); !slices.Equal(asked, []int{1, 3, 4, 5, 6}) {
		t.Errorf("asked about beats %v", asked)
	}
}

func TestARecordWithoutLabelsGivesNoQuiz(t *testing.T) {
	if _, err := RecordQuiz(t.Context(), synthetic(t, Synthetic{Rhythm: "sinus"}).Channel, nil, QuizOptions{Length: 10}); err == nil {
		t.Error("no error")
	}
}
