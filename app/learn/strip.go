package learn

import (
	"cmp"
	"fmt"
	"slices"

	"ecglens/signal"
	"ecglens/signal/synth"
)

// Specimen is one beat among its neighbours.
type Specimen struct {
	Channel signal.Channel
	Beats   []signal.Beat
	Index   int
}

// Beat returns the beat itself.
func (s Specimen) Beat() signal.Beat { return s.Beats[s.Index] }

// NearestNormal returns the closest other beat of class N, and false if there is none.
func (s Specimen) NearestNormal() (Specimen, bool) {
	for distance := 1; distance < len(s.Beats); distance++ {
		for _, i := range [...]int{s.Index - distance, s.Index + distance} {
			if i >= 0 && i < len(s.Beats) && s.Beats[i].Class == signal.N {
				s.Index = i
				return s, true
			}
		}
	}
	return s, false
}

// Strip is an ECG to learn from. Its Specimen is the beat that it is about. It holds no file open.
type Strip struct {
	Specimen
	// Origin says whether the strip is synthetic, or else where it comes from.
	Origin string
	// Known says of each beat whether its class is true, and not just unset.
	Known []bool
	// Marks is nil, or has an entry a beat.
	Marks   []synth.Marks
	Blocked []signal.Span // P waves that lead to no beat
	// Annotations are the record's true labels, if it has any.
	Annotations []signal.Annotation
	// Normal is a beat to compare with, and NormalTitle says where it is from.
	Normal      Specimen
	NormalTitle string
}

const (
	syntheticOrigin = "Synthetic strip"
	// settledBeat is the first beat worth showing: those before it have too few neighbours behind them.
	settledBeat = 20
)

// Strip synthesises the description, beside the same heart's sinus beat.
func (s Synthetic) Strip() (*Strip, error) {
	made, err := synth.Make(s.Options())
	if err != nil {
		return nil, err
	}
	lead, err := made.Record.LeadIndex(cmp.Or(s.Lead, "II"))
	if err != nil {
		return nil, err
	}
	strip := &Strip{
		Specimen: Specimen{Channel: made.Record.Channel(lead), Beats: made.Beats, Index: showpiece(made.Featured)},
		Origin:   syntheticOrigin, Known: slices.Repeat([]bool{true}, len(made.Beats)),
		Marks: made.Marks, Blocked: made.Blocked, Annotations: made.Annotations,
	}
	return strip, strip.compareWithSinus(s.Seed, lead)
}

func (s *Strip) compareWithSinus(seed uint64, lead int) error {
	sinus, err := synth.Make(synth.Options{Seed: seed})
	if err != nil {
		return fmt.Errorf("making a normal beat: %w", err)
	}
	s.Normal, s.NormalTitle = Specimen{Channel: sinus.Record.Channel(lead), Beats: sinus.Beats, Index: settledBeat}, "Synthetic sinus beat"
	return nil
}

// showpiece picks a featured beat. In a run it takes one near the start, so that the onset is in sight too.
func showpiece(featured []int) int {
	const intoRun = 3
	first, _ := slices.BinarySearch(featured, settledBeat)
	first = min(first, len(featured)-1)
	for first > 0 && featured[first-1] == featured[first]-1 && featured[first] > settledBeat/2 {
		first--
	}
	last := first
	for last+1 < len(featured) && featured[last+1] == featured[last]+1 {
		last++
	}
	return featured[min((first+last)/2, first+intoRun)]
}
