// Package figures words a study's statistics, so that the window and the report state them alike.
package figures

import (
	"fmt"

	"ecglens/app/paper"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
	"ecglens/signal/rhythm"
)

// Nowhere is the Sample of a row that has no one place in the record.
const Nowhere = -1

const notAssessed = "not assessed"

// Row is one figure.
type Row struct {
	Label, Value string
	Sample       int // where it can be seen, or Nowhere
}

// Section is a titled list of figures.
type Section struct {
	Title string
	Rows  []Row
}

func (s *Section) add(label, value string) { s.addAt(label, value, Nowhere) }

func (s *Section) addAt(label, value string, sample int) {
	s.Rows = append(s.Rows, Row{label, value, sample})
}

// Rate states the time analysed and the lowest, mean and highest heart rate.
func Rate(snapshot *study.Snapshot, clock paper.Clock) Section {
	summary, section := snapshot.Summary(), Section{Title: "Time and heart rate"}
	share := func(seconds float64) string {
		return fmt.Sprintf("%s (%s)", Span(seconds), Percent(seconds/max(summary.RecordedSeconds, 1e-9)))
	}
	section.add("Analysed", share(summary.AnalysedSeconds))
	section.add("Unreadable", share(summary.UnreadableSeconds))
	if summary.MeanBPM == 0 {
		section.add("Heart rate", "no interval to measure")
		return section
	}
	extreme := func(label string, rate rhythm.RateAt) {
		section.addAt(label, fmt.Sprintf("%.0f /min at %s", rate.BPM, clock.Format(float64(rate.Sample), 0)), rate.Sample)
	}
	extreme("Lowest rate", summary.Lowest)
	section.add("Mean rate", fmt.Sprintf("%.0f /min", summary.MeanBPM))
	extreme("Highest rate", summary.Highest)
	longest := summary.LongestInterval
	section.addAt("Longest interval", fmt.Sprintf("%.2f s at %s", snapshot.Record.Seconds(longest.Len()),
		clock.Format(float64(longest.Start), 0)), longest.Start)
	return section
}

// Beats states each class's count and burden.
func Beats(snapshot *study.Snapshot) Section {
	summary, section := snapshot.Summary(), Section{Title: "Beats"}
	section.add("All beats", words.Count(summary.Beats))
	for _, class := range signal.Classes() {
		value := fmt.Sprintf("%s (%s)", words.Count(summary.Counts[class]), Percent(summary.Burden(class)))
		if !Labelled(snapshot) {
			value = notAssessed
		}
		section.add(class.String()+"  "+class.Description(), value)
	}
	return section
}

// Labelled reports whether there are beats with classes to count: a model's, or all the reviewer's.
func Labelled(snapshot *study.Snapshot) bool {
	for i := range snapshot.Beats {
		if !snapshot.HasLabel(i) {
			return false
		}
	}
	return len(snapshot.Beats) > 0
}

// Events states the runs, patterns, pauses and episodes, each with its longest.
func Events(snapshot *study.Snapshot, clock paper.Clock) Section {
	summary, limits, section := snapshot.Summary(), snapshot.Limits, Section{Title: "Rhythm"}
	labelled, timed := Labelled(snapshot), summary.MeanBPM > 0
	add := func(label string, kind signal.EventKind, assessed bool) {
		count, longest := summary.Events[kind], summary.Longest[kind]
		at := clock.Format(float64(longest.Start), 0)
		switch {
		case count == 0 && !assessed:
			section.add(label, notAssessed)
		case count == 0:
			section.add(label, "none")
		case count == 1:
			section.addAt(label, fmt.Sprintf("1 (%s) at %s", Extent(snapshot, signal.Event{Kind: kind, Span: longest}), at), longest.Start)
		case kind == signal.Couplet:
			section.addAt(label, words.Count(count), longest.Start)
		default:
			section.addAt(label, fmt.Sprintf("%s, longest %s at %s", words.Count(count),
				Extent(snapshot, signal.Event{Kind: kind, Span: longest}), at), longest.Start)
		}
	}
	add("V couplets", signal.Couplet, labelled)
	add("V runs", signal.VentricularRun, labelled)
	add("Bigeminy", signal.Bigeminy, labelled)
	add("Trigeminy", signal.Trigeminy, labelled)
	add("S runs", signal.SupraventricularRun, labelled)
	add(fmt.Sprintf("Pauses from %g s", limits.PauseSeconds), signal.Pause, timed)
	add(fmt.Sprintf("Under %g /min", limits.BradycardiaBPM), signal.Bradycardia, timed)
	add(fmt.Sprintf("Over %g /min", limits.TachycardiaBPM), signal.Tachycardia, timed)
	add("Suspected VF", signal.VentricularFlutter, summary.AnalysedSeconds > 0)
	add("AF episodes", signal.AtrialFibrillation, timed)
	burden := notAssessed
	if timed {
		burden = fmt.Sprintf("%s (%s)", Percent(summary.AFBurden()), Span(summary.AFSeconds))
	}
	section.add("AF burden", burden)
	return section
}

// Extent gives an event's size: in beats for a run, and otherwise in time.
func Extent(snapshot *study.Snapshot, event signal.Event) string {
	switch event.Kind {
	case signal.Couplet, signal.VentricularRun, signal.SupraventricularRun:
		return words.Plural(signal.SearchBeats(snapshot.Beats, event.End)-signal.SearchBeats(snapshot.Beats, event.Start), "beat")
	}
	return Span(snapshot.Record.Seconds(event.Len()))
}

// Variability states the HRV, with a dash for what the record is too short for.
func Variability(snapshot *study.Snapshot) Section {
	hrv, section := snapshot.HRV(), Section{Title: "Heart rate variability"}
	measure := func(label, layout string, present bool, values ...any) {
		if present {
			section.add(label, fmt.Sprintf(layout, values...))
		} else {
			section.add(label, "–")
		}
	}
	if !Labelled(snapshot) {
		section.add("Normal intervals", notAssessed)
		return section
	}
	section.add("Normal intervals", words.Count(hrv.Intervals))
	measure("Mean NN", "%.0f ms", hrv.MeanNN > 0, hrv.MeanNN)
	measure("SDNN", "%.0f ms", hrv.MeanNN > 0, hrv.SDNN)
	measure("SDANN", "%.0f ms", hrv.SDANN > 0, hrv.SDANN)
	measure("RMSSD", "%.0f ms", hrv.RMSSD > 0, hrv.RMSSD)
	measure("pNN50", "%.1f %%", hrv.RMSSD > 0, hrv.PNN50)
	measure("SD1, SD2", "%.0f, %.0f ms", hrv.SD2 > 0, hrv.SD1, hrv.SD2)
	measure("Triangular index", "%.1f", hrv.TriangularIndex > 0, hrv.TriangularIndex)
	measure("VLF", "%.0f ms²", hrv.VLF > 0, hrv.VLF)
	measure("LF, HF", "%.0f, %.0f ms²", hrv.SpectrumSeconds > 0, hrv.LF, hrv.HF)
	measure("LF/HF", "%.2f", hrv.LFHF > 0, hrv.LFHF)
	return section
}
