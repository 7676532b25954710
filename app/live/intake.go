package live

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"ecglens/app/live/internal/recorder"
	"ecglens/device"
	"ecglens/device/wire"
)

// errEnough ends the link when Options.Seconds of signal have come.
var errEnough = errors.New("enough signal")

// intake takes what the link reads to the disk, and wakes the analysis. It is a device.Receiver.
type intake struct {
	session   *Session
	recorder  *recorder.Recorder // nil until Begin
	remaining int                // samples still wanted
	state     device.State

	grown    chan struct{} // closed when the recording is whole
	analysed chan struct{}

	warnedOfRate, warnedOfValues bool
}

// Begin implements device.Receiver.
func (in *intake) Begin(stream device.Stream) (err error) {
	s := in.session
	analysis, err := newAnalyst(s, stream.Rate)
	if err != nil {
		return err
	}
	if in.recorder, err = recorder.Create(s.options.Path, stream, s.options.Overwrite); err != nil {
		return err
	}
	in.remaining = math.MaxInt
	if wanted := math.Round(s.options.Seconds * stream.Rate); s.options.Seconds > 0 && wanted < 1e15 {
		in.remaining = max(int(wanted), 1)
	}
	in.grown, in.analysed = make(chan struct{}, 1), make(chan struct{})
	go func() {
		defer close(in.analysed)
		analysis.follow(in.recorder.Record, in.grown)
	}()
	s.update(func(snapshot *Snapshot) { snapshot.Stream, snapshot.Record = stream, in.recorder.Record() })
	s.notice(fmt.Sprintf("recording from %s: %s", stream.Port, Describe(stream)))
	return nil
}

// Describe gives a stream's protocol and settings in a line.
func Describe(stream device.Stream) string {
	scale := "uncalibrated"
	if stream.Scale != 0 {
		scale = fmt.Sprintf("%g counts/mV", stream.Scale)
	}
	return fmt.Sprintf("%s, %d baud, %g Hz, %s", stream.Name, stream.Baud, stream.Rate, scale)
}

// Samples implements device.Receiver.
func (in *intake) Samples(samples []wire.Sample) error {
	samples = samples[:min(len(samples), in.remaining)]
	in.remaining -= len(samples)
	err := in.recorder.Append(samples)
	in.session.update(func(snapshot *Snapshot) { snapshot.Record, snapshot.Arrived = in.recorder.Record(), time.Now() })
	select {
	case in.grown <- struct{}{}:
	default:
	}
	if in.recorder.Altered() && !in.warnedOfValues {
		in.warnedOfValues = true
		in.session.warn("the board now sends values with more digits than at first, and they are stored rounded or clipped")
	}
	if err == nil && in.remaining == 0 {
		return errEnough
	}
	return err
}

// Gap implements device.Receiver.
func (in *intake) Gap(samples int) error {
	record := in.recorder.Record()
	in.session.update(func(snapshot *Snapshot) { snapshot.Gaps++ })
	in.session.notice(fmt.Sprintf("receiving again, after a gap of %.1f s at %.1f s", record.Seconds(samples), record.Seconds(record.Length)))
	return in.recorder.AppendGap(samples)
}

// Status implements device.Receiver.
func (in *intake) Status(status device.Status) error {
	s := in.session
	s.update(func(snapshot *Snapshot) { snapshot.Link = status })
	if status.State != in.state && (status.State == device.Silent || status.State == device.Unplugged) && in.state != device.Unplugged {
		s.notice(strings.ToLower(status.State.String()) + ": waiting for it")
	}
	in.state = status.State
	if status.RateDisagrees && !in.warnedOfRate {
		in.warnedOfRate = true
		s.notice("warning: " + s.Snapshot().RateWarning())
	}
	patience := s.options.Patience
	if in.recorder == nil {
		patience = s.options.FirstPatience
	}
	if patience > 0 && status.Quiet >= patience.Seconds() {
		return &NoSignalError{Port: s.options.Connector.String(), Status: status}
	}
	return nil
}

// finish completes the recording, and only then waits for the analysis.
func (in *intake) finish() error {
	if in.recorder == nil {
		return nil
	}
	var err error
	if link := in.session.Snapshot().Link; link.RateDisagrees {
		err = in.recorder.Comment(fmt.Sprintf("The samples arrived at a measured %.1f Hz", link.MeasuredRate))
	}
	err = errors.Join(err, in.recorder.Finish())
	close(in.grown)
	<-in.analysed
	return errors.Join(err, in.recorder.Close())
}
