package signal

import (
	"fmt"
	"io"
	"strings"
	"time"
)

// Millivolt is the unit of every calibrated voltage lead.
const Millivolt = "mV"

// Lead describes one channel of a record.
type Lead struct {
	Name string
	// Unit is Millivolt for calibrated voltages, the file's own unit for other
	// quantities, and empty when the lead is uncalibrated.
	Unit string
	// NotECG marks a channel known to hold something else, such as respiration.
	NotECG bool
	// Step is the size of one stored count in Unit, or 0 when unknown.
	Step float64
}

// Calibrated reports whether the lead's samples are millivolts.
func (l Lead) Calibrated() bool { return l.Unit == Millivolt }

// Patient holds the identifying details a file carries. Any field may be empty.
type Patient struct {
	ID, Name, Sex, Birth, Age string
}

// Source supplies a record's samples. It must be safe for concurrent use, and
// may implement io.Closer.
type Source interface {
	// ReadLead fills dst with a lead's samples from start on. Record.Read only
	// asks for ranges inside the record.
	ReadLead(dst []float32, lead, start int) error
}

// Record is a recording whose leads share one rate and length. It carries no
// reference labels, so an analysis cannot read them.
type Record struct {
	Name   string // base name without extension, for titles and output files
	Path   string // the file it was opened from; empty for one made in memory
	Format string
	Rate   float64 // samples a second
	Length int     // samples a lead
	Leads  []Lead
	// Start is the wall-clock time of sample 0, zero when unknown. A file that
	// gives a time of day without a date has year 0.
	Start    time.Time
	Patient  Patient
	Comments []string
	// Warnings name what was wrong with a file that still opened.
	Warnings []string
	Source   Source
}

// Read fills dst with a lead's samples from start on. Samples before the
// record's start or past its end come back as gaps.
func (r *Record) Read(dst []float32, lead, start int) error {
	if lead < 0 || lead >= len(r.Leads) {
		return fmt.Errorf("lead %d does not exist: the record has %d", lead, len(r.Leads))
	}
	from := min(max(-start, 0), len(dst))
	to := max(min(r.Length-start, len(dst)), from)
	FillGap(dst[:from])
	FillGap(dst[to:])
	if from == to {
		return nil
	}
	return r.Source.ReadLead(dst[from:to], lead, start+from)
}

// Close releases the files behind the record.
func (r *Record) Close() error {
	if closer, ok := r.Source.(io.Closer); ok {
		return closer.Close()
	}
	return nil
}

// Seconds converts a sample number or count to seconds.
func (r *Record) Seconds(samples int) float64 { return float64(samples) / r.Rate }

// LeadIndex finds a lead by name, ignoring case. The error lists the leads there are.
func (r *Record) LeadIndex(name string) (int, error) {
	names := make([]string, len(r.Leads))
	for i, lead := range r.Leads {
		if strings.EqualFold(strings.TrimSpace(lead.Name), strings.TrimSpace(name)) {
			return i, nil
		}
		names[i] = lead.Name
	}
	return 0, fmt.Errorf("no lead is named %q: the record has %s", name, strings.Join(names, ", "))
}

// Channel returns one lead of the record.
func (r *Record) Channel(lead int) Channel { return Channel{Record: r, Lead: lead} }
