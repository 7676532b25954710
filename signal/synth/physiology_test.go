package synth_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"ecglens/signal"
	"ecglens/signal/synth"
)

// inMilliseconds makes a record in which a sample is a millisecond.
func inMilliseconds(t *testing.T, options synth.Options) *synth.Result {
	options.Rate = 1000
	return mustMake(t, options)
}

func intervals(result *synth.Result) (rr []float64) {
	for i := 1; i < len(result.Marks); i++ {
		rr = append(rr, float64(result.Marks[i].QRS.Start-result.Marks[i-1].QRS.Start))
	}
	return rr
}

// spanOfEctopics returns the mean time from the beat before an ectopic one to the beat after, in sinus cycles.
func spanOfEctopics(result *synth.Result, cycle float64) float64 {
	var spans []float64
	for _, i := range result.Featured[:len(result.Featured)-1] {
		spans = append(spans, float64(result.Marks[i+1].QRS.Start-result.Marks[i-1].QRS.Start)/cycle)
	}
	return stat.Mean(spans, nil)
}

func TestPauseAfterAnEctopicBeat(t *testing.T) {
	for _, c := range []struct {
		name      string
		options   synth.Options
		low, high float64
	}{
		{"a PVC's pause is compensatory", synth.Options{Rhythm: "pvc", HeartRate: 75}, 1.97, 2.03},
		{"a PAC resets the sinus node", synth.Options{Rhythm: "pac", HeartRate: 75}, 1.7, 1.87},
		{"an early PVC in a slow rhythm is interpolated", synth.Options{Rhythm: "pvc", HeartRate: 42, Prematurity: 0.55}, 0.97, 1.03},
	} {
		if span := spanOfEctopics(inMilliseconds(t, c.options), 60000/c.options.HeartRate); span < c.low || span > c.high {
			t.Errorf("%s: it spans %.2f cycles", c.name, span)
		}
	}
}

func TestQTFollowsTheRate(t *testing.T) {
	previous := math.Inf(1)
	for _, heartRate := range []float64{40, 60, 90, 130} {
		marks := inMilliseconds(t, synth.Options{HeartRate: heartRate}).Marks[20]
		qt := float64(marks.T.End - marks.QRS.Start)
		if bazett := qt / math.Sqrt(60/heartRate); qt >= previous || bazett < 360 || bazett > 440 {
			t.Errorf("at %g a minute QT is %g ms and QTc %.0f ms", heartRate, qt, bazett)
		}
		previous = qt
	}
}

func area(samples []float32) (sum float32) {
	for _, sample := range samples {
		sum += sample
	}
	return sum
}

func TestBroadBeatsHaveDiscordantT(t *testing.T) {
	for name, discordant := range map[string]bool{"sinus": false, "pac": false, "pvc": true, "lbbb": true, "paced": true} {
		result := inMilliseconds(t, synth.Options{Rhythm: name})
		marks := result.Marks[result.Featured[1]]
		opposed := area(read(t, result, 0, marks.QRS))*area(read(t, result, 0, marks.T)) < 0
		if opposed != discordant || (marks.QRS.Len() >= 120) != discordant {
			t.Errorf("%s: QRS of %d ms, T opposed to it: %t", name, marks.QRS.Len(), opposed)
		}
	}
}

func TestBeatsLieOnTheirPeaks(t *testing.T) {
	for _, name := range []string{"sinus", "pvc", "fusion", "lbbb", "rbbb"} {
		result := inMilliseconds(t, synth.Options{Rhythm: name, Seconds: 20})
		for i, beat := range result.Beats[:len(result.Beats)-1] {
			qrs := read(t, result, 0, result.Marks[i].QRS)
			if off := result.Marks[i].QRS.Start + slices.Index(qrs, slices.Max(qrs)) - beat.Sample; off < -5 || off > 5 {
				t.Errorf("%s: beat %d is %d ms from its peak", name, i, off)
			}
		}
	}
}

func TestFibrillationIsIrregularAndHasNoP(t *testing.T) {
	result := inMilliseconds(t, synth.Options{Rhythm: "af", Seconds: 600, HeartRate: 100})
	rr := intervals(result)
	mean, deviation := stat.MeanStdDev(rr, nil)
	memory := stat.Correlation(rr[1:], rr[:len(rr)-1], nil)
	if math.Abs(mean-600) > 15 || deviation/mean < 0.15 || math.Abs(memory) > 0.1 {
		t.Errorf("RR is %.0f ± %.0f ms, and correlates %.2f with the next", mean, deviation, memory)
	}
	if slices.ContainsFunc(result.Marks, func(m synth.Marks) bool { return m.P.Len() > 0 }) {
		t.Error("a beat has a P wave")
	}
	if first := result.Annotations[0]; first != (signal.Annotation{Symbol: "+", Text: "(AFIB"}) {
		t.Errorf("the first annotation is %+v", first)
	}
}

func TestAVBlocks(t *testing.T) {
	pr := func(name string) (times [3]int, result *synth.Result) {
		result = inMilliseconds(t, synth.Options{Rhythm: name})
		for i := range times {
			times[i] = result.Marks[i].QRS.Start - result.Marks[i].P.Start
		}
		return times, result
	}
	if times, result := pr("av1"); times[0] <= 200 || len(result.Blocked) > 0 {
		t.Errorf("first degree: PR %v, %d P waves blocked", times, len(result.Blocked))
	}
	if times, result := pr("mobitz1"); times[2] <= times[1] || times[2]-times[1] >= times[1]-times[0] || len(result.Blocked) == 0 {
		t.Errorf("Mobitz I: PR %v must grow by shrinking steps until a P wave is blocked", times)
	}
	if times, result := pr("mobitz2"); slices.Max(times[:])-slices.Min(times[:]) > 1 || len(result.Blocked) == 0 {
		t.Errorf("Mobitz II: PR %v must stay the same until a P wave is blocked", times)
	}
	_, result := pr("av3")
	if rr := intervals(result); len(result.Blocked) < len(result.Beats)*3/2 || slices.Max(rr) > 1.05*slices.Min(rr) {
		t.Errorf("complete block: %d P waves, %d beats, RR from %g to %g ms", len(result.Blocked), len(result.Beats), slices.Min(rr), slices.Max(rr))
	}
}
