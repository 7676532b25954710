package signal

// Channel is one lead of a record, the input of every single-lead analysis.
type Channel struct {
	Record *Record
	Lead   int
}

// NewChannel wraps millivolt samples, without copying them, as a one-lead record's channel.
func NewChannel(samples []float32, rate float64) Channel {
	return NewRecord(rate, []Lead{{Name: "ECG", Unit: Millivolt}}, [][]float32{samples}).Channel(0)
}

// Rate returns the samples a second.
func (c Channel) Rate() float64 { return c.Record.Rate }

// Length returns the number of samples.
func (c Channel) Length() int { return c.Record.Length }

// Read fills dst with the samples from start on; see Record.Read.
func (c Channel) Read(dst []float32, start int) error { return c.Record.Read(dst, c.Lead, start) }
