// Package ecgtest makes ECGs with known beats, and scores detections, for the tests of qrs and quality.
package ecgtest

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/format"
	"ecglens/signal/signaltest"
)

// ECG is a lead in mV and the samples of its true beats.
type ECG struct {
	Samples []float32
	Rate    float64
	Beats   []int
	// Skipped are the spans that are not scored.
	Skipped []signal.Span
}

// Heart describes a synthetic ECG whose R waves are 1 mV.
type Heart struct {
	Seconds, Rate, BPM float64
	T                  float64 // the T wave's height; 0 means 0.3 mV
}

// Draw returns the heart's ECG with 10 µV of noise. The first beat is at 0.3 s.
func (h Heart) Draw() ECG {
	e := ECG{Samples: Noise(int(h.Seconds*h.Rate), 0.01), Rate: h.Rate}
	if h.T == 0 {
		h.T = 0.3
	}
	interval := 60 / h.BPM
	pace := min(math.Sqrt(interval), 1.2)
	for at := 0.3; at < h.Seconds-0.15; at += interval * (1 + 0.03*math.Sin(1.5*at)) {
		e.Beats = append(e.Beats, int(math.Round(at*h.Rate)))
		e.addWave(at-0.17*min(pace, 1), 0.022, 0.12)
		e.addWave(at-0.028, 0.009, -0.1)
		e.addWave(at, 0.011, 1)
		e.addWave(at+0.03, 0.01, -0.25)
		e.addWave(at+0.28*pace, 0.045*pace, h.T)
	}
	return e
}

func (e ECG) addWave(centre, width, height float64) {
	for i := max(e.At(centre-5*width), 0); i < min(e.At(centre+5*width), len(e.Samples)); i++ {
		offset := (float64(i)/e.Rate - centre) / width
		e.Samples[i] += float32(height * math.Exp(-offset*offset/2))
	}
}

// Noise returns the same white noise at each call.
func Noise(length int, deviation float64) []float32 {
	random := rand.New(rand.NewPCG(1, 2))
	samples := make([]float32, length)
	for i := range samples {
		samples[i] = float32(deviation * random.NormFloat64())
	}
	return samples
}

// Open returns a record below ECG_DATA.
func Open(tb testing.TB, database, name string) *signal.Record {
	tb.Helper()
	record, err := format.Open(signaltest.Data(tb, database, name+".hea"), format.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = record.Close() })
	return record
}

// Read returns a lead of a record below ECG_DATA. Ventricular flutter is skipped.
func Read(tb testing.TB, database, name string, lead int) ECG {
	tb.Helper()
	record := Open(tb, database, name)
	e := ECG{Samples: make([]float32, record.Length), Rate: record.Rate}
	if err := record.Read(e.Samples, lead, 0); err != nil {
		tb.Fatal(err)
	}
	annotations, err := format.Reference(record)
	if err != nil {
		tb.Fatal(err)
	}
	for _, a := range annotations {
		switch _, isBeat := a.Class(); {
		case isBeat && a.Sample < record.Length:
			e.Beats = append(e.Beats, a.Sample)
		case a.Symbol == "[":
			e.Skipped = append(e.Skipped, signal.Span{Start: a.Sample, End: record.Length})
		case a.Symbol == "]" && len(e.Skipped) > 0:
			e.Skipped[len(e.Skipped)-1].End = a.Sample
		}
	}
	return e
}

// At returns the sample at a time in seconds.
func (e ECG) At(seconds float64) int { return int(seconds * e.Rate) }

// Span returns the samples between two times in seconds.
func (e ECG) Span(from, to float64) signal.Span { return signal.Span{Start: e.At(from), End: e.At(to)} }

// Channel returns the samples as a channel.
func (e ECG) Channel() signal.Channel { return signal.NewChannel(e.Samples, e.Rate) }

// First returns a copy of the first seconds.
func (e ECG) First(seconds float64) ECG {
	e.Samples = slices.Clone(e.Samples[:e.At(seconds)])
	count, _ := slices.BinarySearch(e.Beats, len(e.Samples))
	e.Beats = e.Beats[:count]
	return e
}

// Change returns a copy whose samples in span are replaced by change(sample number, value).
func (e ECG) Change(span signal.Span, change func(int, float32) float32) ECG {
	e.Samples = slices.Clone(e.Samples)
	for i := span.Start; i < min(span.End, len(e.Samples)); i++ {
		e.Samples[i] = change(i, e.Samples[i])
	}
	return e
}
