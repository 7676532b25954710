package device_test

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"ecglens/device"
	"ecglens/device/wire"
)

// rig is a board with the faults of a real one, on a simulated clock. Its samples count up from 100, and wrap at 1000.
type rig struct {
	protocol string
	baud     int     // at any other it is heard as noise; 0 for a port that ignores the speed
	rate     float64 // 0 for the protocol's
	says     string  // in place of each sample
	bootTime time.Duration
	burst    time.Duration
	outageAt time.Duration
	outage   time.Duration
	unplug   bool // the outage closes the port, and is otherwise a silence

	began     time.Time
	opened    int
	speed     int
	encoder   wire.Encoder
	streaming bool
	instants  int // sampling instants that have passed
	next      int // value
}

func (b *rig) String() string { return "rig" }
func (b *rig) Close() error   { return nil }

func (b *rig) inOutage(at time.Duration) bool { return at >= b.outageAt && at < b.outageAt+b.outage }
func (b *rig) atRightSpeed() bool             { return b.baud == 0 || b.baud == b.speed }
func (b *rig) SetBaud(baud int) error         { b.speed = baud; return nil }

func (b *rig) Connect(baud int) (device.Port, error) {
	if b.unplug && b.inOutage(time.Since(b.began)) {
		return nil, io.EOF
	}
	b.opened++
	b.speed, b.streaming = baud, b.protocol != "chords"
	b.instants = int(time.Since(b.began).Seconds() * b.rate)
	return b, nil
}

func (b *rig) Write(data []byte) (int, error) {
	if b.atRightSpeed() && time.Since(b.began) > b.bootTime && strings.Contains(string(data), "START\n") {
		b.streaming = true
	}
	return len(data), nil
}

func (b *rig) Read(dst []byte) (int, error) {
	time.Sleep(20 * time.Millisecond)
	now := time.Since(b.began)
	if b.unplug && b.inOutage(now) {
		b.next += 7
		return 0, io.EOF
	}
	var data []byte
	for ; b.instants < int(now.Truncate(b.burst).Seconds()*b.rate); b.instants++ {
		at := time.Duration(float64(b.instants) / b.rate * float64(time.Second))
		if !b.streaming || at < b.bootTime {
			continue
		}
		frame := b.encoder.Encode(nil, wire.Sample{Value: float64((b.next + 100) % 1000)})
		if b.next++; !b.inOutage(at) {
			data = append(data, cmp.Or(b.says, string(frame))...)
		}
	}
	if !b.atRightSpeed() {
		data = bytes.Repeat([]byte{0xF8, 0x80}, len(data)/2)
	}
	return copy(dst, data), nil
}

func (b *rig) run(t *testing.T, settings device.Settings, duration time.Duration) *received {
	t.Helper()
	protocols, _ := wire.Select(b.protocol)
	b.rate, b.encoder = cmp.Or(b.rate, protocols[0].Rate), protocols[0].NewEncoder()
	var got received
	synctest.Test(t, func(t *testing.T) {
		b.began, got.opened = time.Now(), time.Now()
		ctx, cancel := context.WithTimeout(t.Context(), duration)
		defer cancel()
		link, err := device.Open(b, settings)
		if err == nil {
			err = link.Run(ctx, &got)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
	return &got
}

// received is a device.Receiver that keeps everything, with gaps as lost samples.
type received struct {
	opened  time.Time
	began   time.Duration
	stream  device.Stream
	samples []wire.Sample
	gaps    []int
	states  []device.State
	status  device.Status
}

func (r *received) Begin(stream device.Stream) error {
	r.stream, r.began = stream, time.Since(r.opened)
	return nil
}

func (r *received) Samples(samples []wire.Sample) error {
	r.samples = append(r.samples, samples...)
	return nil
}

func (r *received) Gap(samples int) error {
	r.gaps = append(r.gaps, samples)
	for range samples {
		r.samples = append(r.samples, wire.Sample{State: wire.Lost})
	}
	return nil
}

func (r *received) Status(status device.Status) error {
	if status.State != r.status.State {
		r.states = append(r.states, status.State)
	}
	r.status = status
	return nil
}

// breaks counts the places where the rig's count does not go on, or where a gap begins.
func (r *received) breaks() (count int) {
	for i := 1; i < len(r.samples); i++ {
		before, sample := r.samples[i-1], r.samples[i]
		if before.State == wire.Measured && (sample.State != wire.Measured || int(sample.Value) != int(before.Value+1)%1000) {
			count++
		}
	}
	return count
}
