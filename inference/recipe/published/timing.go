package published

import "ecglens/signal"

const (
	localRRFeatures = 4 // the first of the rrFeatures, which the CWT network takes
	rrFeatures      = 8
	localIntervals  = 10
	// meanReach is the seconds a side over which the mean RR is taken. That is the whole
	// of a half-hour record, as in the paper, and follows the hour of the day in a longer one.
	meanReach = 31 * 60
	// longestRR, in seconds, sets apart a stretch without beats from an interval.
	longestRR = 5
	// assumedRR, in seconds, stands in where no interval is known.
	assumedRR = 0.8
)

// measureRR returns, in seconds, the previous, next and local RR less the mean;
// previous over next; the same three over the mean; and the mean. The local RR is
// that of the ten intervals up to the beat. An unknown interval is taken as the wider average.
func measureRR(beats []signal.Beat, index int, rate float64) [rrFeatures]float32 {
	sample, reach := beats[index].Sample, int(meanReach*rate)
	mean := meanRR(beats, signal.SearchBeats(beats, sample-reach), signal.SearchBeats(beats, sample+reach), rate, assumedRR)
	local := meanRR(beats, index-localIntervals+1, index+1, rate, mean)
	previous := meanRR(beats, index, index+1, rate, local)
	next := meanRR(beats, index+1, index+2, rate, local)
	return [rrFeatures]float32{
		previous - mean, next - mean, local - mean, previous / next,
		previous / mean, next / mean, local / mean, mean,
	}
}

// meanRR averages the intervals that end at beats[from:to], or returns fallback if there are none.
func meanRR(beats []signal.Beat, from, to int, rate float64, fallback float32) float32 {
	sum, count, longest := 0, 0, int(longestRR*rate)
	for i := max(from, 1); i < min(to, len(beats)); i++ {
		if rr, ok := signal.RR(beats, i); ok && rr > 0 && rr <= longest {
			sum, count = sum+rr, count+1
		}
	}
	if count == 0 {
		return fallback
	}
	return float32(float64(sum) / float64(count) / rate)
}
