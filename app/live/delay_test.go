//go:build unix

package live

import (
	"slices"
	"syscall"
	"testing"
	"time"

	"ecglens/device/board"
	"ecglens/inference"
	"ecglens/inference/inferencetest"
	"ecglens/signal"
)

func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkRealTime plays two minutes of record 233 at their own pace, for each model. The delay
// runs from the R wave of the next beat. The CPU share is of one core, and includes the simulated board.
func BenchmarkRealTime(b *testing.B) {
	for _, card := range inference.BuiltinFor(inference.BeatTask) {
		b.Run(card.ID, func(b *testing.B) {
			channel, model := mitdb(b, "233").Channel(0), inferencetest.Model(b, card.ID)
			for b.Loop() {
				var beatTimes, labelTimes, delays []float64
				began, cpu := time.Now(), cpuTime(b)
				acquire(b, Options{
					Connector: newBoard(b, channel, board.Options{}), Model: model, Seconds: 120,
					OnBeat: func(_ signal.Beat, seconds float64) {
						beatTimes, labelTimes = append(beatTimes, seconds), append(labelTimes, time.Since(began).Seconds())
					},
				})
				b.ReportMetric(100*(cpuTime(b)-cpu).Seconds()/time.Since(began).Seconds(), "%CPU")
				for i, next := range beatTimes[1:] {
					delays = append(delays, labelTimes[i]-next)
				}
				slices.Sort(delays)
				b.ReportMetric(1000*delays[len(delays)/2], "ms-median-delay")
				b.ReportMetric(1000*delays[len(delays)-1], "ms-longest-delay")
			}
		})
	}
}
