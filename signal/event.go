package signal

// Span is the samples from Start up to, but not including, End.
type Span struct {
	Start, End int
}

// Len returns the number of samples in the span.
func (s Span) Len() int { return s.End - s.Start }

// Contains reports whether the span includes sample.
func (s Span) Contains(sample int) bool { return sample >= s.Start && sample < s.End }

// Overlap returns the number of samples that both spans include.
func (s Span) Overlap(other Span) int {
	return max(0, min(s.End, other.End)-max(s.Start, other.Start))
}

// EventKind names a finding. Its value is the "kind" of summary files and sidecars.
type EventKind string

// The kinds of event.
const (
	AtrialFibrillation  EventKind = "af"
	Couplet             EventKind = "couplet"
	VentricularRun      EventKind = "ventricular_run"
	SupraventricularRun EventKind = "supraventricular_run"
	Bigeminy            EventKind = "bigeminy"
	Trigeminy           EventKind = "trigeminy"
	Pause               EventKind = "pause"
	Bradycardia         EventKind = "bradycardia"
	Tachycardia         EventKind = "tachycardia"
	VentricularFlutter  EventKind = "ventricular_flutter"
	Unreadable          EventKind = "unreadable"
	Marker              EventKind = "marker"
)

var eventTitles = map[EventKind]string{
	AtrialFibrillation:  "Atrial fibrillation",
	Couplet:             "Ventricular couplet",
	VentricularRun:      "Ventricular run",
	SupraventricularRun: "Supraventricular run",
	Bigeminy:            "Ventricular bigeminy",
	Trigeminy:           "Ventricular trigeminy",
	Pause:               "Pause",
	Bradycardia:         "Bradycardia",
	Tachycardia:         "Tachycardia",
	VentricularFlutter:  "Suspected ventricular flutter or fibrillation",
	Unreadable:          "Unreadable",
	Marker:              "Marker",
}

// Title names the kind in plain words.
func (k EventKind) Title() string {
	if title, ok := eventTitles[k]; ok {
		return title
	}
	return string(k)
}

// Event is a finding that covers a stretch of a record.
type Event struct {
	Kind EventKind
	Span
}
