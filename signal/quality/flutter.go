package quality

import (
	"context"
	"slices"

	"ecglens/signal"
)

// Times are in seconds.
const (
	// Flutter must reach this share of the usual QRS height, which atrial flutter does not.
	flutterHeight = 0.3
	// An episode needs distinct windows for shortestFlutter in a row, and goes on through a break up to flutterBreak.
	shortestFlutter, flutterBreak = 3.5, 3
	// The detector may take flutter waves for beats, so any that come this fast are suspect.
	flutterInterval = 0.42
	// A window's taper hides this much at each end.
	flutterMargin = 0.9
	flutterBlock  = 60              // read at once
	flutterHop    = flutterRate / 2 // samples between windows
)

// flutterSearch collects the windows that look like flutter.
type flutterSearch struct {
	analyser        flutterAnalyser
	faint, distinct []signal.Span // faint includes the distinct ones
}

// findFlutter examines the stretches that lack convincing beats at an ordinary rate.
func (s *inspection) findFlutter(ctx context.Context) error {
	var search flutterSearch
	sound := func(i int) bool { return s.convincing(i) && s.interval(i).Len() > s.samples(flutterInterval) }
	var suspects []signal.Span
	for _, run := range s.runsWithout(sound, shortestFlutter) {
		suspects = append(suspects, s.extent(run))
	}
	for _, suspect := range signal.SubtractSpans(suspects, s.dead) {
		if err := s.searchFlutter(ctx, &search, suspect); err != nil {
			return err
		}
	}
	cores := slices.DeleteFunc(signal.MergeSpans(search.distinct, 0), func(core signal.Span) bool {
		return core.Len() < s.samples(shortestFlutter)
	})
	for _, episode := range touching(signal.MergeSpans(search.faint, s.samples(flutterBreak)), cores) {
		s.flutter = append(s.flutter, s.widen(episode, -flutterMargin))
	}
	s.flutter = signal.SubtractSpans(s.flutter, s.dead)
	s.dropBeats(s.flutter)
	return nil
}

func (s *inspection) searchFlutter(ctx context.Context, search *flutterSearch, suspect signal.Span) error {
	least := flutterHeight * s.usual(beatRun{s.search(suspect.Start + 1), s.search(suspect.End)}, s.height)
	size, step := s.samples(float64(flutterWindow)/flutterRate), s.samples(flutterBlock)
	for start := suspect.Start; start+size <= suspect.End; start += step {
		wave, err := s.readAt(ctx, signal.Span{Start: start, End: min(start+step+size, suspect.End)}, flutterRate)
		if err != nil {
			return err
		}
		for at := 0; at+flutterWindow <= len(wave); at += flutterHop {
			from := start + s.samples(float64(at)/flutterRate)
			window := signal.Span{Start: from, End: min(from+size, suspect.End)}
			verdict := search.analyser.judge(wave[at:at+flutterWindow], least)
			if verdict >= faint {
				search.faint = append(search.faint, window)
			}
			if verdict == distinct {
				search.distinct = append(search.distinct, window)
			}
		}
	}
	return nil
}

// separateFlutter takes flutter out of the unreadable spans, along with the slivers that this leaves at its ends.
func (s *inspection) separateFlutter() {
	slivers := slices.DeleteFunc(signal.SubtractSpans(signal.SubtractSpans(s.unreadable, s.flutter), s.dead),
		func(span signal.Span) bool { return span.Len() > s.samples(flutterBreak) })
	s.flutter = signal.MergeSpans(append(touching(slivers, s.flutter), s.flutter...), 0)
	s.unreadable = signal.SubtractSpans(s.unreadable, s.flutter)
}
