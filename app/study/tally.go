package study

// Tally counts how a snapshot differs from the machine's analysis.
type Tally struct {
	// Beats: given the class they had, given another, inserted or moved, and deleted or marked as noise.
	Confirmed, Relabelled, Placed, Removed int
	Accepted, Rejected, Added              int // events
}

// Tally counts the reviewer's edits.
func (s *Snapshot) Tally() Tally {
	tally := Tally{Removed: len(s.Machine)}
	for i, origin := range s.Origins {
		machine, found := s.MachineBeat(i)
		if found {
			tally.Removed--
		}
		switch {
		case origin == ByMachine:
		case origin == Placed:
			tally.Placed++
		case found && machine.Classified() && machine.Class == s.Beats[i].Class:
			tally.Confirmed++
		default:
			tally.Relabelled++
		}
	}
	verdicts := map[Verdict]int{}
	for _, finding := range s.edits.Findings {
		verdicts[finding.Verdict]++
	}
	tally.Accepted, tally.Rejected, tally.Added = verdicts[Accepted], verdicts[Rejected], verdicts[Added]
	return tally
}
