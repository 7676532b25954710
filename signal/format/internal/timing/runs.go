package timing

import (
	"math"
	"slices"

	"ecglens/signal/format/internal/track"
)

// pace is a first look at how times advance.
type pace struct {
	period float64
	// tick is the usual jump of a clock that stamps samples in bursts, and 0 for a steady one.
	tick float64
	// window is the number of samples on each side over which a jump must last to be a gap.
	window int
}

func measurePace(times *Times) pace {
	const most, steadyWindow = 1 << 16, 32
	steps := make([]float64, min(times.Len()-1, most))
	for i := range steps {
		steps[i] = times.At(i+1) - times.At(i)
	}
	slices.Sort(steps)
	median := steps[len(steps)/2]
	from := func(step float64) int {
		index, _ := slices.BinarySearch(steps, step)
		return index
	}
	if low, high := from(0.4*median), from(1.6*median); median > 0 && high-low >= len(steps)*4/5 {
		usual := steps[low:high]
		steady := pace{period: sum(usual) / float64(len(usual)), window: steadyWindow}
		// Bursts can be steady inside, as can a clock that is too coarse for the rate. Both jump often, and by the same amount.
		jumps := steps[high:]
		coarse := median == 1 || math.Abs(median-1e-3) < 1e-6
		if often := len(jumps) > 2 && len(jumps) > len(steps)/200; !often || (!coarse && jumps[len(jumps)/2] < 8*median) {
			return steady
		}
	}
	return burstPace(times, steps)
}

func burstPace(times *Times, sortedSteps []float64) pace {
	stride := min(max(times.Len()/5, 1), 4096)
	var slopes []float64
	for i := 0; i+stride < times.Len(); i += stride {
		slopes = append(slopes, (times.At(i+stride)-times.At(i))/float64(stride))
	}
	slices.Sort(slopes)
	p := pace{period: slopes[len(slopes)/2]}
	if p.period == 0 { // the clock ticks more slowly than the stride
		p.period = (times.At(times.Len()-1) - times.At(0)) / float64(times.Len())
	}
	first, _ := slices.BinarySearch(sortedSteps, 1.5*p.period)
	jumps := sortedSteps[first:]
	p.window = min(max(4*len(sortedSteps)/max(len(jumps), 1), 32), 1<<14)
	if len(jumps) > 0 {
		p.tick = jumps[len(jumps)/2]
	}
	return p
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// repairOutliers replaces a single time far from both its neighbours, which a garbled line leaves.
func repairOutliers(times *Times, period float64) {
	for i := 1; i+1 < times.Len(); i++ {
		before, after := times.At(i-1), times.At(i+1)
		if math.Abs(times.At(i)-before) > 10*(math.Abs(after-before)+period) {
			times.Set(i, (before+after)/2)
		}
	}
}

// findRuns splits times at their gaps, and where they start again from an earlier time.
func findRuns(times *Times, period float64, p pace) (runs []track.Run, restarts int) {
	runs = []track.Run{{}}
	for i := 1; i < times.Len(); i++ {
		step, run, missing := times.At(i)-times.At(i-1), runs[len(runs)-1], 0
		if step < -max(20*period, 2*p.tick) {
			missing = 1 // keeps an interval from being measured across the join
			restarts++
		} else if step > 1.5*period {
			missing = missingBefore(times, i, run.Stored, period, p)
		}
		if missing > 0 {
			runs = append(runs, track.Run{Stored: i, Position: run.Position + i - run.Stored + missing})
		}
	}
	return runs, restarts
}

// missingBefore returns the number of samples lost before sample i. A jump that
// later times make up for is only a delay; after a gap, every time is later than all before it would suggest.
func missingBefore(times *Times, i, runStart int, period float64, p pace) int {
	lateness := func(k int) float64 { return (times.At(k) - times.At(i) - float64(k-i)*period) / period }
	from, to := max(i-p.window, runStart), min(i+p.window, times.Len())
	if step := times.At(i) - times.At(i-1); p.tick > 0 && step < 1.5*p.tick {
		return 0
	}
	earliestBefore, latestBefore, earliestAfter := math.Inf(1), math.Inf(-1), math.Inf(1)
	for k := from; k < i; k++ {
		earliestBefore, latestBefore = min(earliestBefore, lateness(k)), max(latestBefore, lateness(k))
	}
	// A long delay takes as many samples to make up as it held back.
	to = max(to, min(i+int(min(-latestBefore, 4096))+p.window, times.Len()))
	for k := i; k < to; k++ {
		if earliestAfter = min(earliestAfter, lateness(k)); earliestAfter <= latestBefore {
			return 0
		}
	}
	return int(math.Round(min(earliestAfter-earliestBefore, 1<<36)))
}
