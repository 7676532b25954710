package lvm

import (
	"time"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/track"
)

// segments follows the times in the segments' headers, to find where a file was appended to after a pause.
type segments struct {
	start  time.Time // of the latest
	x0     float64
	row    int
	pauses []track.Run
}

// segmentStart returns the time in the latest header, or zero if that is unreadable.
func (r *reader) segmentStart() time.Time {
	start, _ := time.Parse("2006/01/02 15:04:05", r.field("Date", 1)+" "+r.field("Time", 1))
	return start
}

// beginSegment compares a header's time with the end of the segment before. A
// writer may advance the clock, X0 or both, so each is judged by itself.
func (r *reader) beginSegment() {
	const slack = 1.0 // seconds by which a busy computer may stamp a segment late
	s, start := &r.segments, r.segmentStart()
	x0, _ := cells.Number([]byte(r.field("X0", 1)), 0)
	if r.rows > s.row && r.columns[0].rate() > 0 {
		advance := x0 - s.x0
		if !start.IsZero() && !s.start.IsZero() {
			advance = max(advance, start.Sub(s.start).Seconds())
		}
		if advance > float64(r.rows-s.row)/r.columns[0].rate()+slack {
			// One missing sample keeps an interval from being measured across the join.
			s.pauses = append(s.pauses, track.Run{Stored: r.rows, Position: r.rows + len(s.pauses) + 1})
		}
	}
	s.start, s.x0, s.row = start, x0, r.rows
}
