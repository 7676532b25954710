// Package timing finds the sampling rate and the gaps of a recording from the
// time of each sample, however that was rounded or delayed.
package timing

import (
	"errors"
	"fmt"
	"math"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/limit"
	"ecglens/signal/format/internal/track"
)

// Times is the time of each sample, in any one unit.
type Times = cells.Series[float64]

// Grid is an even sampling that explains a list of times.
type Grid struct {
	Rate     float64 // 0 when the times only number the samples
	Runs     []track.Run
	Restarts int // places where time jumps back
	Warnings []string
}

// Fit finds the grid behind times, which it may repair. Unit is their unit in
// seconds, or 0 if not stated: units lie a thousandfold apart, so at most one gives a rate that an ECG can have.
func Fit(times *Times, unit float64) (Grid, error) {
	line, err := fitLine(times)
	if err != nil {
		return Grid{}, err
	}
	grid := Grid{Runs: line.runs, Restarts: line.restarts, Warnings: line.warnings()}
	if unit == 0 {
		var name string
		if unit, name = inferUnit(line); unit == 0 {
			return grid, nil
		} else if unit != 1 {
			grid.Warnings = append(grid.Warnings, "the time column states no unit, and is taken as "+name)
		}
	}
	grid.Rate = track.RoundRate(1/(line.period*unit), line.tolerance)
	return grid, nil
}

func inferUnit(line line) (float64, string) {
	const slowest, fastest = 40, 20_000 // Hz
	if math.Abs(line.period-1) < 1e-6 {
		return 0, "" // milliseconds at 1000 Hz look the same as sample numbers
	}
	for i, name := range []string{"seconds", "milliseconds", "microseconds", "nanoseconds"} {
		unit := math.Pow10(-3 * i)
		if rate := 1 / (line.period * unit); rate >= slowest && rate <= fastest {
			return unit, name
		}
	}
	return 0, ""
}

// line is a straight line through each run of times, all with one slope.
type line struct {
	period    float64
	tolerance float64 // of the period, as a fraction
	runs      []track.Run
	restarts  int
	wanders   bool
}

func (l line) warnings() []string {
	var warnings []string
	if gaps := len(l.runs) - 1 - l.restarts; gaps > 0 {
		last := l.runs[len(l.runs)-1]
		warnings = append(warnings, fmt.Sprintf("the time column skips samples, shown as gaps (samples: %d, gaps: %d)",
			last.Position-last.Stored-l.restarts, gaps))
	}
	if l.restarts > 0 {
		warnings = append(warnings, fmt.Sprintf("the time column jumps back, so its %d parts are shown one after another", l.restarts+1))
	}
	if l.wanders {
		warnings = append(warnings, "the time column is uneven, so the mean rate is used and intervals may be inexact")
	}
	return warnings
}

// ErrUneven is the error of times that no even sampling explains.
var ErrUneven = errors.New("its time column does not advance evenly")

func fitLine(times *Times) (line, error) {
	if times.Len() < 2 {
		return line{}, ErrUneven
	}
	pace := measurePace(times)
	if !(pace.period > 0) || math.IsInf(pace.period, 0) {
		return line{}, ErrUneven
	}
	repairOutliers(times, pace.period)
	l := line{period: pace.period}
	var scatter, span float64
	// A better period finds the gaps better, and the reverse.
	for range 3 {
		before := l.period
		l.runs, l.restarts = findRuns(times, l.period, pace)
		l.period, scatter, span = regress(times, l.runs, l.period)
		if !(l.period > 0) || math.IsInf(l.period, 0) {
			return line{}, ErrUneven
		}
		if len(l.runs) == 1 && math.Abs(l.period/before-1) < 1e-3 {
			break
		}
	}
	if l.runs[len(l.runs)-1].Position > limit.Samples {
		return line{}, errors.New("its time column jumps by more than the limit of a recording's length")
	}
	unexplained := scatter > 2*l.period && scatter > pace.tick/2
	if (unexplained && scatter > span/100) || (len(l.runs) > 2 && len(l.runs) > times.Len()/3) || scatter > span/15 {
		return line{}, ErrUneven
	}
	precision := 1e-15 * math.Abs(times.At(0)) // of a float64
	l.wanders, l.tolerance = unexplained && scatter > 25*l.period, min(max((3*scatter+precision)/span, 1e-9), 0.02)
	return l, nil
}

// regress returns the least-squares slope shared by all runs, the scatter of
// the times about it, and the duration of the longest run.
func regress(times *Times, runs []track.Run, guess float64) (period, scatter, span float64) {
	var xx, xy, yy float64
	for i, run := range runs {
		end := times.Len()
		if i+1 < len(runs) {
			end = runs[i+1].Stored
		}
		// Working on what the guess leaves keeps the sums small, and so exact.
		count, origin := float64(end-run.Stored), times.At(run.Stored)
		var sum, squares float64
		for k := range end - run.Stored {
			y := times.At(run.Stored+k) - origin - float64(k)*guess
			sum, squares, xy = sum+y, squares+y*y, xy+(float64(k)-(count-1)/2)*y
		}
		xx, yy, span = xx+count*(count*count-1)/12, yy+squares-sum*sum/count, max(span, (count-1)*guess)
	}
	return guess + xy/xx, math.Sqrt(max(0, yy-xy*xy/xx) / float64(times.Len())), span
}
