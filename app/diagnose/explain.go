package diagnose

import (
	"context"
	"slices"
	"strings"

	"ecglens/inference/diagnosis"
	"ecglens/signal"
	"ecglens/signal/leads"
)

const (
	// Evidence is shown from this share of the strongest, and named from the next.
	shownShare = 0.25
	namedShare = 0.5
	// minWeight, in log odds, is where a weight stops being rounding noise.
	minWeight = 0.01
)

// Explanation is what drove a finding in ten seconds of a record.
type Explanation struct {
	// Evidence is ordered from the strongest, whose Weight is scaled to 1.
	Evidence []diagnosis.Evidence
}

// Explain finds the leads and times that speak for the finding in the ten seconds from sample start.
func (f Finding) Explain(ctx context.Context, record *signal.Record, start int) (Explanation, error) {
	evidence, err := f.Model.Explain(ctx, record, start, f.class)
	if err != nil || len(evidence) == 0 || evidence[0].Weight < minWeight {
		return Explanation{}, err
	}
	strongest := evidence[0].Weight
	for i := range evidence {
		evidence[i].Weight /= strongest
	}
	return Explanation{slices.DeleteFunc(evidence, func(e diagnosis.Evidence) bool { return e.Weight < shownShare })}, nil
}

// Sentence names the strongest evidence: "Rests most on the QRS complex in V1 and V2."
func (e Explanation) Sentence() string {
	const mostNamed = 5
	if len(e.Evidence) == 0 {
		return "No lead or wave stands out here."
	}
	var parts []diagnosis.Part
	leadsOf := map[diagnosis.Part][]leads.Lead{}
	for _, evidence := range e.Evidence[:min(len(e.Evidence), mostNamed)] {
		if evidence.Weight < namedShare {
			break
		}
		if leadsOf[evidence.Part] == nil {
			parts = append(parts, evidence.Part)
		}
		leadsOf[evidence.Part] = append(leadsOf[evidence.Part], evidence.Lead)
	}
	phrases := make([]string, len(parts))
	for i, part := range parts {
		slices.Sort(leadsOf[part])
		phrases[i] = "the " + string(part) + " in " + leads.Join(leadsOf[part])
	}
	return "Rests most on " + strings.Join(phrases, ", then ") + "."
}
