package live

import (
	"fmt"
	"time"

	"ecglens/device"
	"ecglens/signal"
)

// Snapshot is a session at one moment. Nothing in it changes afterwards.
type Snapshot struct {
	Link device.Status
	// Record is the signal so far, and nil until the board is recognised. It can be read until the session ends.
	Record  *signal.Record
	Stream  device.Stream
	Arrived time.Time // when the last sample did
	Gaps    int       // outages so far
	Markers []signal.Annotation
	Warning string // the latest that still holds, apart from RateWarning
	Findings
}

// Findings are the results of the analysis so far.
type Findings struct {
	// Beats are the latest few thousand. The last may be waiting for its label.
	Beats      []signal.Beat
	Unreadable []signal.Span // over the same time
	// Total and Counts cover the whole session. Counts leave out unlabelled beats.
	Total     int
	Counts    [signal.NumClasses]int
	HeartRate float64 // beats a minute; 0 when there is none to give
	Condition Condition
}

// RateWarning says what to do when the samples arrive at another rate than the one set, and is otherwise empty.
func (s Snapshot) RateWarning() string {
	if !s.Link.RateDisagrees {
		return ""
	}
	const replayFactor = 10 // no wrong setting is this far off
	measured, set := s.Link.MeasuredRate, s.Stream.Rate
	if measured > replayFactor*set {
		return fmt.Sprintf("samples arrive faster than real time, and are taken as %g Hz", set)
	}
	return fmt.Sprintf("samples arrive at a measured rate of %.0f Hz, but the rate is set to %g Hz, so times and heart rate are wrong: "+
		"record again with the rate set to the board's", measured, set)
}

// NoSignalError means that a session gave up waiting for samples.
type NoSignalError struct {
	Port   string
	Status device.Status
}

// Error gives the advice, and the last bytes if any came.
func (e *NoSignalError) Error() string {
	text := fmt.Sprintf("no ECG from %s for %.0f s. %s", e.Port, e.Status.Quiet, e.Status.Advice())
	if e.Status.Raw != "" {
		text += "\nThe last raw bytes:\n" + e.Status.Dump()
	}
	return text
}
