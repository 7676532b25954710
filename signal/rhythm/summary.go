package rhythm

import "ecglens/signal"

// extremeIntervals is how many intervals the lowest and highest rates are averaged over.
const extremeIntervals = 8

// RateAt is a heart rate and the beat at the middle of the intervals it was measured over.
type RateAt struct {
	BPM    float64 `json:"bpm"` // 0 when there was no interval
	Sample int     `json:"sample"`
}

// Totals are the statistics of a record or of one hour of it.
type Totals struct {
	// AnalysedSeconds is the time that is neither unreadable nor ventricular flutter.
	AnalysedSeconds float64                `json:"analysed_s"`
	Beats           int                    `json:"beats"`
	Counts          [signal.NumClasses]int `json:"counts"`
	MeanBPM         float64                `json:"mean_bpm"` // 0 when there was no interval
	// Lowest and Highest are means of eight intervals, or of as many as the record has in a row.
	Lowest    RateAt  `json:"lowest"`
	Highest   RateAt  `json:"highest"`
	AFSeconds float64 `json:"af_s"`
	// Events counts the events that start here.
	Events map[signal.EventKind]int `json:"events"`

	intervals, intervalSamples int
}

// Burden returns a class's share of the beats, from 0 to 1.
func (t Totals) Burden(class signal.Class) float64 {
	return float64(t.Counts[class]) / float64(max(t.Beats, 1))
}

// AFBurden returns atrial fibrillation's share of the analysed time, from 0 to 1.
func (t Totals) AFBurden() float64 {
	if t.AnalysedSeconds == 0 {
		return 0
	}
	return t.AFSeconds / t.AnalysedSeconds
}

// Hour is a row of the hourly table. The first and last may be shorter than an hour.
type Hour struct {
	signal.Span
	Totals
}

// Summary is what a Holter report states about a record.
type Summary struct {
	Totals
	RecordedSeconds   float64 `json:"recorded_s"`
	UnreadableSeconds float64 `json:"unreadable_s"`
	FlutterSeconds    float64 `json:"flutter_s"`
	// LongestInterval is the longest RR interval, whether or not it is a pause.
	LongestInterval signal.Span `json:"longest_interval"`
	// Longest is the longest event of each kind that occurs.
	Longest map[signal.EventKind]signal.Span `json:"longest"`
	Hours   []Hour                           `json:"hours"`
}

// Summarise totals a record. Events are those of Events, or a reviewer's revision of them.
func Summarise(in Input, events []signal.Event) Summary {
	s := Summary{Longest: map[signal.EventKind]signal.Span{}}
	s.Events = map[signal.EventKind]int{}
	if !(in.Rate > 0) || in.Length <= 0 {
		return s
	}
	unreadable := totalLength(in.clip(in.Unreadable))
	s.RecordedSeconds = in.seconds(in.Length)
	s.UnreadableSeconds = in.seconds(unreadable)
	s.FlutterSeconds = in.seconds(totalLength(in.excluded()) - unreadable)
	s.Hours = in.hours()

	stretches, window := in.stretches(), 1
	for _, stretch := range stretches {
		window = max(window, min(len(stretch.beats)-1, extremeIntervals))
	}
	for _, stretch := range stretches {
		s.addBeats(in, stretch, window)
	}
	s.addEvents(events)
	analysed := in.analysed()
	af := signal.SubtractSpans(in.clip(spansOf(events, signal.AtrialFibrillation)), in.excluded())
	for i := range s.Hours {
		hour := &s.Hours[i]
		hour.AnalysedSeconds = in.seconds(overlap(analysed, hour.Span))
		hour.AFSeconds = in.seconds(overlap(af, hour.Span))
		hour.MeanBPM = in.perMinute(hour.intervals, hour.intervalSamples)
		s.include(hour.Totals)
	}
	s.MeanBPM = in.perMinute(s.intervals, s.intervalSamples)
	return s
}

func (s *Summary) addBeats(in Input, stretch stretch, window int) {
	hour := s.hourAt(stretch.beats[0].Sample)
	for i := range stretch.beats {
		beat := &stretch.beats[i]
		if beat.Sample >= hour.End {
			hour = s.hourAt(beat.Sample)
		}
		hour.Beats++
		hour.Counts[min(beat.Class, signal.Q)]++
		if i > 0 {
			interval := stretch.interval(i)
			hour.intervals++
			hour.intervalSamples += interval
			if interval > s.LongestInterval.Len() {
				s.LongestInterval = signal.Span{Start: beat.Sample - interval, End: beat.Sample}
			}
		}
		if first := i - window/2; first >= 0 && first+window < len(stretch.beats) {
			samples := stretch.beats[first+window].Sample - stretch.beats[first].Sample
			hour.noteRate(RateAt{BPM: in.perMinute(window, samples), Sample: beat.Sample})
		}
	}
}

func (s *Summary) addEvents(events []signal.Event) {
	for _, event := range events {
		s.hourAt(event.Start).Events[event.Kind]++
		if longest, ok := s.Longest[event.Kind]; !ok || event.Len() > longest.Len() {
			s.Longest[event.Kind] = event.Span
		}
	}
}

func (t *Totals) noteRate(rate RateAt) {
	if rate.BPM > t.Highest.BPM {
		t.Highest = rate
	}
	if rate.BPM > 0 && (t.Lowest.BPM == 0 || rate.BPM < t.Lowest.BPM) {
		t.Lowest = rate
	}
}

func (t *Totals) include(part Totals) {
	t.AnalysedSeconds += part.AnalysedSeconds
	t.AFSeconds += part.AFSeconds
	t.Beats += part.Beats
	t.intervals += part.intervals
	t.intervalSamples += part.intervalSamples
	t.noteRate(part.Lowest)
	t.noteRate(part.Highest)
	for class, count := range part.Counts {
		t.Counts[class] += count
	}
	for kind, count := range part.Events {
		t.Events[kind] += count
	}
}
