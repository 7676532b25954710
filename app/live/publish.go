package live

import (
	"slices"

	"ecglens/signal"
)

const (
	// rateIntervals is how many RR intervals the heart rate is the mean of; even, so that bigeminy reads steady.
	rateIntervals = 8
	// rateLasts is the seconds after the last beat for which the heart rate is still given.
	rateLasts = 4
)

// publish shows the findings, and announces those of beats[:ready] that are new.
func (a *analyst) publish(ready int) {
	findings := a.final
	for _, beat := range a.beats[a.settled:] {
		findings.count(beat)
	}
	findings.Condition, findings.HeartRate = a.condition, a.heartRate()
	a.session.update(func(snapshot *Snapshot) {
		if findings.Beats, findings.Unreadable = snapshot.Beats, snapshot.Unreadable; a.changed {
			findings.Beats, findings.Unreadable = slices.Clone(a.beats), slices.Clone(a.unreadable)
		}
		snapshot.Findings = findings
	})
	a.changed = false

	for i := signal.SearchBeats(a.beats, a.announced+a.samples(sameBeat)); i < ready; i++ {
		a.announced = a.beats[i].Sample
		if tell := a.session.options.OnBeat; tell != nil {
			tell(a.beats[i], a.record.Seconds(a.announced))
		}
	}
}

func (f *Findings) count(beat signal.Beat) {
	f.Total++
	if beat.Classified() {
		f.Counts[beat.Class]++
	}
}

func (a *analyst) heartRate() float64 {
	last := len(a.beats) - 1
	if last < 0 || !a.condition.showsBeats() || a.position-a.beats[last].Sample > a.samples(rateLasts) {
		return 0
	}
	intervals, total := 0, 0
	for ; intervals < rateIntervals; intervals++ {
		rr, ok := signal.RR(a.beats, last-intervals)
		if !ok {
			break
		}
		total += rr
	}
	if intervals < 2 {
		return 0
	}
	return 60 * a.rate * float64(intervals) / float64(total)
}
