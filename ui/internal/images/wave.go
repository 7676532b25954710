package images

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"

	"ecglens/app/palette"
	"ecglens/app/paper"
	"ecglens/app/picture"
	"ecglens/signal"
	"ecglens/signal/dsp"
	"ecglens/ui/internal/theme"
	"ecglens/ui/internal/trace"
)

// The part of a beat that a Waveform holds, in seconds around its peak.
const waveBefore, waveAfter = 0.35, 0.5

// Waveform is the signal around one beat, without its offset.
type Waveform struct {
	Samples     []float32
	Time, Value picture.Axis
}

// ReadWaveform reads the beat at a sample.
func ReadWaveform(channel signal.Channel, sample int) (*Waveform, error) {
	before, after := int(waveBefore*channel.Rate()), int(waveAfter*channel.Rate())
	samples := make([]float32, before+after+1)
	if err := channel.Read(samples, sample-before); err != nil {
		return nil, err
	}
	offset := dsp.Median(slices.DeleteFunc(slices.Clone(samples), signal.IsGap))
	lead, low, high := channel.Record.Leads[channel.Lead], 0.0, 0.0
	for i := range samples {
		if samples[i] -= offset; !signal.IsGap(samples[i]) {
			low, high = min(low, float64(samples[i])), max(high, float64(samples[i]))
		}
	}
	margin := cmp.Or((high-low)*0.1, 1)
	return &Waveform{
		Samples: samples,
		Time:    picture.Axis{Title: "Time from R", Unit: "ms", From: -1000 * float64(before) / channel.Rate(), To: 1000 * float64(after) / channel.Rate()},
		Value:   picture.Axis{Title: lead.Name, Unit: cmp.Or(lead.Unit, "uncalibrated"), From: low - margin, To: high + margin},
	}, nil
}

// Wave shows a Waveform with axes, and marks instants on it.
type Wave struct {
	trace.Sheet
	waveform *Waveform
	message  string
	marks    []float64
}

// NewWave returns a view with no waveform.
func NewWave() *Wave {
	w := &Wave{}
	w.Least = fyne.NewSize(120, 110)
	w.Init(w, w.draw)
	return w
}

// Waveform returns the waveform shown, or nil.
func (w *Wave) Waveform() *Waveform { return w.waveform }

// SetWaveform shows a waveform, or the message if it is nil.
func (w *Wave) SetWaveform(waveform *Waveform, message string) {
	w.waveform, w.message = waveform, message
	w.Refresh()
}

// Mark marks instants, in ms from the beat. It suits View.OnHover.
func (w *Wave) Mark(instants []float64) {
	if !slices.Equal(w.marks, instants) {
		w.marks = instants
		w.Refresh()
	}
}

func (w *Wave) draw(s *paper.Surface) {
	scheme, form := theme.Scheme(), w.waveform
	if s.Fill(s.Bounds(), scheme.Background); form == nil {
		drawMessage(s, w.message, scheme)
		return
	}
	plot := insideAxes(s, s.Bounds(), form.Value)
	if plot.Empty() {
		return
	}
	lane := paper.Lane{
		Area: plot, SamplesPerPixel: float64(len(form.Samples)-1) / float64(plot.Dx()),
		PixelsPerUnit: float64(plot.Dy()) / (form.Value.To - form.Value.From),
	}
	lane.Baseline = float64(plot.Max.Y) + form.Value.From*lane.PixelsPerUnit
	column := func(ms float64) int {
		return plot.Min.X + int((ms-form.Time.From)/(form.Time.To-form.Time.From)*float64(plot.Dx()-1))
	}
	s.Fill(plot, scheme.Paper)
	s.HLine(plot.Min.X, plot.Max.X, int(lane.Y(0)), palette.Fade(scheme.Rule, 0.7))
	s.VLine(column(0), plot.Min.Y, plot.Max.Y, palette.Fade(scheme.Rule, 0.7))
	for _, ms := range w.marks {
		if x := column(ms); x >= plot.Min.X && x < plot.Max.X {
			s.VLine(x, plot.Min.Y, plot.Max.Y, scheme.Accent)
		}
	}
	s.Trace(lane, form.Samples, 0, paper.Pen{Color: scheme.Trace, Width: 1.5})
	value := form.Value
	if !s.CanWrite(value.Title) {
		value.Title = ""
	}
	drawAxes(s, plot, form.Time, value, scheme)
}
