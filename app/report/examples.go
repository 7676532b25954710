package report

import (
	"fmt"
	"slices"

	"ecglens/app/report/figures"
	"ecglens/app/study"
	"ecglens/app/words"
	"ecglens/signal"
)

// At most this many notes, and this many markers and accepted or added events, get a strip each.
const mostChosen = 10

// example is a moment worth a strip.
type example struct {
	title string
	span  signal.Span // what the strip must show; a long one, from its start
}

func moment(sample int) signal.Span { return signal.Span{Start: sample, End: sample + 1} }

// examples picks the extremes of rate, the longest event of each kind, a beat
// of each ectopic class, and whatever the reviewer singled out.
func (p *printer) examples() []example {
	summary := p.snapshot.Summary()
	if summary.MeanBPM == 0 {
		return []example{{"Start of the recording", moment(0)}}
	}
	list := []example{
		{fmt.Sprintf("Lowest rate, %.0f /min", summary.Lowest.BPM), moment(summary.Lowest.Sample)},
		{fmt.Sprintf("Highest rate, %.0f /min", summary.Highest.BPM), moment(summary.Highest.Sample)},
	}
	for _, kind := range []signal.EventKind{
		signal.VentricularFlutter, signal.Pause, signal.VentricularRun, signal.AtrialFibrillation,
		signal.SupraventricularRun, signal.Couplet, signal.Bigeminy, signal.Trigeminy,
	} {
		if span, ok := summary.Longest[kind]; ok {
			shown := p.eventExample(signal.Event{Kind: kind, Span: span})
			if count := summary.Events[kind]; count > 1 && kind != signal.Couplet {
				shown.title += ", the longest of " + words.Count(count)
			}
			list = append(list, shown)
		}
	}
	for _, class := range []signal.Class{signal.V, signal.S, signal.F, signal.Q} {
		if i, ok := clearestBeat(p.snapshot, class); ok {
			list = append(list, example{fmt.Sprintf("%s beat (%s)", class.Description(), class), moment(p.snapshot.Beats[i].Sample)})
		}
	}
	return append(list, p.reviewersExamples(list)...)
}

func (p *printer) eventExample(event signal.Event) example {
	return example{event.Kind.Title() + ", " + figures.Extent(p.snapshot, event), event.Span}
}

func (p *printer) reviewersExamples(shown []example) []example {
	var list []example
	for _, finding := range p.snapshot.Findings {
		marker := finding.Kind == signal.Marker && finding.Verdict != study.Rejected
		chosen := marker || finding.Verdict == study.Accepted || finding.Verdict == study.Added
		if chosen && len(list) < mostChosen && !slices.ContainsFunc(shown, func(e example) bool { return e.span == finding.Span }) {
			title := p.eventExample(finding.Event).title + ", " + string(finding.Verdict) + " by the reviewer"
			if marker {
				title = finding.Kind.Title()
			}
			list = append(list, example{title, finding.Span})
		}
	}
	for _, note := range p.snapshot.Notes[:min(len(p.snapshot.Notes), mostChosen)] {
		list = append(list, example{"Note: " + p.written(note.Text), moment(note.Sample)})
	}
	return list
}

// clearestBeat prefers a beat between two normal ones, then the reviewer's word, then the model's confidence.
func clearestBeat(snapshot *study.Snapshot, class signal.Class) (index int, ok bool) {
	beats, best := snapshot.Beats, float32(-1)
	for i, beat := range beats {
		if beat.Class != class {
			continue
		}
		merit := beat.Confidence()
		if snapshot.Origins[i] != study.ByMachine {
			merit++
		}
		if i > 0 && i+1 < len(beats) && beats[i-1].Class == signal.N && beats[i+1].Class == signal.N {
			merit += 2
		}
		if merit > best {
			index, best = i, merit
		}
	}
	return index, best >= 0
}
