package diagnosis

import (
	"fmt"
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/signal/leads"
)

// Recipe is the name by which a card asks for the input that this file computes.
const Recipe = "lead12"

// A model reads WindowSamples samples a lead at Rate Hz.
const (
	Rate          = 100
	WindowSeconds = 10
	WindowSamples = Rate * WindowSeconds
)

const (
	baselineHz   = 0.5  // run both ways, so the ST segment keeps its level
	limitMV      = 8    // beyond any heartbeat: keeps an electrode pop from swamping the network
	flatMV       = 0.01 // a lead that spans less carries no ECG
	maxGapShare  = 0.2
	minSeconds   = 2.5
	seamSamples  = 80 // about a heartbeat
	slackSamples = 20 // a record this little over a whole number of windows earns no further one
)

// Window is a model's input: ten seconds of the twelve leads.
type Window struct {
	// Span is the samples of the record that it covers.
	signal.Span
	// Samples holds WindowSamples millivolts a lead, lead after lead.
	Samples []float32
	// Dead lists the leads that are flat here, or too full of gaps to read.
	Dead []leads.Lead

	// A short record fills only recorded samples; the rest repeat them from resume on.
	recorded, resume int
}

// Lead returns one lead's part of Samples.
func (w Window) Lead(lead leads.Lead) []float32 {
	return w.Samples[int(lead)*WindowSamples:][:WindowSamples]
}

// WindowStarts returns the first sample of each window. The windows are spread
// evenly from end to end, and cover the record unless that takes more than limit.
func WindowStarts(record *signal.Record, limit int) []int {
	spare := record.Seconds(record.Length)*Rate - WindowSamples
	count := min(1+int(math.Ceil(max(spare-slackSamples, 0)/WindowSamples)), limit)
	starts := make([]int, count)
	for i := 1; i < count; i++ {
		starts[i] = int(spare * float64(i) / float64(count-1) * record.Rate / Rate)
	}
	return starts
}

// ReadWindow computes the input from sample start on. The record has the twelve
// leads in order, as leads.Set.Record gives them. Each lead is resampled and
// freed of baseline wander; a record under ten seconds is repeated to length.
func ReadWindow(record *signal.Record, start int) (Window, error) {
	first := int(record.Seconds(start) * Rate)
	length := min(int(math.Round(record.Seconds(record.Length)*Rate))-first, WindowSamples)
	if length < minSeconds*Rate {
		return Window{}, fmt.Errorf("%.1f s is too short to diagnose: it takes at least %g s", record.Seconds(record.Length-start), minSeconds)
	}
	window := Window{
		Span:    signal.Span{Start: start, End: min(start+int(math.Round(WindowSeconds*record.Rate)), record.Length)},
		Samples: make([]float32, leads.Count*WindowSamples),

		recorded: length,
	}
	for _, lead := range leads.All() {
		samples := window.Lead(lead)[:length]
		if err := dsp.ReadResampled(samples, record.Channel(int(lead)), first, Rate); err != nil {
			return Window{}, err
		}
		if dead(samples) {
			window.Dead = append(window.Dead, lead)
		}
		dsp.FillGaps(samples)
		dsp.RemoveWander(samples, baselineHz, Rate)
		for i, sample := range samples {
			samples[i] = min(max(sample, -limitMV), limitMV)
		}
	}
	if length < WindowSamples {
		window.resume = window.seam(length)
		window.repeat(length, window.resume)
	}
	return window, nil
}

func dead(samples []float32) bool {
	recorded := slices.DeleteFunc(slices.Clone(samples), signal.IsGap)
	return float64(len(recorded)) < (1-maxGapShare)*float64(len(samples)) || slices.Max(recorded)-slices.Min(recorded) < flatMV
}

// seam returns the instant that looks most like the end of the first length
// samples. Repeating from any other phase of the heartbeat would read as a premature beat.
func (w Window) seam(length int) int {
	resume, least := 0, float32(math.Inf(1))
	for candidate := seamSamples; candidate <= max(length/2, seamSamples+Rate); candidate++ {
		var distance float32
		for _, lead := range leads.All() {
			samples := w.Lead(lead)
			for back := 1; back <= seamSamples; back++ {
				difference := samples[candidate-back] - samples[length-back]
				distance += difference * difference
			}
		}
		if distance < least {
			resume, least = candidate, distance
		}
	}
	return resume
}

func (w Window) repeat(length, resume int) {
	for _, lead := range leads.All() {
		samples := w.Lead(lead)
		for i := length; i < WindowSamples; i++ {
			samples[i] = samples[i-length+resume]
		}
	}
}
