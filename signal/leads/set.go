package leads

import (
	"slices"

	"ecglens/signal"
)

// limbPlane gives each limb lead as a sum of I and II (Einthoven and Goldberger).
var limbPlane = [...][2]float32{
	I: {1, 0}, II: {0, 1}, III: {-1, 1}, AVR: {-0.5, -0.5}, AVL: {1, -0.5}, AVF: {-0.5, 1},
}

// term is a stored channel with its weight in a standard lead.
type term struct {
	channel int
	weight  float32
}

// Set says how each standard lead is read from a record.
type Set struct {
	record *signal.Record
	terms  [Count][]term // none for a missing lead, one for a stored lead, two for a derived one
}

// Match finds the standard leads of a record by name. Any two limb leads give the other four.
func Match(record *signal.Record) Set {
	set := Set{record: record}
	for _, alias := range []bool{false, true} {
		for channel, lead := range record.Leads {
			found, ok := parse(lead.Name)
			if !ok || lead.NotECG || found.alias != alias || set.Has(found.lead) {
				continue
			}
			set.terms[found.lead] = []term{{channel, 1}}
			if found.inverted {
				set.terms[found.lead][0].weight = -1
			}
		}
	}
	set.deriveLimbLeads()
	return set
}

func (s *Set) deriveLimbLeads() {
	stored := s.where(func(lead Lead) bool { return lead <= AVF && s.Has(lead) })
	if len(stored) < 2 {
		return
	}
	first, second := s.terms[stored[0]][0], s.terms[stored[1]][0]
	a, b := limbPlane[stored[0]], limbPlane[stored[1]]
	cross := func(u, v [2]float32) float32 { return u[0]*v[1] - u[1]*v[0] }
	for lead, wanted := range limbPlane {
		if !s.Has(Lead(lead)) {
			s.terms[lead] = []term{
				{first.channel, first.weight * cross(wanted, b) / cross(a, b)},
				{second.channel, second.weight * cross(a, wanted) / cross(a, b)},
			}
		}
	}
}

// Has reports whether a lead is stored or can be derived.
func (s Set) Has(lead Lead) bool { return len(s.terms[lead]) > 0 }

// Complete reports whether all twelve leads are there.
func (s Set) Complete() bool { return len(s.Missing()) == 0 }

// Missing lists the leads that are neither stored nor derivable.
func (s Set) Missing() []Lead { return s.where(func(lead Lead) bool { return !s.Has(lead) }) }

// Derived lists the leads that are computed from two others.
func (s Set) Derived() []Lead { return s.where(func(lead Lead) bool { return len(s.terms[lead]) > 1 }) }

// Uncalibrated lists the leads whose samples are not known to be millivolts.
func (s Set) Uncalibrated() []Lead {
	return s.where(func(lead Lead) bool {
		return slices.ContainsFunc(s.terms[lead], func(t term) bool { return !s.record.Leads[t.channel].Calibrated() })
	})
}

func (s Set) where(test func(Lead) bool) []Lead {
	return slices.DeleteFunc(All(), func(lead Lead) bool { return !test(lead) })
}

// Record returns a view of the record with exactly the twelve leads, in order.
// A missing lead reads as one long gap. Closing the view leaves the record open.
func (s Set) Record() *signal.Record {
	view := *s.record
	view.Leads, view.Source = make([]signal.Lead, Count), source(s)
	for lead, name := range names {
		view.Leads[lead] = signal.Lead{Name: name, Unit: signal.Millivolt}
	}
	for _, lead := range s.Uncalibrated() {
		view.Leads[lead].Unit = ""
	}
	return &view
}

type source Set

// ReadLead implements signal.Source.
func (s source) ReadLead(dst []float32, lead, start int) error {
	terms := s.terms[lead]
	if len(terms) == 0 {
		signal.FillGap(dst)
		return nil
	}
	if err := s.record.Read(dst, terms[0].channel, start); err != nil {
		return err
	}
	if weight := terms[0].weight; weight != 1 {
		for i := range dst {
			dst[i] *= weight
		}
	}
	if len(terms) == 1 {
		return nil
	}
	other := make([]float32, len(dst))
	err := s.record.Read(other, terms[1].channel, start)
	for i, sample := range other {
		dst[i] += terms[1].weight * sample
	}
	return err
}
