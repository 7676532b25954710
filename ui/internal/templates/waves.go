package templates

import (
	"image"
	"slices"

	"ecglens/app/paper"
	"ecglens/app/templates"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	secondsBefore, secondsAfter = 0.42, 0.58
	// mostKept bounds the waves in memory while the user scrolls through a large template.
	mostKept = 4000
)

// waves reads the signal around beats, and draws them all to one scale.
type waves struct {
	channel   signal.Channel
	kept      map[int][]float32
	low, high float64 // the values at a tile's bottom and top
}

// newWaves fits the scale to the representatives. A few huge ones, likely artefacts, are left to overflow.
func newWaves(channel signal.Channel, beats []signal.Beat, all []templates.Template) *waves {
	w := &waves{channel: channel, kept: map[int][]float32{}}
	var usual float64
	var largest int
	extremes := make([][2]float64, len(all))
	for i, template := range all {
		for _, value := range w.around(beats[template.Representative()].Sample) {
			if !signal.IsGap(value) {
				extremes[i] = [2]float64{min(extremes[i][0], float64(value)), max(extremes[i][1], float64(value))}
			}
		}
		if len(template.Members) > largest {
			largest, usual = len(template.Members), extremes[i][1]-extremes[i][0]
		}
	}
	for _, extreme := range extremes {
		w.low, w.high = min(w.low, max(extreme[0], -2*usual)), max(w.high, min(extreme[1], 2*usual))
	}
	if w.high == w.low {
		w.low, w.high = -1, 1
	}
	spare := (w.high - w.low) * 0.12
	w.low, w.high = w.low-spare, w.high+spare
	return w
}

func (w *waves) before() int { return int(secondsBefore * w.channel.Rate()) }
func (w *waves) length() int { return int((secondsBefore + secondsAfter) * w.channel.Rate()) }

// around returns the samples about a beat, less their median. What cannot be read is a gap.
func (w *waves) around(sample int) []float32 {
	if wave, ok := w.kept[sample]; ok {
		return wave
	}
	if len(w.kept) >= mostKept {
		clear(w.kept)
	}
	wave := make([]float32, w.length())
	if w.channel.Read(wave, sample-w.before()) != nil {
		signal.FillGap(wave)
	}
	level := dsp.Median(slices.DeleteFunc(slices.Clone(wave), signal.IsGap))
	for i := range wave {
		wave[i] -= level
	}
	w.kept[sample] = wave
	return wave
}

// lane places a wave in an area.
func (w *waves) lane(area image.Rectangle) paper.Lane {
	gain := float64(area.Dy()) / (w.high - w.low)
	return paper.Lane{
		Area: area, SamplesPerPixel: float64(w.length()) / float64(max(area.Dx(), 1)),
		Baseline: float64(area.Min.Y) + w.high*gain, PixelsPerUnit: gain,
	}
}

func (w *waves) draw(surface *paper.Surface, area image.Rectangle, sample int, pen paper.Pen) {
	surface.Trace(w.lane(area), w.around(sample), 0, pen)
}
