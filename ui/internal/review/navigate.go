package review

import (
	"cmp"
	"fmt"

	"fyne.io/fyne/v2/container"

	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/ui/internal/parts"
)

// place returns where a step starts from: the selected beat, or else the cursor.
func (v *view) place() int {
	if i, ok := v.ws.Selected(); ok {
		return v.ws.Snapshot().Beats[i].Sample
	}
	return v.ws.Cursor()
}

// neighbour returns the sample of the next beat in a direction.
func (v *view) neighbour(direction study.Direction) (int, bool) {
	beats := v.ws.Snapshot().Beats
	i := signal.SearchBeats(beats, v.place()+1)
	if direction == study.Backward {
		i = signal.SearchBeats(beats, v.place()) - 1
	}
	if i < 0 || i >= len(beats) {
		return 0, false
	}
	return beats[i].Sample, true
}

func (v *view) stepBeat(direction study.Direction) {
	if sample, ok := v.neighbour(direction); ok {
		v.ws.SetCursor(sample)
	} else {
		v.paper.Pan(float64(direction) / 10)
	}
}

// extend widens the stretch by a beat, or by a second where there is none.
func (v *view) extend(direction study.Direction) {
	sample, ok := v.neighbour(direction)
	if !ok {
		sample = v.place() + int(direction)*int(v.ws.Snapshot().Record.Rate)
	}
	v.extendTo(sample)
}

func (v *view) extendTo(sample int) {
	const margin = 0.12 // seconds, so that the beats at both ends lie wholly inside
	record := v.ws.Snapshot().Record
	if v.stretch.Len() == 0 {
		v.anchor = v.place()
	}
	reach := int(margin * record.Rate)
	v.stretch = signal.Span{Start: max(min(v.anchor, sample)-reach, 0), End: min(max(v.anchor, sample)+reach, record.Length)}
	v.keepStretch = true
	v.ws.SetCursor(sample)
	v.keepStretch = false
	v.describeStretch()
}

func (v *view) describeStretch() {
	v.ws.Say(fmt.Sprintf("%s selected, %s. A class letter labels them, X marks noise, Shift+A adds an event.",
		paper.Duration(v.ws.Snapshot().Record.Seconds(v.stretch.Len()), 1), words.Plural(len(v.targets()), "beat")))
}

// turnPage pans by what is in sight, and takes the selection along.
func (v *view) turnPage(direction study.Direction) {
	share := 0.9 * float64(direction)
	if v.paper.FullDisclosure {
		share = float64(direction)
	}
	v.paper.Pan(share)
	sight := v.paper.InSight()
	v.selectNear(sight.Start+sight.Len()/2, sight.Len()/4)
}

// selectNear selects the beat within reach of a sample, or else the sample itself.
func (v *view) selectNear(sample, reach int) {
	beats := v.ws.Snapshot().Beats
	if i := signal.NearestBeat(beats, sample); i >= 0 && max(beats[i].Sample-sample, sample-beats[i].Sample) <= reach {
		sample = beats[i].Sample
	}
	v.ws.SetCursor(sample)
}

// jump makes a search, and keeps it for repeating in either direction.
func (v *view) jump(search func(study.Direction), direction study.Direction) {
	v.lastJump = search
	search(direction)
}

func (v *view) toClass(class signal.Class) func(study.Direction) {
	return func(direction study.Direction) {
		if i, ok := v.ws.Snapshot().NextOfClass(v.place(), class, direction); ok {
			v.ws.Select(i)
		} else {
			v.ws.Say(fmt.Sprintf("No %s %s beat.", word(direction), class))
		}
	}
}

func word(direction study.Direction) string {
	if direction == study.Backward {
		return "earlier"
	}
	return "later"
}

func (v *view) toEvent(direction study.Direction) {
	snapshot := v.ws.Snapshot()
	i, ok := snapshot.NextFinding(v.ws.Cursor(), direction)
	// Events that start together are visited one by one.
	if at, found := v.lists.events.current(); found && snapshot.Findings[at].Start == v.ws.Cursor() {
		i = at + int(direction)
		ok = i >= 0 && i < len(snapshot.Findings)
	}
	if !ok {
		v.ws.Say("No " + word(direction) + " event.")
		return
	}
	v.lists.show(eventsPage)
	v.lists.events.choose(snapshot.Findings[i])
}

// doubt orders beats from the least confident on.
type doubt struct {
	confidence float32
	sample     int
}

func (d doubt) compare(other doubt) int {
	return cmp.Or(cmp.Compare(d.confidence, other.confidence), cmp.Compare(d.sample, other.sample))
}

// toLeastConfident goes to the next beat in order of confidence that no reviewer has labelled.
func (v *view) toLeastConfident(direction study.Direction) {
	snapshot, sign := v.ws.Snapshot(), int(direction)
	var best doubt
	for i, beat := range snapshot.Beats {
		candidate := doubt{beat.Confidence(), beat.Sample}
		if candidate.confidence > 0 && snapshot.Origins[i] == study.ByMachine &&
			candidate.compare(v.leastSure) == sign && (best == doubt{} || best.compare(candidate) == sign) {
			best = candidate
		}
	}
	if v.leastSure = best; best == (doubt{}) {
		v.ws.Say("No more unreviewed beats that way.")
		return
	}
	v.ws.SetCursor(best.sample)
	v.ws.Say(fmt.Sprintf("Confidence %.0f %%. L goes on to the next least confident beat.", 100*best.confidence))
}

func (v *view) askTime() {
	clock := v.ws.Clock()
	entry := parts.NewEntry("")
	entry.SetPlaceHolder(clock.Format(float64(v.ws.Cursor()), 0))
	hint := parts.NewCaption("From " + clock.Format(0, 0) + " to " + clock.Format(float64(clock.Record.Length), 0) + ", or seconds since the start")
	v.ws.ShowDialog(&parts.Dialog{
		Title: "Go to a time", Content: container.NewVBox(entry, hint), Action: "Go", Focus: entry,
		OnAction: func() error {
			sample, err := clock.Parse(entry.Text)
			if err == nil {
				v.paper.Centre(sample)
				v.ws.GoTo(sample)
			}
			return err
		},
	})
}

// escape puts away one thing each time: the stretch, the calipers, the chosen beats, the notices.
func (v *view) escape() {
	switch {
	case v.stretch.Len() > 0:
		v.stretch = signal.Span{}
	case v.calipers != nil:
		v.calipers = nil
	case v.ws.List() != nil:
		v.ws.ClearList()
	default:
		v.ws.DismissNotices()
	}
	v.update()
}
