package waves

import (
	"context"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/leads"
	"ecglens/signal/qrs"
)

const (
	wanderHz = 0.3 // well under the slowest heart rate, so the T wave keeps its shape
	// sameBeat is how far apart two leads may place one QRS complex.
	sameBeat = 120 * ms
	voters   = 3
)

// detectionOrder puts first three leads that see the heart from different sides.
var detectionOrder = []leads.Lead{leads.II, leads.V2, leads.V5, leads.I, leads.V1, leads.V4, leads.V3, leads.V6, leads.III, leads.AVF, leads.AVL, leads.AVR}

// excerpt is a stretch of the twelve leads at Rate, without baseline wander or pacemaker spikes.
type excerpt struct {
	first int                    // its start in the record, in samples at Rate
	leads [leads.Count][]float32 // nil where missing, flat or mostly gaps
	gap   []bool                 // whether any lead was not recorded at a sample
}

func readExcerpt(record *signal.Record, span signal.Span) (*excerpt, error) {
	standard := leads.Match(record).Record()
	length := max(int(record.Seconds(min(span.End, record.Length)-span.Start)*Rate), 0)
	strip := &excerpt{first: int(record.Seconds(span.Start) * Rate), gap: make([]bool, length)}
	for lead := range strip.leads {
		samples := make([]float32, length)
		if err := dsp.ReadResampled(samples, standard.Channel(lead), strip.first, Rate); err != nil {
			return nil, err
		}
		if !strip.admitGaps(samples) {
			continue
		}
		// Resampling leaves rounding noise on a constant.
		if low, high := slices.Min(samples), slices.Max(samples); high-low > 1e-5*max(high, -low) {
			dsp.RemoveWander(samples, wanderHz, Rate)
			strip.leads[lead] = samples
		}
	}
	pick(strip.leads, leads.All()...).removeSpikes()
	return strip, nil
}

// admitGaps notes and fills a lead's gaps, unless they are half of it or more.
func (e *excerpt) admitGaps(samples []float32) bool {
	var gaps []int
	for i, sample := range samples {
		if signal.IsGap(sample) {
			gaps = append(gaps, i)
		}
	}
	if 2*len(gaps) >= len(samples) {
		return false
	}
	for _, i := range gaps {
		e.gap[i] = true
	}
	dsp.FillGaps(samples)
	return true
}

// recorded reports whether the samples from start to end lie in the excerpt and hold no gap.
func (e *excerpt) recorded(start, end int) bool {
	return start >= 0 && end <= len(e.gap) && !slices.Contains(e.gap[start:end], true)
}

// detect returns the beats on which most of three leads agree.
func (e *excerpt) detect(ctx context.Context) ([]int, error) {
	var votes []int
	asked := 0
	for _, lead := range detectionOrder {
		if e.leads[lead] == nil || asked == voters {
			continue
		}
		asked++
		found, err := qrs.Detect(ctx, signal.NewChannel(e.leads[lead], Rate), nil)
		if err != nil {
			return nil, err
		}
		for _, beat := range found {
			votes = append(votes, beat.Sample)
		}
	}
	slices.Sort(votes)
	var beats []int
	for len(votes) > 0 {
		count, _ := slices.BinarySearch(votes, votes[0]+sameBeat)
		if 2*count < asked {
			votes = votes[1:]
			continue
		}
		beats, votes = append(beats, votes[count/2]), votes[count:]
	}
	return beats, nil
}

// rhythm describes the RR intervals in samples. It is all zero when there are none.
type rhythm struct {
	mean   float64
	median int
	// irregularity is the median change from one interval to the next, over the median interval.
	irregularity float64
}

func (e *excerpt) rhythm(beats []int) rhythm {
	var intervals, changes []float32
	for i := 1; i < len(beats); i++ {
		if e.recorded(beats[i-1], beats[i]) {
			intervals = append(intervals, float32(beats[i]-beats[i-1]))
		}
	}
	if len(intervals) == 0 {
		return rhythm{}
	}
	for i := 1; i < len(intervals); i++ {
		changes = append(changes, float32(math.Abs(float64(intervals[i]-intervals[i-1]))))
	}
	median := dsp.Median(intervals)
	return rhythm{float64(mean(intervals)), int(median), float64(dsp.Median(changes) / median)}
}
