package device

import (
	"context"
	"math"
	"time"

	"ecglens/device/wire"
)

const (
	// silentAfter is how long no sample comes before the user is told.
	silentAfter = 1500 * time.Millisecond
	// reopenAfter is how long a port stays silent before it is opened afresh, which a dropped wireless
	// link needs. It exceeds the 6 s that a board may take to restart when its port is opened.
	reopenAfter = 8 * time.Second
	wakeEvery   = time.Second
)

// follower reads a recognised stream.
type follower struct {
	*Link
	stream   Stream
	receiver Receiver
	decoder  wire.Decoder
	fresh    bool // the decoder has given nothing since the port was opened again
	pace     pace
	meter    rateMeter
	samples  []wire.Sample // decoded, and not yet passed on

	lastOpened, lastWoken time.Time
}

func newFollower(link *Link, stream Stream, receiver Receiver) *follower {
	return &follower{
		Link: link, stream: stream, receiver: receiver,
		decoder: stream.NewDecoder(), pace: pace{rate: stream.Rate, last: time.Now()},
	}
}

func (f *follower) run(ctx context.Context, data []byte) error {
	for {
		if err := f.take(data, ctx.Err() != nil); err != nil || ctx.Err() != nil {
			return err
		}
		state := Streaming
		if time.Since(f.lastSample) > silentAfter || f.pace.broken {
			state = Silent
			f.revive()
		}
		if err := f.report(f.receiver, state); err != nil {
			return err
		}
		data = f.read(ctx)
	}
}

// take decodes data, and passes on the samples once it is clear whether a gap comes before them.
func (f *follower) take(data []byte, final bool) error {
	now, before := time.Now(), len(f.samples)
	f.samples = f.decoder.Decode(f.samples, data)
	arrived := len(f.samples) - before
	if arrived > 0 {
		f.pace.arrive(now, now.Sub(f.lastSample), arrived)
		f.status.Raw = ""
	} else {
		f.status.Raw = keepLast(f.status.Raw, data, rawShown)
	}
	var err error
	if gap, clear := f.pace.settle(now, final || f.port == nil); clear && len(f.samples) > 0 {
		err = f.deliver(gap)
	}
	if arrived > 0 {
		f.lastSample = time.Now() // the time that the receiver took was no silence
	}
	if f.port == nil {
		f.breakOff()
	}
	return err
}

func (f *follower) deliver(gapSeconds float64) error {
	samples := f.samples
	f.samples = f.samples[:0]
	if gapSeconds > 0 {
		f.meter = rateMeter{}
		if f.stream.IsText() && !f.fresh { // the first line may be the halves of two
			samples[0] = wire.Sample{State: wire.Lost}
		}
		if err := f.receiver.Gap(int(math.Ceil(gapSeconds * f.stream.Rate))); err != nil {
			return err
		}
	}
	f.fresh = false
	f.meter.add(f.pace.last, len(samples))
	if rate, tolerance := f.meter.rate(); rate > 0 {
		f.status.MeasuredRate, f.status.RateDisagrees = rate, math.Abs(rate/f.stream.Rate-1) > tolerance
	}
	return f.receiver.Samples(samples)
}

// breakOff notes that the port was closed, so that what comes next does not continue what came before.
func (f *follower) breakOff() {
	f.pace.broken, f.decoder, f.fresh = true, f.stream.NewDecoder(), true
}

// revive tries to get a silent board going again.
func (f *follower) revive() {
	if f.port == nil {
		f.lastOpened = time.Now()
		return
	}
	if time.Since(f.lastSample) > reopenAfter && time.Since(f.lastOpened) > reopenAfter {
		f.disconnect()
		f.connect()
		f.breakOff()
		f.lastOpened = time.Now()
	}
	if f.stream.Start != "" && time.Since(f.lastWoken) > wakeEvery {
		f.send(f.stream.Start)
		f.lastWoken = time.Now()
	}
}
