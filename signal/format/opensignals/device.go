package opensignals

import (
	"math"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/track"
)

// device is one entry of the JSON header. Several devices' columns stand side by side.
type device struct {
	Model      string    `json:"device"`
	Columns    []string  `json:"column"`
	Labels     []string  `json:"label"`
	Sensors    []string  `json:"sensor"`
	Resolution []float64 `json:"resolution"`
	Rate       float64   `json:"sampling rate"`
	Position   int       `json:"position"`
	Converted  any       `json:"convertedValues"`
	Date       string    `json:"date"`
	Time       string    `json:"time"`
}

// The millivolts that span a converter's range: its supply over the ECG sensor's gain.
const (
	bitalinoSpan   = 3300.0 / 1100
	biosignalsSpan = 3000.0 / 1019
)

// column describes the device's analogue channel of the given number, which stands at index in a row.
func (d device) column(channel, index int) *column {
	sensor := "RAW"
	if channel < len(d.Sensors) {
		sensor = strings.ToUpper(d.Sensors[channel])
	}
	isECG, unspecified := strings.Contains(sensor, "ECG"), sensor == "RAW" || strings.HasPrefix(sensor, "CUSTOM")
	c := &column{index: index, factor: 1, lead: signal.Lead{Name: track.Printable(d.Labels[channel]), NotECG: !isECG && !unspecified, Step: 1}}
	switch span, bits := d.span(sensor), d.bits(channel); {
	case d.Converted == 1.0 || d.Converted == true:
		if c.lead.Step = 0; isECG {
			c.lead.Unit = signal.Millivolt
		}
	case span > 0 && bits >= 6 && bits <= 24:
		counts := math.Exp2(bits)
		c.zero, c.factor = counts/2, span/counts
		c.lead.Unit, c.lead.Step = signal.Millivolt, c.factor
	}
	return c
}

// span returns the range of a sensor in millivolts, or 0 unless it is the ECG sensor made for this device.
func (d device) span(sensor string) float64 {
	switch model := strings.ToLower(d.Model); {
	case strings.HasPrefix(model, "bitalino") && (sensor == "ECG" || strings.HasPrefix(sensor, "ECGBIT")):
		return bitalinoSpan
	case model == "biosignalsplux" && sensor == "ECG":
		return biosignalsSpan
	}
	return 0
}

// bits returns a channel's resolution, or 0. The list covers all columns, or only the analogue ones.
func (d device) bits(channel int) float64 {
	if len(d.Resolution) < len(d.Labels) {
		return 0
	}
	return d.Resolution[len(d.Resolution)-len(d.Labels)+channel]
}
