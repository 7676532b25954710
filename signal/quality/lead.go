package quality

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"ecglens/signal"
	"ecglens/signal/qrs"
)

const (
	// A lead is judged on this many excerpts, spread over the record.
	excerpts       = 16
	excerptSeconds = 15
	// Another lead must score this much higher than the preferred one, and a lead that is
	// not in millivolts, which may be no ECG, this much higher than one that is.
	clearlyBetter = 0.12
	// A lead that shows under this share of the beats of another is marked down.
	fullCount = 0.9
)

// ErrNoECG means that every channel of a record is known to hold something else.
var ErrNoECG = errors.New("the record has no ECG lead")

// BestLead returns the lead to analyse: lead II, or else the first ECG lead, unless
// another reads clearly better. It reads at most four minutes of each.
func BestLead(ctx context.Context, record *signal.Record) (int, error) {
	var leads []int
	for i, lead := range record.Leads {
		if !lead.NotECG {
			leads = append(leads, i)
		}
	}
	if len(leads) == 0 {
		return 0, ErrNoECG
	}
	preferred := leads[max(slices.IndexFunc(leads, func(i int) bool { return isLeadII(record.Leads[i].Name) }), 0)]
	if len(leads) == 1 {
		return preferred, nil
	}
	scores, err := scoreLeads(ctx, record, leads)
	if err != nil {
		return 0, err
	}
	best := preferred
	for _, i := range leads {
		if !record.Leads[i].Calibrated() {
			scores[i] -= clearlyBetter
		}
	}
	scores[preferred] += clearlyBetter
	for _, i := range leads {
		if scores[i] > scores[best] {
			best = i
		}
	}
	return best, nil
}

// isLeadII recognises names such as "II", "MLII", "ECG II" and "Lead_II".
func isLeadII(name string) bool {
	words := strings.FieldsFunc(strings.ToUpper(name), func(r rune) bool { return r < 'A' || r > 'Z' })
	return slices.ContainsFunc(words, func(word string) bool {
		return slices.Contains([]string{"II", "MLII", "DII", "ECGII", "LEADII"}, word)
	})
}

// scoreLeads returns a score from 0 to 1 for each of leads, indexed by lead.
func scoreLeads(ctx context.Context, record *signal.Record, leads []int) ([]float64, error) {
	if err := qrs.CheckRate(record.Rate); err != nil {
		return nil, err
	}
	scores, counts := make([]float64, len(record.Leads)), make([]float64, len(record.Leads))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, lead := range leads {
		group.Go(func() (err error) {
			scores[lead], counts[lead], err = sampleLead(ctx, record.Channel(lead))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	// A lead that shows only the large beats looks as clear as one that shows them all.
	for lead, count := range counts {
		scores[lead] *= min(1, count/max(fullCount*slices.Max(counts), 1))
	}
	return scores, nil
}

// sampleLead returns the mean score of a lead's excerpts, and their convincing beats.
func sampleLead(ctx context.Context, channel signal.Channel) (score, beats float64, err error) {
	samples := make([]float32, min(int(excerptSeconds*channel.Rate()), channel.Length()))
	count := min(channel.Length()/max(len(samples), 1), excerpts)
	for i := range count {
		if err := channel.Read(samples, (channel.Length()-len(samples))*(2*i+1)/(2*count)); err != nil {
			return 0, 0, err
		}
		s, err := inspect(ctx, signal.NewChannel(samples, channel.Rate()), nil)
		if err != nil {
			return 0, 0, err
		}
		score += s.readableShare() * s.clarity() / float64(count)
		for _, d := range s.detections {
			if d.Confidence >= convincingConfidence {
				beats++
			}
		}
	}
	return score, beats, nil
}
