package live

import (
	"math"

	"ecglens/signal"
	"ecglens/signal/dsp"
)

const (
	baselineCutoff = 0.5 // Hz, as on a bedside monitor
	notchWidth     = 4   // Hz
	// filterLeadIn is the seconds in which the filters forget where they started.
	filterLeadIn = 4
)

// Filter cleans the trace for the eye. Neither the recording nor the analysis passes through it.
type Filter struct {
	Mains    float64 `json:"mains_hz,omitempty"` // the hum to remove: 50, 60, or 0 for none
	Baseline bool    `json:"baseline"`           // remove offset and wander, which also shifts the ST segment
}

// Read returns count filtered samples from start on. The filters look
// only backwards, so the trace that has been drawn does not change as more arrives.
func (f Filter) Read(channel signal.Channel, start, count int) ([]float32, error) {
	rate := channel.Rate()
	leadIn := int(filterLeadIn * rate)
	buffer := make([]float32, leadIn+count)
	if err := channel.Read(buffer, start-leadIn); err != nil {
		return nil, err
	}
	if f.Mains > 0 {
		notch := mainsNotch(f.Mains, rate)
		notch.Apply(buffer)
	}
	if f.Baseline {
		highPass := dsp.HighPass(baselineCutoff, rate)
		highPass.Apply(buffer)
	}
	return buffer[leadIn:], nil
}

// mainsNotch keeps its width close to half the sampling rate, where 60 Hz lies for a board at 125 Hz.
func mainsNotch(mains, rate float64) dsp.Biquad {
	centre := min(math.Abs(math.Remainder(mains, rate)), 0.499*rate) // hum above half the rate shows at its alias
	return dsp.Notch(centre, rate, math.Sin(2*math.Pi*centre/rate)/(2*math.Tan(math.Pi*notchWidth/rate)))
}
