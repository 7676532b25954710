package live

import (
	"slices"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

// All in seconds of signal.
const (
	// longestStep is how much is analysed at once when the analysis is behind.
	longestStep = 60
	// longestWait is how long a beat's label waits for the next beat.
	longestWait = 2.5
	// history is the context before a beat that a model is given.
	history = 90
	// sameBeat is the distance within which two detections are one beat.
	sameBeat = 0.15
)

// keptBeats is how many settled beats stay in memory for scrolling back: about an hour.
const keptBeats = 4096

// analyst finds and labels the beats of a growing record.
//
// The streaming detector and the model give each beat a first label as soon as the next is found.
// Every few seconds the recent signal is then analysed as a file would be, which revises those
// beats, and settles the ones that have enough context after them.
type analyst struct {
	session  *Session
	rate     float64
	detector *qrs.Detector
	record   *signal.Record
	position int // samples analysed

	beats      []signal.Beat
	unreadable []signal.Span
	settled    int      // beats[:settled] are final
	settledTo  int      // and so is the signal before this sample
	final      Findings // counts of the settled beats
	revisedAt  int      // position at the last revision
	announced  int      // sample of the last beat given to OnBeat

	condition Condition
	judgedAt  int
	troubled  bool // the last notice was of a condition without beats
	changed   bool // the beats, since they were last published
}

func newAnalyst(session *Session, rate float64) (*analyst, error) {
	detector, err := qrs.New(rate)
	return &analyst{session: session, rate: rate, detector: detector, announced: -int(rate)}, err
}

func (a *analyst) samples(seconds float64) int { return int(seconds * a.rate) }

// follow analyses the record each time it has grown, and to its end once grown is closed.
func (a *analyst) follow(current func() *signal.Record, grown <-chan struct{}) {
	for open := true; open; {
		_, open = <-grown
		if err := a.catchUp(current(), !open); err != nil {
			a.session.warn("beats are no longer found, but recording goes on: " + err.Error())
			return
		}
	}
}

func (a *analyst) catchUp(record *signal.Record, whole bool) error {
	a.record = record
	for a.position < record.Length {
		if err := a.step(min(record.Length-a.position, a.samples(longestStep))); err != nil {
			return err
		}
	}
	if whole {
		return a.revise(true)
	}
	return nil
}

func (a *analyst) step(count int) error {
	fresh := make([]float32, count)
	if err := a.record.Read(fresh, 0, a.position); err != nil {
		return err
	}
	a.position += count
	if err := a.judge(); err != nil {
		return err
	}
	for _, beat := range a.detector.Push(fresh) {
		a.add(beat)
	}
	// In real time a new label goes out before the revision, which takes longer. When behind, it can wait for it.
	if count < a.samples(reviseEvery) {
		if err := a.label(a.ready()); err != nil {
			return err
		}
		a.publish(a.ready())
	}
	if a.position-a.revisedAt >= a.samples(reviseEvery) {
		return a.revise(false)
	}
	return nil
}

// add appends a detection, unless a revision has it already or the signal is no ECG just now.
func (a *analyst) add(beat signal.Beat) {
	last := len(a.beats) - 1
	if last >= 0 && beat.Sample < a.beats[last].Sample+a.samples(sameBeat) {
		return
	}
	for _, span := range slices.Backward(a.unreadable) {
		if span.Contains(beat.Sample) {
			return
		}
		if last < 0 || span.End <= a.beats[last].Sample {
			break
		}
		beat.AfterGap = beat.AfterGap || span.End <= beat.Sample
	}
	a.beats, a.changed = append(a.beats, beat), true
}

// ready returns how many of the beats can be labelled: the last waits for the next,
// unless that is long in coming or the detector is in doubt about it.
func (a *analyst) ready() int {
	if last := len(a.beats) - 1; last >= 0 && a.position-a.beats[last].Sample < a.samples(longestWait) && !a.detector.Deliberating() {
		return last
	}
	return len(a.beats)
}

// window returns the signal from start up to the position, as a record of its own.
func (a *analyst) window(start int) (signal.Channel, error) {
	samples := make([]float32, a.position-start)
	err := a.record.Read(samples, 0, start)
	return signal.NewRecord(a.rate, a.record.Leads, [][]float32{samples}).Channel(0), err
}
