package live

import (
	"context"
	"slices"

	"ecglens/signal"
	"ecglens/signal/quality"
)

// All in seconds of signal.
const (
	reviseEvery = 10
	// settleAfter is the context after a beat with which its label is final.
	settleAfter = 30
	// scanLeadIn is the settled signal that a scan starts with, to learn the beats' size and rhythm.
	scanLeadIn = 30
	// scanEdge is the newest signal, on which the streaming detector is trusted over a scan that ends there.
	scanEdge = 3
)

// revise analyses the unsettled signal as a file's would be, and settles what is old enough, or all if whole.
func (a *analyst) revise(whole bool) error {
	scanTo, settleTo := a.position-a.samples(scanEdge), max(a.position-a.samples(settleAfter), a.settledTo)
	if whole {
		scanTo, settleTo = a.position, a.position
	}
	if err := a.rescan(scanTo); err != nil {
		return err
	}
	// A beat is labelled anew twice: at its first revision, and when it settles.
	ready, lastScanTo := a.ready(), a.revisedAt-a.samples(scanEdge)
	if whole {
		ready = len(a.beats)
	}
	for i := a.settled; i < ready && a.session.model.Load() != nil; i++ {
		if beat := a.beats[i]; beat.Sample < settleTo || (beat.Sample >= lastScanTo && beat.Sample < scanTo) {
			a.beats[i] = signal.Beat{Sample: beat.Sample, AfterGap: beat.AfterGap}
		}
	}
	if err := a.label(ready); err != nil {
		return err
	}
	a.revisedAt = a.position
	a.publish(ready)
	a.settle(settleTo)
	return nil
}

// rescan replaces the unsettled beats and unreadable stretches before end with those that quality.Scan finds.
func (a *analyst) rescan(end int) error {
	start := max(a.settledTo-a.samples(scanLeadIn), 0)
	if start == a.position {
		return nil
	}
	channel, err := a.window(start)
	if err != nil {
		return err
	}
	scan, err := quality.Scan(context.Background(), channel, nil)
	if err != nil {
		return err
	}
	a.unreadable = signal.SubtractSpans(a.unreadable, []signal.Span{{Start: a.settledTo, End: end}})
	for _, span := range scan.Unreadable {
		a.markUnreadable(signal.Span{Start: max(span.Start+start, a.settledTo), End: min(span.End+start, end)})
	}

	earlier, tolerance := slices.Clone(a.beats[a.settled:]), a.samples(sameBeat)
	a.beats, a.changed = a.beats[:a.settled], true
	for _, beat := range shifted(scan.Beats, start) {
		if beat.Sample < a.settledTo-tolerance || beat.Sample >= end {
			continue
		}
		if i := signal.NearestBeat(earlier, beat.Sample); i >= 0 && max(earlier[i].Sample-beat.Sample, beat.Sample-earlier[i].Sample) < tolerance {
			beat.Class, beat.Probability, beat.AF = earlier[i].Class, earlier[i].Probability, earlier[i].AF
		}
		a.add(beat)
	}
	for _, beat := range earlier[signal.SearchBeats(earlier, end-tolerance):] {
		a.add(beat)
	}
	return nil
}

func (a *analyst) markUnreadable(span signal.Span) {
	if span.Len() > 0 {
		a.unreadable, a.changed = signal.MergeSpans(append(a.unreadable, span), 0), true
	}
}

// settle makes the beats before end final, and forgets the oldest.
func (a *analyst) settle(end int) {
	for ; a.settled < len(a.beats) && a.beats[a.settled].Sample < end; a.settled++ {
		beat := a.beats[a.settled]
		a.final.count(beat)
		if tell := a.session.options.OnSettled; tell != nil {
			tell(beat, a.record.Seconds(beat.Sample))
		}
	}
	a.settledTo = end
	if excess := a.settled - keptBeats; excess > 0 {
		a.beats, a.settled = slices.Delete(a.beats, 0, excess), keptBeats
	}
	a.unreadable = slices.Delete(a.unreadable, 0, max(len(a.unreadable)-keptBeats, 0))
}
