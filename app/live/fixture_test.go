package live

import (
	"math"
	"path/filepath"
	"testing"

	"ecglens/device/board"
	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/signaltest"
)

const stockRate = 125

// regular is an ECG of 75 beats a minute at 125 Hz, with an R wave at sample 50 and every 100 after.
func regular(seconds int) []float32 {
	bump := func(at, centre, width float64) float64 {
		return math.Exp(-(at - centre) * (at - centre) / (2 * width * width))
	}
	samples := make([]float32, seconds*stockRate)
	for i := range samples {
		at := float64(i%100-50) / stockRate
		samples[i] = float32(0.12*bump(at, -0.16, 0.025) + 1.2*bump(at, 0, 0.012) - 0.25*bump(at, 0.03, 0.01) + 0.3*bump(at, 0.24, 0.05))
	}
	return samples
}

func newBoard(tb testing.TB, channel signal.Channel, options board.Options) *board.Board {
	tb.Helper()
	simulated, err := board.New(channel, options)
	if err != nil {
		tb.Fatal(err)
	}
	return simulated
}

func start(tb testing.TB, options Options) *Session {
	tb.Helper()
	if options.Path == "" {
		options.Path = filepath.Join(tb.TempDir(), "live.hea")
	}
	session, err := Start(tb.Context(), options)
	if err != nil {
		tb.Fatal(err)
	}
	return session
}

// acquire runs a session to its end.
func acquire(tb testing.TB, options Options) *Session {
	tb.Helper()
	session := start(tb, options)
	if err := session.Wait(); err != nil {
		tb.Fatal(err)
	}
	return session
}

func openRecord(tb testing.TB, path string) *signal.Record {
	tb.Helper()
	record, err := format.Open(path, format.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { record.Close() })
	return record
}

func mitdb(tb testing.TB, name string) *signal.Record {
	tb.Helper()
	return openRecord(tb, signaltest.Data(tb, "mitdb", name+".hea"))
}

func samplesOf(tb testing.TB, record *signal.Record) []float32 {
	tb.Helper()
	samples := make([]float32, record.Length)
	if err := record.Read(samples, 0, 0); err != nil {
		tb.Fatal(err)
	}
	return samples
}

func collect(beats *[]signal.Beat) func(signal.Beat, float64) {
	return func(beat signal.Beat, _ float64) { *beats = append(*beats, beat) }
}
