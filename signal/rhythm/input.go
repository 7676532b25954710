// Package rhythm turns labelled beats into the findings a reviewer looks for:
// events, a summary of rates and burdens, and heart rate variability.
//
// All three leave out unreadable stretches and ventricular flutter, and take no
// interval across one. They are pure functions, quick enough to run after every edit.
package rhythm

import (
	"math"
	"time"

	"ecglens/signal"
)

// Limits are the thresholds of the events that depend on rate. A field that is
// not positive takes its default.
type Limits struct {
	PauseSeconds   float64 `json:"pause_s"`         // a longer interval is a pause
	BradycardiaBPM float64 `json:"bradycardia_bpm"` // slower than this is bradycardia
	TachycardiaBPM float64 `json:"tachycardia_bpm"` // faster than this is tachycardia
	// SustainedSeconds is how long a slow or fast rate must last. A shorter
	// record counts when the rate lasts nearly throughout.
	SustainedSeconds float64 `json:"sustained_s"`
}

// DefaultLimits returns pauses over 2 s, and rates under 50 or over 100 a minute for 15 s.
func DefaultLimits() Limits {
	return Limits{PauseSeconds: 2, BradycardiaBPM: 50, TachycardiaBPM: 100, SustainedSeconds: 15}
}

func (l Limits) orDefaults() Limits {
	or := func(value, fallback float64) float64 {
		if value > 0 && !math.IsInf(value, 1) {
			return value
		}
		return fallback
	}
	defaults := DefaultLimits()
	return Limits{
		PauseSeconds:     or(l.PauseSeconds, defaults.PauseSeconds),
		BradycardiaBPM:   or(l.BradycardiaBPM, defaults.BradycardiaBPM),
		TachycardiaBPM:   or(l.TachycardiaBPM, defaults.TachycardiaBPM),
		SustainedSeconds: or(l.SustainedSeconds, defaults.SustainedSeconds),
	}
}

// Input is one analysed lead. Nothing in it is changed.
type Input struct {
	Beats  []signal.Beat
	Rate   float64 // samples a second
	Length int     // samples in the record
	// Unreadable and Flutter may overlap and come in any order. Beats inside them are ignored.
	Unreadable, Flutter []signal.Span
	Limits              Limits
	// Start is the time of sample 0. If set, the hourly table follows the clock's hours.
	Start time.Time
}
