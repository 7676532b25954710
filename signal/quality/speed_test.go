package quality

import (
	"path/filepath"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/internal/ecgtest"
	"ecglens/signal/signaltest"
)

// names lists the records of a database.
func names(tb testing.TB, database string) []string {
	tb.Helper()
	paths, err := filepath.Glob(filepath.Join(signaltest.Data(tb, database), "*.hea"))
	if err != nil {
		tb.Fatal(err)
	}
	for i, path := range paths {
		paths[i] = strings.TrimSuffix(filepath.Base(path), ".hea")
	}
	return paths
}

// BenchmarkScanDay scans the 48 MIT-BIH records joined into 24 hours at 360 Hz. With -cpu 1 it gives CPU time.
func BenchmarkScanDay(b *testing.B) {
	var day []float32
	for _, name := range names(b, "mitdb") {
		day = append(day, ecgtest.Read(b, "mitdb", name, 0).Samples...)
	}
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Scan(b.Context(), signal.NewChannel(day, 360), nil); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkAssess(b *testing.B) {
	e := ecgtest.Heart{Seconds: 5, Rate: 360, BPM: 75}.Draw()
	for b.Loop() {
		Assess(e.Samples, e.Rate)
	}
}

func BenchmarkBestLead(b *testing.B) {
	record := ecgtest.Open(b, "mitdb", "101")
	for b.Loop() {
		if _, err := BestLead(b.Context(), record); err != nil {
			b.Fatal(err)
		}
	}
}
