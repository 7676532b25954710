// Package formattest holds what the tests of the formats share.
package formattest

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"runtime/metrics"
	"strings"
	"testing"

	"ecglens/signal"
)

// Reader is a format's Read function.
type Reader = func(*io.SectionReader) (*signal.Record, error)

// File returns data as a reader takes it.
func File(data []byte) *io.SectionReader {
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
}

// Read reads a file that must open.
func Read(tb testing.TB, read Reader, data []byte) *signal.Record {
	tb.Helper()
	record, err := read(File(data))
	if err != nil {
		tb.Fatal(err)
	}
	return record
}

// Refused checks that a file does not open, and that the error has the given words.
func Refused(tb testing.TB, read Reader, data []byte, words string) {
	tb.Helper()
	if _, err := read(File(data)); err == nil || !strings.Contains(err.Error(), words) {
		tb.Errorf("got error %v, want one with %q", err, words)
	}
}

// Warned checks that a record has a warning with the given words, or no warning if they are empty.
func Warned(tb testing.TB, record *signal.Record, words string) {
	tb.Helper()
	if all := strings.Join(record.Warnings, "; "); !strings.Contains(all, words) || (words == "" && all != "") {
		tb.Errorf("got warnings %q, want %q", all, words)
	}
}

// Samples returns a whole lead.
func Samples(tb testing.TB, record *signal.Record, lead int) []float32 {
	tb.Helper()
	samples := make([]float32, record.Length)
	if err := record.Read(samples, lead, 0); err != nil {
		tb.Fatal(err)
	}
	return samples
}

// Near reports whether a sample is want, within a tolerance and float32's rounding. A gap is near only NaN.
func Near(got float32, want, tolerance float64) bool {
	return signal.IsGap(got) == math.IsNaN(want) && !(math.Abs(float64(got)-want) > tolerance+2e-7*math.Abs(want))
}

// Lead checks all of a lead's samples.
func Lead(tb testing.TB, record *signal.Record, lead int, want ...float64) {
	tb.Helper()
	got := Samples(tb, record, lead)
	if len(got) != len(want) {
		tb.Fatalf("lead %d has %d samples, want %d", lead, len(got), len(want))
	}
	for i := range got {
		if !Near(got[i], want[i], 1e-9) {
			tb.Fatalf("lead %d, sample %d: got %v, want %v", lead, i, got[i], want[i])
		}
	}
}

// Pack returns values as binary, one after another. A string is its bytes.
func Pack(order binary.ByteOrder, values ...any) []byte {
	var data []byte
	for _, value := range values {
		if text, ok := value.(string); ok {
			value = []byte(text)
		}
		var err error
		if data, err = binary.Append(data, order, value); err != nil {
			panic(err)
		}
	}
	return data
}

// Exercise reads the start, middle and end of a record that opened. Errors are allowed; panics are what it looks for.
func Exercise(tb testing.TB, record *signal.Record) {
	tb.Helper()
	if record.Length <= 0 || len(record.Leads) == 0 || !(record.Rate >= 0) || math.IsInf(record.Rate, 0) {
		tb.Fatalf("opened with %d samples of %d leads at %g Hz", record.Length, len(record.Leads), record.Rate)
	}
	samples := make([]float32, 50)
	for lead := range min(len(record.Leads), 8) {
		for _, start := range []int{0, record.Length / 2, record.Length - len(samples)/2} {
			_ = record.Read(samples, lead, start)
		}
	}
}

// Bounded runs work, and fails if it allocates far more than a file of the given size can account for.
func Bounded(tb testing.TB, size int, work func()) {
	tb.Helper()
	allocated := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	before := allocated()
	work()
	if used := allocated() - before; used > uint64(64<<20+10_000*size) {
		tb.Fatalf("%d bytes of input took %d MB", size, used>>20)
	}
}

// Fuzz runs a reader on the seeds, on each cut short at a few places, and on whatever the fuzzer makes of them.
func Fuzz(f *testing.F, read Reader, seeds ...[]byte) {
	for _, seed := range seeds {
		for eighths := 1; eighths <= 8; eighths++ {
			f.Add(seed[:len(seed)*eighths/8])
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		Bounded(t, len(data), func() {
			if record, err := read(File(data)); err == nil {
				Exercise(t, record)
			}
		})
	})
}
