package live

import (
	"runtime"
	"slices"
	"testing"

	"ecglens/device/board"
	"ecglens/inference"
	"ecglens/inference/inferencetest"
	"ecglens/signal"
)

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// heapByHour runs a session and returns the live heap in MB after each hour of signal.
func heapByHour(tb testing.TB, channel signal.Channel, model *inference.Model, hours int) (heap []float64) {
	acquire(tb, Options{
		Connector: newBoard(tb, channel, board.Options{Speed: board.Unpaced}), Model: model, Seconds: float64(hours*3600 + 5),
		OnSettled: func(_ signal.Beat, seconds float64) {
			if seconds > float64(3600*(len(heap)+1)) {
				heap = append(heap, heapInUse())
			}
		},
	})
	return heap
}

func TestHoursRunInFlatMemory(t *testing.T) {
	heap := heapByHour(t, signal.NewChannel(regular(80), stockRate), nil, 6)
	// Keeping every beat would add over 1 MB, and every sample 7.
	if len(heap) != 6 || slices.Min(heap[4:]) > slices.Max(heap[:2])+0.5 {
		t.Errorf("MB by hour: %.1f", heap)
	}
}

// BenchmarkDay plays record 233 for 24 hours of signal, as fast as it is taken, with the default model.
func BenchmarkDay(b *testing.B) {
	channel, model := mitdb(b, "233").Channel(0), inferencetest.Model(b, "")
	for b.Loop() {
		heap := heapByHour(b, channel, model, 24)
		b.ReportMetric(heap[1], "MB-at-2h")
		b.ReportMetric(heap[23], "MB-at-24h")
	}
}
