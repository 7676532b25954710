package diagnosis

import (
	"fmt"

	"ecglens/signal"
	"ecglens/signal/leads"
)

// LeadFault is what can be wrong with a lead.
type LeadFault string

// The faults, worded to follow "lead V1 is".
const (
	Missing      LeadFault = "missing"
	Dead         LeadFault = "flat or not recorded"
	Uncalibrated LeadFault = "not calibrated in millivolts"
)

// LeadError says which leads stand in the way of a diagnosis.
type LeadError struct {
	Fault LeadFault
	Leads []leads.Lead
}

func (e *LeadError) Error() string {
	switch len(e.Leads) {
	case 1:
		return fmt.Sprintf("lead %s is %s", e.Leads[0], e.Fault)
	case leads.Count:
		return fmt.Sprintf("all twelve standard leads (I, II, III, aVR, aVL, aVF, V1 to V6) are %s", e.Fault)
	}
	return fmt.Sprintf("leads %s are %s", leads.Join(e.Leads), e.Fault)
}

// Standard returns a record's twelve leads in order, or a *LeadError.
func Standard(record *signal.Record) (*signal.Record, error) {
	set := leads.Match(record)
	if missing := set.Missing(); len(missing) > 0 {
		return nil, &LeadError{Missing, missing}
	}
	// Hypertrophy and ST shifts are matters of voltage.
	if uncalibrated := set.Uncalibrated(); len(uncalibrated) > 0 {
		return nil, &LeadError{Uncalibrated, uncalibrated}
	}
	return set.Record(), nil
}
