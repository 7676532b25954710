// Package leadstest makes 12-lead records with known waves, for tests.
package leadstest

import (
	"math"
	"slices"

	"ecglens/signal"
	"ecglens/signal/leads"
)

// The intervals of every beat, in milliseconds.
const (
	PR  = 160
	QRS = 90
	QT  = 400
)

// Heart describes a record. Its waves are half periods of a sine.
type Heart struct {
	Rate, Seconds float64
	// RR holds the seconds between beats, used in turn.
	RR []float64
	// Axis is the direction of every wave in the frontal plane, in degrees.
	Axis float64
	NoP  bool
}

// Sinus is ten seconds at 75 beats a minute.
func Sinus() Heart { return Heart{Rate: 500, Seconds: 10, RR: []float64{0.8}, Axis: 45} }

// Record draws the twelve leads, in order and in millivolts.
func (h Heart) Record() *signal.Record {
	source := make([]float64, int(h.Rate*h.Seconds))
	wave := func(from, duration, height float64) {
		for i := int(math.Ceil(from * h.Rate)); i < min(int((from+duration)*h.Rate)+1, len(source)); i++ {
			source[i] += height * math.Sin(math.Pi*(float64(i)/h.Rate-from)/duration)
		}
	}
	for beat, onset := 0, 0.5; onset < h.Seconds; beat, onset = beat+1, onset+h.RR[beat%len(h.RR)] {
		if !h.NoP {
			wave(onset-PR/1000.0, 0.1, 0.12)
		}
		wave(onset, 0.06, 1.2)
		wave(onset+0.06, QRS/1000.0-0.06, -0.3)
		wave(onset+QT/1000.0-0.18, 0.18, 0.3)
	}
	along := func(degrees float64) float64 { return math.Cos((h.Axis - degrees) * math.Pi / 180) }
	one, two := along(0), along(60)
	gains := []float64{one, two, two - one, -(one + two) / 2, one - two/2, two - one/2, -0.6, -0.9, 0.5, 1.2, 1.1, 0.8}
	names, samples := make([]signal.Lead, leads.Count), make([][]float32, leads.Count)
	for _, lead := range leads.All() {
		names[lead] = signal.Lead{Name: lead.String(), Unit: signal.Millivolt}
		for _, value := range source {
			samples[lead] = append(samples[lead], float32(gains[lead]*value))
		}
	}
	return signal.NewRecord(h.Rate, names, samples)
}

// Samples returns one channel of a record made by this package, for a test to read or spoil.
func Samples(record *signal.Record, channel leads.Lead) []float32 {
	return record.Source.(signal.Memory)[channel]
}

// Keep returns a record with only those leads, in that order.
func Keep(record *signal.Record, kept ...leads.Lead) *signal.Record {
	var names []signal.Lead
	var samples [][]float32
	for _, lead := range kept {
		names, samples = append(names, record.Leads[lead]), append(samples, slices.Clone(Samples(record, lead)))
	}
	return signal.NewRecord(record.Rate, names, samples)
}
