package rhythm

import "ecglens/signal"

const (
	shortestRun     = 3 // beats
	shortestPattern = 3 // ventricular beats in bigeminy or trigeminy
)

// addRuns finds ventricular couplets, and runs of V or S beats. In atrial
// fibrillation no beat is premature, so S beats there make no run.
func (f *findings) addRuns(s stretch, inAF *spanCursor) {
	for first := 0; first < len(s.beats); {
		class, end := s.beats[first].Class, first+1
		for end < len(s.beats) && s.beats[end].Class == class {
			end++
		}
		switch count, span := end-first, s.between(first, end-1); {
		case class == signal.V && count == 2:
			f.add(signal.Couplet, span)
		case class == signal.V && count >= shortestRun:
			f.add(signal.VentricularRun, span)
		case class == signal.S && count >= shortestRun && !inAF.contains((span.Start+span.End)/2):
			f.add(signal.SupraventricularRun, span)
		}
		first = end
	}
}

// addPattern finds single V beats that recur as every period-th beat.
func (f *findings) addPattern(s stretch, kind signal.EventKind, period int) {
	for first := 0; first < len(s.beats); first++ {
		if !s.singleV(first) {
			continue
		}
		last := first
		for s.singleV(last + period) {
			last += period
		}
		if (last-first)/period+1 >= shortestPattern {
			f.add(kind, s.between(first, last))
		}
		first = last
	}
}

// singleV reports whether beat i is ventricular and neither neighbour is.
func (s stretch) singleV(i int) bool { return s.isV(i) && !s.isV(i-1) && !s.isV(i+1) }

func (s stretch) isV(i int) bool { return i >= 0 && i < len(s.beats) && s.beats[i].Class == signal.V }
