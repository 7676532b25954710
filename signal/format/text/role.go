package text

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"time"

	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

// role is what a column is for. Of several that give the time, the highest is used.
type role int

const (
	ignored role = iota
	signalRole
	counterRole
	clockRole
	unstatedTimeRole
	statedTimeRole
)

// trend is how a column's first values move.
type trend struct {
	steps, rises, falls, ones int
	start                     time.Time // of a clock column
}

func (c *column) trend(data []row) trend {
	var t trend
	previous := math.NaN()
	var stamps clock
	for _, r := range data {
		if c.index >= len(r) {
			continue
		}
		value, ok := cells.Number(r[c.index], c.grouping)
		if c.kind == clockCell {
			value, ok = stamps.seconds(r[c.index])
		}
		if !ok {
			continue
		}
		if step := value - previous; !math.IsNaN(step) {
			t.steps++
			t.rises, t.falls, t.ones = t.rises+oneIf(step > 0), t.falls+oneIf(step < 0), t.ones+oneIf(step == 1)
		}
		previous = value
	}
	t.start = stamps.start
	return t
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// advances reports whether values rise as no ECG does. A column of bursts needs more rows to show it.
func (t trend) advances() bool {
	return (t.steps >= 2 && 10*t.rises >= 9*t.steps) || (t.steps >= 100 && t.rises >= 20 && 20*t.falls <= t.rises)
}

func (t trend) counts() bool { return 10*t.ones >= 9*t.steps }

func (c *column) seconds() float64 { return cmp.Or(timing.Seconds(c.unit), timing.UnitInName(c.name)) }

var counterName = regexp.MustCompile(`(?i)sample|index|count|seq|frame|packet|^(n|i|#|no|nr|id|idx|row|unnamed.*)$`)

// chooseRole judges a column by its name and its trend. Leading means that no signal stands to its left.
func (c *column) chooseRole(t trend, leading bool) role {
	_, isVoltage := track.Millivolts(c.unit)
	namedTime := timing.IsTimeName(c.name) || timing.Seconds(c.unit) > 0
	isLoopIndex := c.name == "i" && leading && t.steps > 0 && t.counts() // and not lead I
	isAxis := t.advances() && (leading || counterName.MatchString(c.name) || (t.falls == 0 && t.steps >= 100))
	switch {
	case c.kind == textCell:
		return ignored
	case c.kind == clockCell:
		return clockRole
	case isVoltage || (isECGName(c.name) && !isLoopIndex):
		return signalRole
	case namedTime && (t.advances() || (leading && track.KindOf(c.name) != track.Other)):
		if c.seconds() > 0 {
			return statedTimeRole
		}
	case !isAxis:
		return signalRole
	}
	if t.counts() || (counterName.MatchString(c.name) && !namedTime) {
		return counterRole
	}
	return unstatedTimeRole
}

func (l *layout) assignRoles(data []row) error {
	leading := true
	for _, c := range l.columns {
		c.findGrouping(data)
		c.findDecimals(data)
		t := c.trend(data)
		l.start = cmp.Or(l.start, t.start)
		isOnlyColumn := l.filledWidth() == 1 && c.kind == numberCell && !timing.IsTimeName(c.name)
		if c.role = c.chooseRole(t, leading); isOnlyColumn || (l.isOurs && c.index > 0) {
			c.role = signalRole
		}
		if c.role > counterRole && t.falls > 2 && t.falls > 9*t.rises {
			return errors.New("its rows run backwards in time: sort them from the earliest to the latest")
		}
		if c.role > signalRole && t.rises > 0 && (l.time == nil || c.role > l.time.role) {
			l.time = c
		}
		if c.role == signalRole {
			leading = false
			c.lead, c.factor = track.NewLead(c.name, cmp.Or(c.unit, l.unit), 0)
		}
	}
	if !slices.ContainsFunc(l.columns, func(c *column) bool { return c.role == signalRole }) {
		return ErrNoTable
	}
	return nil
}
