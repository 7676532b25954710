// Package edits holds what a reviewer has said about a record, by position in
// the signal and never by beat number, so that it outlives any one analysis.
package edits

import (
	"cmp"

	"ecglens/signal"
)

// Action is what the reviewer did at a position.
type Action uint8

// The actions on a beat.
const (
	Labelled Action = iota // gave the beat found here a class
	Placed                 // put a beat at exactly this sample
	Deleted                // said there is no beat here
)

// Beat is the reviewer's word on one beat.
type Beat struct {
	Sample int
	Action Action
	Class  signal.Class // N for a deleted beat
}

// Verdict is the reviewer's word on an event.
type Verdict string

// The verdicts. All but Unreviewed are stored under these names.
const (
	Unreviewed Verdict = ""
	Accepted   Verdict = "accepted"
	Rejected   Verdict = "rejected"
	Added      Verdict = "added"
)

// Finding is an event with the reviewer's verdict.
type Finding struct {
	signal.Event
	Verdict Verdict
}

// Noise is a stretch that the reviewer found unreadable.
type Noise signal.Span

// Note is a remark tied to an instant.
type Note struct {
	Sample int
	Text   string
}

// SignOff is the reviewer's name and conclusion.
type SignOff struct {
	Reviewer, Conclusion string
}

// Set is every edit of one record. Each list is ordered by its entries' keys,
// holds a key once, and is never changed in place.
type Set struct {
	Beats    []Beat
	Noise    []Noise
	Findings []Finding
	Notes    []Note
	SignOff  SignOff
}

// Empty reports whether the set holds no edit.
func (s Set) Empty() bool {
	return len(s.Beats)+len(s.Noise)+len(s.Findings)+len(s.Notes) == 0 && s.SignOff == SignOff{}
}

func (b Beat) compareKey(other Beat) int { return cmp.Compare(b.Sample, other.Sample) }
func (n Note) compareKey(other Note) int { return cmp.Compare(n.Sample, other.Sample) }

func (n Noise) compareKey(other Noise) int {
	return cmp.Or(cmp.Compare(n.Start, other.Start), cmp.Compare(n.End, other.End))
}

func (f Finding) compareKey(other Finding) int {
	return cmp.Or(Noise(f.Span).compareKey(Noise(other.Span)), cmp.Compare(f.Kind, other.Kind))
}
