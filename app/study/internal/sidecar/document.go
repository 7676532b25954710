package sidecar

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"ecglens/app/study/internal/edits"
	"ecglens/signal"
)

const (
	formatName = "ecglens-review"
	version    = 1
)

// Review is the content of a sidecar.
type Review struct {
	Edits       edits.Set
	Lead, Model string // of the analysis under review at the last edit
	Saved       time.Time
	// Continues is, in the data folder, the Saved time of the sidecar beside the record that this one has taken in.
	Continues time.Time
}

type header struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Signal  string `json:"signal"`
}

// document is the file's layout; docs/sidecar.md describes it.
type document struct {
	header
	Saved      time.Time              `json:"saved"`
	Continues  time.Time              `json:"continues,omitzero"`
	Lead       string                 `json:"lead,omitempty"`
	Model      string                 `json:"model,omitempty"`
	Reviewer   string                 `json:"reviewer,omitempty"`
	Conclusion string                 `json:"conclusion,omitempty"`
	Notes      []storedNote           `json:"notes,omitempty"`
	Events     []storedEvent          `json:"events,omitempty"`
	Noise      []storedSpan           `json:"noise,omitempty"`
	Deleted    []int                  `json:"deleted,omitempty"`
	Placed     map[signal.Class][]int `json:"placed,omitempty"`
	Labelled   map[signal.Class][]int `json:"labelled,omitempty"`
}

type storedSpan struct {
	Start int `json:"start"`
	End   int `json:"end"`
}

type storedEvent struct {
	Kind signal.EventKind `json:"kind"`
	storedSpan
	Verdict edits.Verdict `json:"verdict"`
}

type storedNote struct {
	Sample int    `json:"sample"`
	Text   string `json:"text"`
}

func encode(review Review, identity string) ([]byte, error) {
	set := review.Edits
	doc := document{
		header: header{formatName, version, identity},
		Saved:  review.Saved, Continues: review.Continues, Lead: review.Lead, Model: review.Model,
		Reviewer: set.SignOff.Reviewer, Conclusion: set.SignOff.Conclusion,
	}
	var samples [edits.Deleted + 1][signal.NumClasses][]int
	for _, beat := range set.Beats {
		samples[beat.Action][beat.Class] = append(samples[beat.Action][beat.Class], beat.Sample)
	}
	doc.Labelled, doc.Placed = byClass(samples[edits.Labelled]), byClass(samples[edits.Placed])
	doc.Deleted = samples[edits.Deleted][signal.N]
	for _, span := range set.Noise {
		doc.Noise = append(doc.Noise, storedSpan(span))
	}
	for _, finding := range set.Findings {
		doc.Events = append(doc.Events, storedEvent{finding.Kind, storedSpan(finding.Span), finding.Verdict})
	}
	for _, note := range set.Notes {
		doc.Notes = append(doc.Notes, storedNote(note))
	}
	data, err := json.Marshal(doc)
	return append(data, '\n'), err
}

func byClass(samples [signal.NumClasses][]int) map[signal.Class][]int {
	lists := map[signal.Class][]int{}
	for class, list := range samples {
		if len(list) > 0 {
			lists[signal.Class(class)] = list
		}
	}
	return lists
}

// decode reads a sidecar of the signal with this identity and length. An error
// completes the sentence "The file ...".
func decode(data []byte, identity string, length int) (Review, error) {
	var doc document
	// A later version may give any field another type, so the header is judged first.
	err := json.Unmarshal(data, &doc)
	switch {
	case doc.Format == formatName && doc.Version > version:
		return Review{}, fmt.Errorf("comes from a newer ECG Lens (format version %d; this release reads %d)", doc.Version, version)
	case err != nil:
		return Review{}, fmt.Errorf("is damaged (%w)", err)
	case doc.Format != formatName || doc.Version < 1:
		return Review{}, errors.New("is damaged (it does not name its format and version)")
	case doc.Signal != identity:
		return Review{}, errors.New("belongs to another signal")
	}
	set := doc.edits()
	if err := validate(set, length); err != nil {
		return Review{}, fmt.Errorf("is damaged (%w)", err)
	}
	return Review{Edits: set, Lead: doc.Lead, Model: doc.Model, Saved: doc.Saved, Continues: doc.Continues}, nil
}

func (doc document) edits() edits.Set {
	set := edits.Set{SignOff: edits.SignOff{Reviewer: doc.Reviewer, Conclusion: doc.Conclusion}}
	add := func(samples []int, action edits.Action, class signal.Class) {
		beats := make([]edits.Beat, len(samples))
		for i, sample := range samples {
			beats[i] = edits.Beat{Sample: sample, Action: action, Class: class}
		}
		set.Beats = edits.Replace(set.Beats, nil, edits.Ordered(beats))
	}
	add(doc.Deleted, edits.Deleted, signal.N)
	for _, class := range signal.Classes() {
		add(doc.Labelled[class], edits.Labelled, class)
		add(doc.Placed[class], edits.Placed, class)
	}
	for _, span := range doc.Noise {
		set.Noise = append(set.Noise, edits.Noise(span))
	}
	for _, stored := range doc.Events {
		event := signal.Event{Kind: stored.Kind, Span: signal.Span(stored.storedSpan)}
		set.Findings = append(set.Findings, edits.Finding{Event: event, Verdict: stored.Verdict})
	}
	for _, note := range doc.Notes {
		set.Notes = append(set.Notes, edits.Note(note))
	}
	set.Noise, set.Findings, set.Notes = edits.Ordered(set.Noise), edits.Ordered(set.Findings), edits.Ordered(set.Notes)
	return set
}
