package learn

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"ecglens/inference"
	"ecglens/signal"
)

// classTurns is the order in which the classes supply questions. In their natural shares nearly every answer would be N.
var classTurns = []signal.Class{signal.N, signal.V, signal.S, signal.N, signal.F, signal.V, signal.Q, signal.S, signal.N, signal.V}

// QuizOptions shape a quiz.
type QuizOptions struct {
	Length int // a record with fewer beats gives fewer questions
	Seed   uint64
	// Model, if not nil, answers the same questions.
	Model *inference.Model
	// Progress receives the fraction done. It may be nil.
	Progress func(float64)
}

// draw deals questions from the classes in turn, and shuffles them. Deal reports false once a class has run out.
func (o QuizOptions) draw(ctx context.Context, random *rand.Rand, deal func(signal.Class) (Question, bool)) (*Quiz, error) {
	var questions []Question
	for turn := 0; len(questions) < o.Length && turn < o.Length*len(classTurns); turn++ {
		if question, ok := deal(classTurns[turn%len(classTurns)]); ok {
			questions = append(questions, question)
		}
	}
	if len(questions) == 0 {
		return nil, errors.New("there are no labelled beats to ask about")
	}
	random.Shuffle(len(questions), func(i, j int) { questions[i], questions[j] = questions[j], questions[i] })
	if o.Progress == nil {
		o.Progress = func(float64) {}
	}
	return newQuiz(ctx, o.Model, questions, o.Progress)
}

// AtlasQuiz asks about the beats of the lessons that give a reason. Synthetic strips are made
// afresh from other seeds. A lesson whose recording cannot be read is passed over.
func AtlasQuiz(ctx context.Context, lessons []Lesson, options QuizOptions) (*Quiz, error) {
	random := rand.New(rand.NewPCG(options.Seed, 1))
	var byClass [signal.NumClasses][]Lesson
	for _, i := range random.Perm(len(lessons)) {
		if lessons[i].Reason == "" {
			continue
		}
		if strip, err := lessons[i].Strip(); err == nil && strip.Known[strip.Index] {
			byClass[strip.Beat().Class] = append(byClass[strip.Beat().Class], lessons[i])
		}
	}
	return options.draw(ctx, random, func(class signal.Class) (Question, bool) {
		if len(byClass[class]) == 0 {
			return Question{}, false
		}
		lesson := byClass[class][0]
		if byClass[class] = byClass[class][1:]; lesson.Synthetic != nil {
			byClass[class] = append(byClass[class], lesson) // another seed is another question
			varied := *lesson.Synthetic
			varied.Seed, lesson.Synthetic = random.Uint64(), &varied
		}
		strip, err := lesson.Strip()
		return Question{Strip: strip, Title: lesson.Title, Reason: lesson.Reason}, err == nil
	})
}

// RecordQuiz asks about the annotated beats of a record, which must stay open.
func RecordQuiz(ctx context.Context, channel signal.Channel, annotations []signal.Annotation, options QuizOptions) (*Quiz, error) {
	annotations = slices.DeleteFunc(slices.Clone(annotations), func(a signal.Annotation) bool {
		_, isBeat := a.Class()
		return !isBeat || a.Sample < 0 || a.Sample >= channel.Length()
	})
	beats := signal.AnnotatedBeats(annotations, channel.Length())
	random, known := rand.New(rand.NewPCG(options.Seed, 2)), slices.Repeat([]bool{true}, len(beats))
	byClass := indicesByClass(beats)
	for class := range byClass {
		// A beat at either end lacks an interval, and one that the annotators could not classify has no answer.
		byClass[class] = slices.DeleteFunc(byClass[class], func(i int) bool {
			return i == 0 || i == len(beats)-1 || annotations[i].Symbol == "Q" || annotations[i].Symbol == "?"
		})
	}
	return options.draw(ctx, random, func(class signal.Class) (Question, bool) {
		if len(byClass[class]) == 0 {
			return Question{}, false
		}
		pick := random.IntN(len(byClass[class]))
		index := byClass[class][pick]
		byClass[class] = slices.Delete(byClass[class], pick, pick+1)
		strip := &Strip{
			Specimen: Specimen{Channel: channel, Beats: beats, Index: index}, Known: known,
			Origin: fmt.Sprintf("Record %s, by its reference labels", channel.Record.Name),
		}
		kind := beatKinds[annotations[index].Symbol]
		return Question{Strip: strip, Title: kind.title, Reason: kind.signs}, true
	})
}

// beatKinds describes each WFDB beat symbol. The signs are those of the kind, not measured on a beat.
var beatKinds = map[string]struct{ title, signs string }{
	"N": {"Normal beat", "Such a beat has the person's usual shape and keeps the rhythm, which in atrial fibrillation is irregular."},
	"L": {"Left bundle branch block", blockSigns},
	"R": {"Right bundle branch block", blockSigns},
	"B": {"Bundle branch block", blockSigns},
	"e": {"Atrial escape beat", escapeSigns},
	"j": {"Junctional escape beat", escapeSigns},
	"n": {"Supraventricular escape beat", escapeSigns},
	"A": {"Premature atrial contraction", earlyNarrowSigns},
	"S": {"Supraventricular premature beat", earlyNarrowSigns},
	"J": {"Premature junctional beat", earlyNarrowSigns},
	"a": {"Aberrant premature atrial contraction", "Such a beat starts in the atria, so early that a bundle has not recovered and the QRS complex changes shape."},
	"V": {"Premature ventricular contraction", "Such a beat is early, wide and unlike the usual one, and no P wave leads to it."},
	"r": {"R-on-T ventricular contraction", "Such a beat is wide, and so early that it falls on the last T wave."},
	"E": {"Ventricular escape beat", "Such a beat is wide like a PVC, but late: it ends a pause."},
	"F": {"Fusion beat", "Such a beat is nearly on time, with a shape between the person's normal beat and their PVC."},
	"/": {"Paced beat", "Such a beat is wide and comes at the pacemaker's even rate, often after a thin spike."},
	"f": {"Fusion of a paced and a normal beat", "Such a beat has a shape between the paced beat and the person's own."},
}

const (
	blockSigns       = "Such a beat is wide, but it is conducted from the atria and on time, so it is class N."
	escapeSigns      = "Such a beat has the usual QRS complex and is late, not early, so it is class N."
	earlyNarrowSigns = "Such a beat is early, alone or in a run, but has the person's usual QRS complex."
)
