package quality

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/internal/ecgtest"
)

// scan runs Scan and checks what every Result promises.
func scan(t *testing.T, e ecgtest.ECG) Result {
	t.Helper()
	result, err := Scan(t.Context(), e.Channel(), nil)
	if err != nil {
		t.Fatal(err)
	}
	spans := slices.Concat(result.Unreadable, result.Flutter)
	if totalLength(spans) != totalLength(signal.MergeSpans(spans, 0)) {
		t.Errorf("spans overlap: %v", spans)
	}
	for _, span := range spans {
		next := signal.SearchBeats(result.Beats, span.Start)
		if span.Start < 0 || span.End > len(e.Samples) {
			t.Errorf("%v leaves the record", span)
		}
		if next < len(result.Beats) && (result.Beats[next].Sample < span.End || !result.Beats[next].AfterGap) {
			t.Errorf("%v is followed by %+v", span, result.Beats[next])
		}
	}
	return result
}

// wantAllBeats expects every beat, no other, and nothing unreadable.
func wantAllBeats(t *testing.T, name string, e ecgtest.ECG) []signal.Beat {
	t.Helper()
	result := scan(t, e)
	if score := e.Score(result.Beats); !score.Perfect() || len(result.Unreadable)+len(result.Flutter) > 0 {
		t.Errorf("%s: %v, unreadable %v, flutter %v", name, score, result.Unreadable, result.Flutter)
	}
	return result.Beats
}

// onBoth runs a test on 60 s of a synthetic ECG and of a real one with ventricular beats.
func onBoth(t *testing.T, test func(*testing.T, ecgtest.ECG)) {
	t.Run("synthetic", func(t *testing.T) { test(t, ecgtest.Heart{Seconds: 60, Rate: 360, BPM: 72}.Draw()) })
	t.Run("real", func(t *testing.T) { test(t, ecgtest.Read(t, "mitdb", "223", 0).First(60)) })
}

func TestSameBeatsInAnyPolarityAndUnit(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		want := wantAllBeats(t, "mV", e)
		for _, unit := range []struct{ gain, offset float32 }{{-1, 0}, {1e-3, 0}, {-1e3, 0}, {1e-9, 0}, {1e9, 0}, {200, 1024}, {1, 300}} {
			scaled := e.Change(e.Span(0, 60), func(_ int, v float32) float32 { return v*unit.gain + unit.offset })
			if got := scan(t, scaled).Beats; !slices.Equal(got, want) {
				t.Errorf("%+v gives other beats: %v", unit, e.Score(got))
			}
		}
	})
}

func TestSameBeatsAtAnyRate(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		want := scan(t, e).Beats
		for _, rate := range []float64{64, 100, 125, 128, 250, 257.3, 500, 1000, 2000, 8000} {
			got := scan(t, ecgtest.ECG{Samples: dsp.Resample(e.Samples, e.Rate, rate), Rate: rate}).Beats
			tolerance := 0.5/rate + 0.5/e.Rate + 0.002 // both roundings, and 2 ms
			if !slices.EqualFunc(got, want, func(a, b signal.Beat) bool {
				return math.Abs(float64(a.Sample)/rate-float64(b.Sample)/e.Rate) <= tolerance
			}) {
				t.Errorf("at %v Hz there are %d beats for %d, or they have moved", rate, len(got), len(want))
			}
		}
	})
}

func TestBeatsLieOnTheMainPeak(t *testing.T) {
	e := ecgtest.Heart{Seconds: 30, Rate: 1000, BPM: 70}.Draw()
	for i, beat := range wantAllBeats(t, "1000 Hz", e) {
		if offset := beat.Sample - e.Beats[i]; offset < -2 || offset > 2 {
			t.Errorf("beat %d is %d ms off", i, offset)
		}
	}
}

func TestTallTWavesAreNotBeats(t *testing.T) {
	for _, height := range []float64{1.1, 1.5, 2, -1.5} {
		for _, bpm := range []float64{45, 75, 120} {
			wantAllBeats(t, fmt.Sprint("T of ", height, " at ", bpm), ecgtest.Heart{Seconds: 30, Rate: 250, BPM: bpm, T: height}.Draw())
		}
	}
}

func TestSlowAndFastHearts(t *testing.T) {
	for _, bpm := range []float64{25, 30, 180, 220, 240} {
		for _, rate := range []float64{100, 360} {
			wantAllBeats(t, fmt.Sprint(bpm, " a minute at ", rate), ecgtest.Heart{Seconds: 40, Rate: rate, BPM: bpm}.Draw())
		}
	}
}

func TestShortRecordsFromTheirFirstBeat(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		for _, seconds := range []float64{3, 5, 10} {
			wantAllBeats(t, fmt.Sprint(seconds, " s"), e.First(seconds))
		}
	})
}

func TestCheapRecorders(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		e.Skipped = []signal.Span{e.Span(0, 0.1), e.Span(59.9, 60)} // hum that is cut off leaves a jolt
		for name, change := range map[string]func(int, float32) float32{
			"10 bits": func(_ int, v float32) float32 { return float32(math.Round(float64(v) * 40.62)) },
			"50 Hz":   func(i int, v float32) float32 { return v + sine(50, i, e.Rate) },
			"60 Hz":   func(i int, v float32) float32 { return v + sine(60, i, e.Rate) },
			"wander":  func(i int, v float32) float32 { return v + 2*sine(0.3, i, e.Rate) },
		} {
			wantAllBeats(t, name, e.Change(e.Span(0, 60), change))
		}
	})
}

func sine(hz float64, sample int, rate float64) float32 {
	return float32(math.Sin(2 * math.Pi * hz * float64(sample) / rate))
}

func TestDamageDoesOnlyLocalHarm(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		noise := ecgtest.Noise(len(e.Samples), 2)
		for _, damage := range []struct {
			name     string
			from, to float64 // what is changed
			lost     bool    // it must be unreadable; otherwise only its start may do harm
			change   func(int, float32) float32
		}{
			{"gap", 20, 30, true, func(int, float32) float32 { return signal.Gap() }},
			{"short gap", 20, 20.5, true, func(int, float32) float32 { return signal.Gap() }},
			{"gap at the start", 0, 10, true, func(int, float32) float32 { return signal.Gap() }},
			{"flat", 20, 30, true, func(int, float32) float32 { return 0 }},
			{"short flat", 20, 21.4, true, func(int, float32) float32 { return 0 }},
			{"flat to the end", 50, 60, true, func(int, float32) float32 { return 0 }},
			{"rail", 20, 30, true, func(int, float32) float32 { return 5 }},
			{"noise", 20, 35, true, func(i int, _ float32) float32 { return noise[i] }},
			{"spike", 20, 20.01, false, func(int, float32) float32 { return 1e4 }},
			{"spike at the start", 0.05, 0.06, false, func(int, float32) float32 { return -500 }},
			{"step", 20, 60, false, func(_ int, v float32) float32 { return v + 100 }},
			{"a tenth the size", 20, 60, false, func(_ int, v float32) float32 { return v / 10 }},
			{"ten times the size", 20, 60, false, func(_ int, v float32) float32 { return v * 10 }},
		} {
			damaged := e.Change(e.Span(damage.from, damage.to), damage.change)
			harm := e.Span(damage.from-1, damage.from+3)
			if damage.lost {
				harm = e.Span(damage.from-1, damage.to+1)
			}
			damaged.Skipped = []signal.Span{harm}
			result := scan(t, damaged)
			if score := damaged.Score(result.Beats); !score.Perfect() || len(signal.SubtractSpans(result.Unreadable, damaged.Skipped)) > 0 {
				t.Errorf("%s: elsewhere %v, unreadable %v", damage.name, score, result.Unreadable)
			}
			left := signal.SubtractSpans([]signal.Span{e.Span(damage.from, damage.to)}, result.Unreadable)
			if damage.lost && totalLength(left) > e.At(damage.to-damage.from)/10 {
				t.Errorf("%s: %v is taken as readable", damage.name, left)
			}
		}
	})
}

func TestAsystoleWithALiveBaselineStaysAPause(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		noise := ecgtest.Noise(len(e.Samples), 0.015)
		for _, beats := range []int{3, 12} {
			span := signal.Span{Start: e.Beats[10] + e.At(0.52), End: e.Beats[11+beats] - e.At(0.25)}
			from, to := e.Samples[span.Start], e.Samples[span.End]
			paused := e.Change(span, func(i int, _ float32) float32 {
				return from + (to-from)*float32(i-span.Start)/float32(span.Len()) + noise[i]
			})
			paused.Beats = slices.Delete(slices.Clone(e.Beats), 11, 11+beats)
			if found := wantAllBeats(t, fmt.Sprint(beats, " beats missing"), paused); found[11].AfterGap {
				t.Error("the pause is no interval")
			}
		}
	})
}

func TestNoHeartIsUnreadable(t *testing.T) {
	for _, rate := range []float64{125, 360, 1000} {
		white := ecgtest.ECG{Samples: ecgtest.Noise(int(120*rate), 1), Rate: rate}
		all, level := white.Span(0, 120), float32(0)
		band := dsp.LowPass(12, rate)
		for name, e := range map[string]ecgtest.ECG{
			"white noise": white,
			"10 s of it":  white.First(10),
			"brown noise": white.Change(all, func(_ int, v float32) float32 { level += v; return level }),
			"under 12 Hz": white.Change(all, func(_ int, v float32) float32 { return band.Next(v) }),
			"hum":         white.Change(all, func(i int, v float32) float32 { return v/100 + sine(50, i, rate) }),
			"flat":        white.Change(all, func(int, float32) float32 { return 3 }),
			"missing":     white.Change(all, func(int, float32) float32 { return signal.Gap() }),
		} {
			if result := scan(t, e); len(result.Beats) > 0 || totalLength(result.Unreadable) != len(e.Samples) {
				t.Errorf("%s at %v Hz: %d beats, unreadable %v, flutter %v", name, rate, len(result.Beats), result.Unreadable, result.Flutter)
			}
		}
	}
}

func TestVentricularFlutterIsNeitherBeatsNorAPause(t *testing.T) {
	onBoth(t, func(t *testing.T, e ecgtest.ECG) {
		episode := e.Span(20, 40)
		for name, wave := range map[string]func(int, float32) float32{
			"flutter": func(i int, _ float32) float32 { return sine(4.8, i, e.Rate) + 0.2*sine(9.6, i, e.Rate) },
			"fibrillation": func(i int, _ float32) float32 {
				wandering := i + int(0.06*e.Rate*float64(sine(0.7, i, e.Rate)))
				return (0.5 + 0.15*sine(0.45, i, e.Rate)) * sine(5.5, wandering, e.Rate)
			},
		} {
			result := scan(t, e.Change(episode, wave))
			if len(result.Flutter) != 1 || result.Flutter[0].Overlap(episode) < e.At(17) || result.Flutter[0].Len() > e.At(22) {
				t.Errorf("%s: flutter %v, unreadable %v", name, result.Flutter, result.Unreadable)
			}
		}
	})
}

func TestScanErrors(t *testing.T) {
	if result, err := Scan(t.Context(), signal.NewChannel(nil, 360), nil); err != nil || len(result.Unreadable) > 0 {
		t.Errorf("an empty record: %v, %v", result, err)
	}
	if _, err := Scan(t.Context(), signal.NewChannel(make([]float32, 100), 1), nil); err == nil {
		t.Error("1 Hz was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Scan(ctx, signal.NewChannel(make([]float32, 100), 360), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
