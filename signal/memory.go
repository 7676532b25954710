package signal

import "math"

// Memory is a Source that holds its samples, a slice a lead.
type Memory [][]float32

// ReadLead implements Source. A lead shorter than the record ends in a gap.
func (m Memory) ReadLead(dst []float32, lead, start int) error {
	samples := m[lead]
	FillGap(dst[copy(dst, samples[min(start, len(samples)):]):])
	return nil
}

// NewRecord wraps samples, a slice a lead, without copying them.
func NewRecord(rate float64, leads []Lead, samples [][]float32) *Record {
	length := 0
	for _, lead := range samples {
		length = max(length, len(lead))
	}
	return &Record{Rate: rate, Length: length, Leads: leads, Source: Memory(samples)}
}

// Gap returns the value of a sample that was not recorded.
func Gap() float32 { return float32(math.NaN()) }

// IsGap reports whether a sample was not recorded.
func IsGap(sample float32) bool { return math.IsNaN(float64(sample)) }

// FillGap marks every sample of dst as not recorded.
func FillGap(dst []float32) {
	gap := Gap()
	for i := range dst {
		dst[i] = gap
	}
}
