package quality

import (
	"math"
	"strings"
	"testing"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/internal/ecgtest"
)

// With -v these tests print the figures of docs/detection.md.

func scoreRecords(t *testing.T, database string, records []string) (total ecgtest.Score) {
	t.Helper()
	for _, name := range records {
		e := ecgtest.Read(t, database, name, 0)
		score := e.Score(scan(t, e).Beats)
		if score.Missed+score.Extra >= 10 {
			t.Logf("    %s: %v", name, score)
		}
		total.Add(score)
	}
	return total
}

func wantAtLeast(t *testing.T, name string, score ecgtest.Score, floor float64) {
	t.Helper()
	t.Logf("%s: %v", name, score)
	if score.Sensitivity() < floor || score.Predictivity() < floor {
		t.Errorf("%s: Se and +P must reach %v", name, floor)
	}
}

func TestAccuracyOnMITBIH(t *testing.T) {
	var all ecgtest.Score
	for _, part := range []struct {
		name, records string
		floor         float64
	}{
		{"DS1", "101 106 108 109 112 114 115 116 118 119 122 124 201 203 205 207 208 209 215 220 223 230", 99.7},
		{"DS2", "100 103 105 111 113 117 121 123 200 202 210 212 213 214 219 221 222 228 231 232 233 234", 99.7},
		{"paced", "102 104 107 217", 99.5},
	} {
		score := scoreRecords(t, "mitdb", strings.Fields(part.records))
		wantAtLeast(t, part.name, score, part.floor)
		all.Add(score)
	}
	wantAtLeast(t, "all 48", all, 99.85)
}

func TestAccuracyInNoise(t *testing.T) {
	for _, name := range []string{"118e06", "119e06"} {
		wantAtLeast(t, name, scoreRecords(t, "nstdb", []string{name}), 95)
	}
}

func TestAccuracyOnCPSC2021(t *testing.T) {
	wantAtLeast(t, "CPSC 2021", scoreRecords(t, "cpsc2021", names(t, "cpsc2021")), 98)
}

// A 10-bit board at 125 Hz must find the same beats in the same places.
func TestAccuracyOnACoarseBoard(t *testing.T) {
	const rate, countsPerMillivolt, tolerance = 125, 40.62, 0.008
	var total ecgtest.Score
	unmoved := 0
	for _, name := range []string{"106", "118", "119", "208"} {
		e := ecgtest.Read(t, "mitdb", name, 0)
		board := ecgtest.ECG{Samples: dsp.Resample(e.Samples, e.Rate, rate), Rate: rate}
		for i, v := range board.Samples {
			board.Samples[i] = float32(math.Round(float64(v) * countsPerMillivolt))
		}
		original, found := scan(t, e).Beats, scan(t, board).Beats
		for i, beat := range found {
			found[i].Sample = e.At(float64(beat.Sample) / rate)
			if offset := original[signal.NearestBeat(original, found[i].Sample)].Sample - found[i].Sample; math.Abs(float64(offset)) <= tolerance*e.Rate {
				unmoved++
			}
		}
		total.Add(e.Score(found))
	}
	wantAtLeast(t, "coarse board", total, 99.7)
	share := 100 * float64(unmoved) / float64(total.Hits+total.Extra)
	if t.Logf("%.2f%% of beats are within 8 ms of their place at 360 Hz", share); share < 98 {
		t.Error("that must reach 98%")
	}
}

func TestAccuracyOnRecordedNoise(t *testing.T) {
	record := ecgtest.Open(t, "nstdb", "em")
	for lead := range record.Leads {
		result, err := Scan(t.Context(), record.Channel(lead), nil)
		share := 100 * float64(totalLength(result.Unreadable)) / float64(record.Length)
		t.Logf("electrode motion, signal %d: %.1f%% unreadable, %d beats", lead+1, share, len(result.Beats))
		if err != nil || share < 95 || len(result.Flutter) > 0 {
			t.Errorf("flutter %v, error %v", result.Flutter, err)
		}
	}
}

func TestAccuracyOnFlutter(t *testing.T) {
	e := ecgtest.Read(t, "mitdb", "207", 0)
	found := scan(t, e).Flutter
	missed, extra := signal.SubtractSpans(e.Skipped, found), signal.SubtractSpans(found, e.Skipped)
	seconds := func(spans []signal.Span) float64 { return float64(totalLength(spans)) / e.Rate }
	t.Logf("%d episodes; of %.0f s of flutter %.0f s are missed, and %.0f s are extra", len(found), seconds(e.Skipped), seconds(missed), seconds(extra))
	if seconds(missed) > 0.3*seconds(e.Skipped) || seconds(extra) > 5 {
		t.Errorf("found %v, want %v", found, e.Skipped)
	}
}
