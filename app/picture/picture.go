// Package picture shows a beat as the image that a model is given, with the axes and words a reader needs.
package picture

import (
	"fmt"
	"image"
	"image/color"

	"ecglens/imaging/beatimage"
	"ecglens/signal"
)

// Axis describes one edge of a picture. From is the value at its left or bottom end, and To at the other.
type Axis struct {
	Title, Unit string
	From, To    float64
	// Bands, when set, names equal bands from the top down, in place of a scale.
	Bands []string
}

// At returns the value at a share of the way from From to To.
func (a Axis) At(share float64) float64 { return a.From + share*(a.To-a.From) }

// Swatch explains one colour.
type Swatch struct {
	Label  string
	Colour color.RGBA
}

// Picture is one beat as an image. Times are milliseconds from the beat's position.
type Picture struct {
	Kind    Kind
	Title   string
	Detail  string // the settings in a few words, such as "bior4.4, 2 levels, threshold 0.2"
	Reading string // one sentence on how to read it
	// Image has a pixel for each cell of Tensor. Enlarge it without smoothing.
	Image *image.RGBA
	// Tensor is the model's input, of Shape: channels, rows, columns. Its first row is
	// the top of a rainbow code, and the bottom of the other kinds, whose Y rises upwards.
	Tensor []float32
	Shape  []int
	X, Y   Axis
	Legend []Swatch
	// Wave is the signal that was pictured, from Time.From to Time.To, in its lead's unit and without its offset.
	Wave []float32
	Time Axis
	// Recorded is the part of Wave that comes from the record. The rest is predicted.
	Recorded signal.Span
}

// Make pictures beats[index]. It reads a bounded amount of signal, and may be called from several goroutines.
func Make(channel signal.Channel, beats []signal.Beat, index int, kind Kind, options Options) (*Picture, error) {
	kind, err := ParseKind(string(kind))
	if err != nil {
		return nil, err
	}
	if err := options.Check(); err != nil {
		return nil, err
	}
	if index < 0 || index >= len(beats) {
		return nil, fmt.Errorf("there is no beat %d among the %d beats", index+1, len(beats))
	}
	p := &Picture{Kind: kind, Title: kind.Title(), Reading: descriptions[kind].reading}
	source := beatimage.Source{Channel: channel, Beats: beats}
	switch kind {
	case Recurrence:
		err = p.drawRecurrence(source, index, options.withDefaults())
	case CWT:
		err = p.drawScalogram(source, index, options.withDefaults().ContinuousWavelet)
	default:
		err = p.drawCycle(source, index)
	}
	if err != nil {
		return nil, fmt.Errorf("reading the beat: %w", err)
	}
	return p, nil
}

// Instants returns the times that a point of the image stands for: none in a spectrum, else
// one to three. x and y are shares of its width and height, from the top left corner.
func (p *Picture) Instants(x, y float64) []float64 {
	switch {
	case !(x >= 0 && x <= 1 && y >= 0 && y <= 1):
		return nil
	case p.Kind == Rainbow:
		return p.rainbowInstants(x, y)
	case p.Kind == CWT || p.Kind == STFT:
		return []float64{p.X.At(x)}
	}
	return []float64{p.X.At(x), p.Y.At(1 - y)}
}

func (p *Picture) setWave(wave beatimage.Wave) {
	p.Wave, p.Recorded = wave.Samples, signal.Span{End: len(wave.Samples)}
	p.Time = timeAxis(wave.Seconds(0), wave.Seconds(float64(len(wave.Samples)-1)))
}

func timeAxis(fromSeconds, toSeconds float64) Axis {
	return Axis{Title: "Time from R", Unit: "ms", From: 1000 * fromSeconds, To: 1000 * toSeconds}
}

// frequencyAxis spans rows of 1 Hz, the first centred on lowest.
func frequencyAxis(lowest float64, rows int) Axis {
	return Axis{Title: "Frequency", Unit: "Hz", From: lowest - 0.5, To: lowest + float64(rows) - 0.5}
}

// paint sets Image from the colour of each cell of a square channel of Tensor.
func (p *Picture) paint(colour func(cell int) [3]float32) {
	side := p.Shape[1]
	p.Image = image.NewRGBA(image.Rect(0, 0, side, side))
	for row := range side {
		y := side - 1 - row
		if p.Kind == Rainbow {
			y = row
		}
		for x := range side {
			p.Image.SetRGBA(x, y, opaque(colour(row*side+x)))
		}
	}
}

func opaque(rgb [3]float32) color.RGBA {
	return color.RGBA{R: uint8(255*rgb[0] + 0.5), G: uint8(255*rgb[1] + 0.5), B: uint8(255*rgb[2] + 0.5), A: 255}
}
