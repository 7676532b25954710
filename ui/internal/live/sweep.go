package live

import (
	"image"
	"math"
	"time"

	"fyne.io/fyne/v2"

	"ecglens/app/live"
	"ecglens/device"
	"ecglens/signal"
	"ecglens/ui/internal/trace"
)

// All in seconds.
const (
	// penLag keeps the pen behind the newest sample, so that it moves evenly though samples come in bursts.
	penLag = 0.12
	// penCatchUp is the time constant with which the pen makes up for running early or late.
	penCatchUp = 0.5
	// penJump is how far behind the pen gives up catching up, and jumps.
	penJump = 3
)

// sweep is ECG paper on which a pen writes row after row, over the page before.
// Frozen, it holds still and scrolls while acquisition goes on.
type sweep struct {
	trace.Sheet
	now    *live.Snapshot
	moved  func() // by the user
	filter live.Filter
	gain   float64 // mm/mV
	fit    fit

	pen      float64 // the sample being written; when scrolled, the last one shown
	penTime  time.Time
	frozen   bool
	scrolled bool // the page runs unbroken up to pen
	chosen   int  // sample of the beat whose images show while frozen
}

func newSweep(now *live.Snapshot, moved func()) *sweep {
	s := &sweep{now: now, moved: moved}
	s.Least = fyne.NewSize(300, 150)
	s.Init(s, s.draw)
	return s
}

func (s *sweep) reset() {
	s.pen, s.penTime, s.frozen, s.scrolled, s.fit = 0, time.Time{}, false, false, fit{}
}

func (s *sweep) refit() {
	s.fit = fit{}
	s.Refresh()
}

// advance moves the pen on. Through an outage it goes by the clock, and leaves the paper blank.
func (s *sweep) advance(now time.Time) {
	rate, end := s.now.Record.Rate, float64(s.now.Record.Length)
	elapsed := now.Sub(s.penTime).Seconds()
	target := end - penLag*rate
	if s.now.Link.State != device.Streaming && !s.now.Arrived.IsZero() {
		end += now.Sub(s.now.Arrived).Seconds() * rate
		target = end
	}
	if behind := target - s.pen; math.Abs(behind) > penJump*rate || elapsed > penJump {
		s.pen = max(target, 0)
	} else {
		s.pen = max(s.pen, min(s.pen+elapsed*rate+behind*min(elapsed/penCatchUp, 1), end))
	}
	s.penTime = now
	s.Refresh()
}

func (s *sweep) setFrozen(frozen bool) {
	if i := s.shownBeat(); frozen && i >= 0 {
		s.chosen = s.now.Beats[i].Sample
	}
	s.frozen, s.scrolled = frozen, frozen && s.scrolled
	s.Refresh()
	s.moved()
}

// shownBeat returns the index of the beat whose images to show: the one chosen, or else the latest that has the next. It may be -1.
func (s *sweep) shownBeat() int {
	beats := s.now.Beats
	if s.frozen {
		return signal.NearestBeat(beats, s.chosen)
	}
	if last := len(beats) - 1; last >= 0 && beats[last].Classified() {
		return last
	}
	return max(len(beats)-2, -1)
}

func (s *sweep) pageSeconds() float64 { return s.page(s.Surface()).length() / s.now.Record.Rate }

// scroll freezes the trace and moves it by some seconds, backwards if negative.
func (s *sweep) scroll(seconds float64) { s.scrollTo(s.pen + seconds*s.now.Record.Rate) }

func (s *sweep) scrollTo(end float64) {
	length := float64(s.now.Record.Length)
	s.pen, s.scrolled = min(max(end, min(s.page(s.Surface()).length(), length)), length), true
	s.setFrozen(true)
}

// stepBeat freezes the trace and chooses a neighbour of the shown beat.
func (s *sweep) stepBeat(by int) {
	beats := s.now.Beats
	if len(beats) == 0 {
		return
	}
	sample := beats[min(max(s.shownBeat()+by, 0), len(beats)-1)].Sample
	s.frozen, s.chosen = true, sample
	if length, at := s.page(s.Surface()).length(), float64(sample); at > s.pen || at < s.pen-length+s.now.Record.Rate {
		s.scrollTo(at + length/2)
	} else {
		s.setFrozen(true)
	}
}

// Tapped freezes the trace and chooses the nearest beat.
func (s *sweep) Tapped(event *fyne.PointEvent) {
	x, y := s.Pixel(event.Position)
	for _, lane := range s.page(s.Surface()).lanes() {
		if image.Pt(int(x), int(y)).In(lane.Area) {
			s.frozen, s.chosen = true, int(lane.Sample(x))
			s.setFrozen(true)
			return
		}
	}
}

// Dragged implements fyne.Draggable.
func (s *sweep) Dragged(event *fyne.DragEvent) {
	pixels, _ := s.Pixel(fyne.NewPos(event.Dragged.DX, 0))
	s.scrollTo(s.pen - pixels*s.page(s.Surface()).samplesPerPixel)
}

// DragEnd implements fyne.Draggable.
func (s *sweep) DragEnd() {}

// Scrolled implements fyne.Scrollable.
func (s *sweep) Scrolled(event *fyne.ScrollEvent) {
	const unitsPerSecond = 20
	s.scroll(-float64(event.Scrolled.DX+event.Scrolled.DY) / unitsPerSecond)
}
