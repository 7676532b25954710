// Package board simulates a serial ECG board that plays a record, either in
// this process or on a pseudo-terminal. It sends the bytes that a real one would.
package board

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"ecglens/device"
	"ecglens/device/wire"
	"ecglens/signal"
	"ecglens/signal/dsp"
)

// Unpaced is the speed of a board that sends as fast as it is read.
var Unpaced = math.Inf(1)

const (
	// nominalScale, in counts a millivolt, is for protocols that have none: a 10-bit board then spans ±2.5 mV.
	nominalScale = 200
	// nominalSpan is the millivolts from trough to peak at which an uncalibrated lead is played.
	nominalSpan = 1.5
)

// Options say how a board plays. The zero value is the stock ADS1292R firmware in real time, repeating for ever.
type Options struct {
	Protocol string  // one of wire.Names
	Rate     float64 // samples a second; 0 for the protocol's
	Scale    float64 // counts a millivolt; 0 for the protocol's
	Speed    float64 // times real time; 0 means 1
	Once     bool    // unplug at the end of the record
}

// Board is a simulated board. It is a device.Connector.
type Board struct {
	channel  signal.Channel
	protocol wire.Protocol // with the options' rate and scale
	options  Options
	length   int     // samples in one playing
	gain     float64 // counts a unit of the lead
	level    float64 // the value of the lead that is sent as 0 mV

	mutex  sync.Mutex
	played int // samples sent, over all connections
	err    error
}

// New returns a board that plays a channel. The record must stay open while it does.
func New(channel signal.Channel, options Options) (*Board, error) {
	protocols, err := wire.Select(options.Protocol)
	if err == nil {
		err = device.Settings{Rate: options.Rate, Scale: options.Scale}.Check()
	}
	if err != nil {
		return nil, err
	}
	if options.Speed = cmp.Or(options.Speed, 1); !(options.Speed > 0) {
		return nil, fmt.Errorf("the speed must be positive, not %g", options.Speed)
	}
	protocol := protocols[0]
	protocol.Rate, protocol.Scale = cmp.Or(options.Rate, protocol.Rate), cmp.Or(options.Scale, protocol.Scale, nominalScale)
	b := &Board{channel: channel, protocol: protocol, options: options, gain: protocol.Scale}
	if b.length = int(float64(channel.Length()) * protocol.Rate / channel.Rate()); b.length == 0 {
		return nil, errors.New("the record has no samples to play")
	}
	if !channel.Record.Leads[channel.Lead].Calibrated() {
		err = b.fitUncalibrated()
	}
	return b, err
}

// fitUncalibrated gives the first seconds of the lead the size of an ordinary ECG.
func (b *Board) fitUncalibrated() error {
	samples := make([]float32, int(10*b.channel.Rate()))
	if err := b.channel.Read(samples, 0); err != nil {
		return err
	}
	if samples = slices.DeleteFunc(samples, signal.IsGap); len(samples) == 0 {
		return nil
	}
	slices.Sort(samples)
	outliers := len(samples) / 200
	if span := float64(samples[len(samples)-1-outliers] - samples[outliers]); span > 0 {
		b.gain *= nominalSpan / span
	}
	b.level = float64(samples[len(samples)/2])
	return nil
}

// String implements device.Connector.
func (b *Board) String() string { return "Simulated board" }

// Protocol returns what the board speaks, with the rate and scale that it uses.
func (b *Board) Protocol() wire.Protocol { return b.protocol }

// Length returns the number of samples in one playing of the record.
func (b *Board) Length() int { return b.length }

// Samples returns count samples from start on, as the board hands them to its encoder.
// Where the record has a gap the leads are off.
func (b *Board) Samples(start, count int) ([]wire.Sample, error) {
	values, samples := make([]float32, count), make([]wire.Sample, count)
	if err := dsp.ReadResampled(values, b.channel, start, b.protocol.Rate); err != nil {
		return nil, err
	}
	for i, value := range values {
		if signal.IsGap(value) {
			samples[i].State = wire.LeadsOff
		} else {
			samples[i].Value = math.Round((float64(value)-b.level)*b.gain) + float64(b.protocol.Zero)
		}
	}
	return samples, nil
}

// errEnded means that a board that plays once has played.
var errEnded = errors.New("the simulated board has reached the end of its record")

// take returns up to count of the next samples.
func (b *Board) take(count int) ([]wire.Sample, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.err != nil {
		return nil, b.err
	}
	start := b.played % b.length
	samples, err := b.Samples(start, min(count, b.length-start))
	b.played += len(samples)
	if b.err = err; b.options.Once && b.played == b.length {
		b.err = errEnded
	}
	return samples, err
}
