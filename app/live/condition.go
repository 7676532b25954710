package live

import (
	"fmt"
	"slices"

	"ecglens/signal"
	"ecglens/signal/quality"
)

// Condition is the state of the latest few seconds of signal.
type Condition uint8

// The conditions. The stock firmware watches no electrode, so contact is judged from the signal.
const (
	Waiting Condition = iota // too little signal to tell
	Good
	Noisy
	Unreadable // noise or hum without beats, as a loose electrode gives
	LeadsOff   // flat or at the converter's limit, or the board says so
	Flutter    // suspected ventricular flutter or fibrillation
)

// String names the condition for the user.
func (c Condition) String() string {
	return [...]string{"Waiting for signal", "Good signal", "Noisy signal", "Unreadable: check leads", "Leads off", "Suspected flutter or VF"}[c]
}

func (c Condition) showsBeats() bool { return c <= Noisy }

// All in seconds of signal.
const (
	judgeEvery    = 0.5
	judgedLength  = 5
	shortestJudge = 4
	// flaggedLength is the run of missing samples at the end of the signal that means the board's own
	// leads-off flag. An outage never ends the signal, since it is written when samples come again.
	flaggedLength = 0.25
)

// judge brings the condition up to date.
func (a *analyst) judge() error {
	if a.position-a.judgedAt < a.samples(judgeEvery) {
		return nil
	}
	recent := make([]float32, min(a.samples(judgedLength), a.position))
	if err := a.record.Read(recent, 0, a.position-len(recent)); err != nil {
		return err
	}
	condition := conditionOf(recent, a.rate)
	if condition == LeadsOff && a.position < a.record.Length && signal.IsGap(recent[len(recent)-1]) {
		condition = a.condition // perhaps only part of the way through an outage
	}
	if !condition.showsBeats() { // until the next revision knows better
		a.markUnreadable(signal.Span{Start: max(a.judgedAt, a.position-len(recent)), End: a.position + a.samples(judgeEvery)})
	}
	if condition != Waiting && condition.showsBeats() == a.troubled {
		a.troubled = !a.troubled
		a.session.notice(fmt.Sprintf("%s, at %.1f s", condition, a.record.Seconds(a.position)))
	}
	a.condition, a.judgedAt = condition, a.position
	return nil
}

func conditionOf(recent []float32, rate float64) Condition {
	// Only what follows the last long gap is judged.
	longGap, run := int(flaggedLength*rate), 0
	for i, sample := range slices.Backward(recent) {
		if run++; !signal.IsGap(sample) {
			run = 0
		}
		if run == longGap {
			recent = recent[i+run:]
			break
		}
	}
	switch {
	case len(recent) == 0:
		return LeadsOff
	case len(recent) < int(shortestJudge*rate):
		return Waiting
	}
	assessment := quality.Assess(recent, rate)
	if assessment.Flutter {
		return Flutter
	}
	return map[quality.Grade]Condition{
		quality.Good: Good, quality.Noisy: Noisy, quality.Unreadable: Unreadable, quality.NoSignal: LeadsOff,
	}[assessment.Grade]
}
