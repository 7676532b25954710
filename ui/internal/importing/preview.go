package importing

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ecglens/app/paper"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/qrs"
)

// preview is the start of a file's first ECG lead, whose rate is not known.
type preview struct {
	lead    signal.Lead
	samples []float32
	length  int // of the whole record
}

func loadPreview(path string) (*preview, error) {
	const anyRate, mostSamples = 1000, 200_000 // the samples are the same at every rate
	record, err := format.Open(path, format.Options{Rate: anyRate})
	if err != nil {
		return nil, err
	}
	defer record.Close()
	lead := max(0, slices.IndexFunc(record.Leads, func(lead signal.Lead) bool { return !lead.NotECG }))
	samples := make([]float32, min(record.Length, mostSamples))
	if err := record.Read(samples, lead, 0); err != nil {
		return nil, err
	}
	first := max(0, slices.IndexFunc(samples, func(sample float32) bool { return !signal.IsGap(sample) }))
	return &preview{record.Leads[lead], samples[first:], record.Length}, nil
}

// seconds returns the samples of the first seconds at a rate.
func (p *preview) seconds(seconds, rate float64) []float32 {
	return p.samples[:int(min(math.Ceil(seconds*rate), float64(len(p.samples))))]
}

// implication is what a rate makes of the preview.
type implication struct {
	beats   []signal.Beat
	text    string
	doubted bool
}

func (p *preview) imply(ctx context.Context, rate float64) implication {
	const slowest, fastest = 40, 150 // beats a minute, outside which a wrong rate is the likelier cause
	lasts := fmt.Sprintf("At %g Hz the recording lasts %s", rate, paper.Duration(float64(p.length)/rate, 0))
	beats, err := qrs.Detect(ctx, signal.NewChannel(p.seconds(60, rate), rate), func(float64) {})
	if err != nil {
		return implication{text: lasts + ", and beats cannot be found at that rate.", doubted: true}
	}
	var intervals []int
	for i := range beats {
		if interval, ok := signal.RR(beats, i); ok {
			intervals = append(intervals, interval)
		}
	}
	if len(intervals) < 2 {
		return implication{beats, lasts + ", and too few beats are found to give a heart rate.", true}
	}
	slices.Sort(intervals)
	heartRate := 60 * rate / float64(intervals[len(intervals)/2])
	text := fmt.Sprintf("%s and the heart rate is %.0f/min", lasts, heartRate)
	if heartRate < slowest || heartRate > fastest {
		return implication{beats, text + ", which is unusual: check the rate.", true}
	}
	return implication{beats, text + ".", false}
}

// extremes returns the least and greatest sample, ignoring gaps.
func extremes(samples []float32) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, sample := range samples {
		if !signal.IsGap(sample) {
			low, high = min(low, float64(sample)), max(high, float64(sample))
		}
	}
	if low > high {
		return 0, 0
	}
	return low, high
}
