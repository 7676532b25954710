package rhythm

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"ecglens/signal"
)

const (
	// Intervals outside this range, in ms, are not taken as sinus rhythm.
	shortestNN, longestNN = 250, 2500
	// An interval this many times both its neighbours hides a missed or blocked beat.
	droppedBeatRatio = 1.75
	segmentSeconds   = 300
	fewestSegments   = 3
	histogramBin     = 1000.0 / 128 // ms
)

// HRV is heart rate variability, from the intervals between normal beats (NN).
// Times are in ms and powers in ms². A measure that the record is too short for is 0.
type HRV struct {
	// Intervals is the number of NN intervals. With fewer than three, nothing else is set.
	Intervals int     `json:"intervals"`
	MeanNN    float64 `json:"mean_nn_ms"`
	SDNN      float64 `json:"sdnn_ms"`
	// RMSSD, PNN50, SD1 and SD2 use only pairs of intervals that share a beat.
	RMSSD float64 `json:"rmssd_ms"`
	PNN50 float64 `json:"pnn50_percent"`
	// SD1 and SD2 are the Poincaré plot's spread across and along its diagonal.
	SD1 float64 `json:"sd1_ms"`
	SD2 float64 `json:"sd2_ms"`
	// SDANN is the deviation of five-minute means, and SDNNIndex the mean of five-minute deviations.
	SDANN     float64 `json:"sdann_ms"`
	SDNNIndex float64 `json:"sdnn_index_ms"`
	// TriangularIndex is the number of intervals over that in the fullest bin of 1/128 s.
	TriangularIndex float64 `json:"triangular_index"`
	// SpectrumSeconds is the time behind the powers: runs of two minutes or more of mostly normal beats.
	SpectrumSeconds float64 `json:"spectrum_s"`
	VLF             float64 `json:"vlf_ms2"` // 0.0033 to 0.04 Hz
	LF              float64 `json:"lf_ms2"`  // 0.04 to 0.15 Hz
	HF              float64 `json:"hf_ms2"`  // 0.15 to 0.4 Hz
	LFHF            float64 `json:"lf_hf"`
}

// tachogram is a record's NN intervals.
type tachogram struct {
	seconds []float64 // when each ends
	ms      []float64
	follows []bool // it starts where the one before ends
}

// Variability measures HRV outside the atrial fibrillation that Events would report.
func Variability(in Input) HRV {
	stretches := in.stretches()
	return measure(normalIntervals(in, stretches, fibrillation(stretches)))
}

// VariabilityGiven measures HRV outside the atrial fibrillation among events, which a reviewer may have revised.
func VariabilityGiven(in Input, events []signal.Event) HRV {
	return measure(normalIntervals(in, in.stretches(), spansOf(events, signal.AtrialFibrillation)))
}

func normalIntervals(in Input, stretches []stretch, inAF spanCursor) tachogram {
	count := len(in.Beats)
	t := tachogram{make([]float64, 0, count), make([]float64, 0, count), make([]bool, 0, count)}
	for _, s := range stretches {
		follows := false
		for i := 1; i < len(s.beats); i++ {
			ms := in.seconds(s.interval(i)) * 1000
			normal := s.beats[i-1].Class == signal.N && s.beats[i].Class == signal.N &&
				ms >= shortestNN && ms <= longestNN && !s.dropsBeat(i) &&
				!inAF.contains(s.beats[i-1].Sample) && !inAF.contains(s.beats[i].Sample)
			if normal {
				t.seconds = append(t.seconds, in.seconds(s.beats[i].Sample))
				t.ms = append(t.ms, ms)
				t.follows = append(t.follows, follows)
			}
			follows = normal
		}
	}
	return t
}

func (s stretch) dropsBeat(i int) bool {
	return i > 1 && i+1 < len(s.beats) &&
		float64(s.interval(i)) > droppedBeatRatio*float64(max(s.interval(i-1), s.interval(i+1)))
}

func measure(t tachogram) HRV {
	hrv := HRV{Intervals: len(t.ms)}
	if hrv.Intervals < 3 {
		return hrv
	}
	hrv.MeanNN, hrv.SDNN = stat.MeanStdDev(t.ms, nil)
	hrv.addSuccessive(t)
	hrv.addSegments(t)
	hrv.addSpectrum(t)
	var bins [longestNN*128/1000 + 1]int
	fullest := 0
	for _, ms := range t.ms {
		bin := int(ms / histogramBin)
		bins[bin]++
		fullest = max(fullest, bins[bin])
	}
	hrv.TriangularIndex = float64(hrv.Intervals) / float64(fullest)
	return hrv
}

func (h *HRV) addSuccessive(t tachogram) {
	differences, sums := make([]float64, 0, len(t.ms)), make([]float64, 0, len(t.ms))
	squares, over50 := 0.0, 0
	for i, follows := range t.follows {
		if !follows {
			continue
		}
		difference := t.ms[i] - t.ms[i-1]
		differences, sums = append(differences, difference), append(sums, t.ms[i]+t.ms[i-1])
		squares += difference * difference
		if math.Abs(difference) > 50+1e-6 { // 50 ms is a whole number of samples at many rates
			over50++
		}
	}
	if len(differences) < 2 {
		return
	}
	h.RMSSD = math.Sqrt(squares / float64(len(differences)))
	h.PNN50 = 100 * float64(over50) / float64(len(differences)+1)
	h.SD1 = stat.StdDev(differences, nil) / math.Sqrt2
	h.SD2 = stat.StdDev(sums, nil) / math.Sqrt2
}

// addSegments uses the five-minute segments that NN intervals cover at least half of.
func (h *HRV) addSegments(t tachogram) {
	var means, deviations []float64
	origin := t.seconds[0] - t.ms[0]/1000
	segment := func(i int) int { return int((t.seconds[i] - origin) / segmentSeconds) }
	for first := 0; first < len(t.ms); {
		end := first + 1
		for current := segment(first); end < len(t.ms) && segment(end) == current; {
			end++
		}
		if mean, deviation := stat.MeanStdDev(t.ms[first:end], nil); mean/1000*float64(end-first) >= segmentSeconds/2 {
			means, deviations = append(means, mean), append(deviations, deviation)
		}
		first = end
	}
	if len(means) >= fewestSegments {
		h.SDANN, h.SDNNIndex = stat.StdDev(means, nil), stat.Mean(deviations, nil)
	}
}
