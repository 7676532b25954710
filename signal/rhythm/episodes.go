package rhythm

// run is the indices from first to last, both included.
type run struct{ first, last int }

// episodes smooths votes, positive for a state and negative against it, into runs.
// It picks the runs with the highest total of votes, less cost for each start and
// end that is not the sequence's own: Viterbi's algorithm on two states.
func episodes(votes []float32, cost float32) []run {
	var runs []run
	// lead is how far the best path ending inside a run is ahead of the best ending outside.
	// Once it passes the cost either way, both paths agree on all that came before.
	var lead float32
	undecided := 0
	settle := func(last int, inside bool) {
		switch n := len(runs) - 1; {
		case !inside || last < undecided:
		case n >= 0 && runs[n].last == undecided-1:
			runs[n].last = last
		default:
			runs = append(runs, run{undecided, last})
		}
		undecided = last + 1
	}
	for i, vote := range votes {
		if lead += vote; lead >= cost {
			settle(i, true)
			lead = cost
		} else if lead <= -cost {
			undecided, lead = i+1, -cost
		}
	}
	settle(len(votes)-1, lead > 0)
	return runs
}
