package text

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"ecglens/signal"
	"ecglens/signal/format/internal/cells"
	"ecglens/signal/format/internal/charset"
	"ecglens/signal/format/internal/timing"
	"ecglens/signal/format/internal/track"
)

// readHeader reads the lines above the data: titles and settings, then names,
// then units. It returns the number of names.
func (l *layout) readHeader(lines [][]byte, firstRow row) int {
	var headings [][]string
	var headingLines [][]byte
	for _, line := range lines {
		_, unstamped := l.serial.cutStamp(line)
		if l.takeSetting(charset.String(unstamped)) {
			continue
		}
		if r := l.headingCells(line); l.fitsColumns(r) {
			headings, headingLines = append(headings, r), append(headingLines, line)
		}
	}
	if isAppleWatch(lines) {
		l.takeAppleWatch(lines)
		l.columns[0].name = l.leadName
		return 1
	}
	var names, units []string
	last := len(headings) - 1
	if last >= 0 && (isUnitRow(headings[last], last > 0) || (last > 0 && givesTimeUnit(headings[last-1], headings[last]))) {
		units, last = headings[last], last-1
	}
	if last >= 0 {
		names, l.names = headings[last], headingLines[last]
	}
	if l.serial.commaMillis && len(names) == l.width+1 && timing.Seconds(names[1]) == 1e-3 {
		names = slices.Delete(names, 1, 2) // the milliseconds have joined the clock time
	}
	if l.leadName != "" && l.filledWidth() == 1 {
		names = []string{l.leadName}
	}
	if l.serial.labels != nil {
		names, units = l.serial.labels, nil
	}
	if l.serial.units != nil {
		units = l.serial.units
	}
	if len(names) > 0 && names[0] == timeHeading && strings.Replace(string(firstRow[0]), ",", ".", 1) == firstTime {
		l.unit, l.isOurs = signal.Millivolt, true
	}
	l.nameColumns(names, units)
	return len(names)
}

var (
	wideSpace   = regexp.MustCompile(`\t+| {2,}`)
	looseUnit   = regexp.MustCompile(`\s+([(\[])`)
	commentMark = regexp.MustCompile(`^\s*(#+|%|//)\s*([^\s,;])`)
)

// headingCells splits a line of names, where a space need not divide them.
func (l *layout) headingCells(line []byte) []string {
	line = commentMark.ReplaceAll(line, []byte("$2"))
	plain := dialect{separator: l.separator, serial: serialStyle{stampEnd: l.serial.stampEnd, wordy: l.serial.wordy}}
	r := plain.split(nil, line)
	if l.separator == cells.Spaces && len(r) != l.width {
		for _, other := range []row{
			cells.Split(nil, wideSpace.ReplaceAll(cells.Trim(line), []byte("\t")), '\t'),
			cells.Split(nil, looseUnit.ReplaceAll(line, []byte("$1")), cells.Spaces),
			cells.Split(nil, line, ','),
		} {
			if len(other) == l.width {
				r = other
			}
		}
	}
	names := make([]string, filled(r))
	for i := range names {
		names[i] = track.Printable(strings.TrimPrefix(charset.String(cells.Split(nil, r[i], cells.Whole)[0]), "\ufeff"))
	}
	if len(names) > 0 && l.serial.stampEnd != nil && kindOf(r[0]) == clockCell {
		names[0] = ""
	}
	return names
}

// fitsColumns tells a row of names or units from a title.
func (l *layout) fitsColumns(r []string) bool {
	words := slices.DeleteFunc(slices.Clone(r), func(cell string) bool { return strings.Trim(cell, "-=_*~ ") == "" })
	switch {
	case len(words) == 0 || (l.separator == cells.Spaces && len(r) > l.width):
		return false
	case l.filledWidth() == 1 || len(words) == 1:
		isName := isECGName(words[0]) || isUnit(words[0]) || len(strings.Fields(words[0])) <= 2
		return isName && len(r) >= l.filledWidth() && !strings.ContainsAny(words[0], ":=") && !isNumber([]byte(words[0]))
	}
	return len(r) >= l.filledWidth()-1 && !strings.HasSuffix(words[0], ":") && !strings.HasSuffix(words[0], "=")
}

func isECGName(name string) bool { return track.KindOf(name) == track.ECG }

var (
	countUnit    = regexp.MustCompile(`(?i)^[(\[]?(adu|adc|counts?|lsb|raw|a\.?u\.?|nu|uncalibrated|samples?|-|[hms:.]*:[hms:.]*( dd/mm/yyyy)?)[)\]]?$`)
	intervalUnit = regexp.MustCompile(`^\(?([\d.]+) sec\)?$`)
)

func isUnit(text string) bool {
	return track.IsUnit(text) || timing.Seconds(text) > 0 || countUnit.MatchString(text) || intervalUnit.MatchString(text)
}

// isUnitRow reports whether a row gives units. With no names above it, "V" is more likely a lead.
func isUnitRow(r []string, belowNames bool) bool {
	known, unknown := 0, 0
	for _, cell := range r {
		if isUnit(cell) && (belowNames || (cell != "V" && !countUnit.MatchString(cell) && !strings.EqualFold(cell, "hr"))) {
			known++
		} else if cell != "" {
			unknown++
		}
	}
	if belowNames && slices.ContainsFunc(r, func(cell string) bool { return isECGName(cell) && !isUnit(cell) }) {
		return false
	}
	return known > 0 && (unknown == 0 || (belowNames && known > unknown))
}

// givesTimeUnit reports whether r has "s", "hh:mm:ss" or the like under "Time", which makes it a row of units even if the rest are strange.
func givesTimeUnit(names, r []string) bool {
	isClockForm := strings.Contains(r[0], ":") && isUnit(r[0])
	return intervalUnit.MatchString(r[0]) || (timing.IsTimeName(names[0]) && (timing.Seconds(r[0]) > 0 || isClockForm))
}

func (l *layout) nameColumns(names, units []string) {
	// R leaves the column of row numbers unnamed, and a sketch does not name the monitor's time stamp.
	if len(names) > 0 && len(names) == l.filledWidth()-1 && (l.columns[0].kind != numberCell || !timing.IsTimeName(names[0])) {
		names = append([]string{""}, names...)
	}
	for i := len(l.columns); i < len(names) && l.separator != cells.Whole; i++ {
		l.columns = append(l.columns, &column{index: i})
	}
	for i, c := range l.columns {
		if i < len(names) {
			c.name, c.unit = splitUnit(unguard(names[i]))
			if match := ourHeading.FindStringSubmatch(unguard(names[i])); match != nil && l.isOurs {
				c.name, c.unit = match[1], match[2]
			}
		}
		if i < len(units) {
			c.unit = cmp.Or(strings.Trim(units[i], "()[]-"), c.unit)
		}
		if match := intervalUnit.FindStringSubmatch(c.unit); match != nil { // PhysioNet's sample numbers
			l.setInterval(match[1], 1)
		}
	}
	l.names = bytes.TrimSpace(l.names)
}

var (
	bracketedUnit = regexp.MustCompile(`^(.*?)[\s_]*[(\[{<]\s*(?:in )?([^()\[\]]+?)\s*[)\]}>]$`)
	trailingUnit  = regexp.MustCompile(`^(.+?)(?: in |\s*[/,]\s*|[ _.-])([^ _/,.-]+)\.?$`)
	// openFactor is what stands before the unit in "ECG (10 uV)", whose values are not plain microvolts.
	openFactor = regexp.MustCompile(`[(\[]\s*[x*×]?\s*[\d.,eE^-]+$`)
)

// splitUnit divides "ECG (mV)", "ecg_uV" and the like into a name and a unit.
func splitUnit(heading string) (name, unit string) {
	if match := bracketedUnit.FindStringSubmatch(heading); match != nil && isUnit(match[2]) {
		return match[1], match[2]
	}
	if match := trailingUnit.FindStringSubmatch(heading); match != nil {
		isLeadV := strings.EqualFold(match[2], "v") && (strings.HasSuffix(heading, " V") && !strings.HasSuffix(heading, " in V") ||
			strings.EqualFold(match[1], "lead"))
		if _, isVoltage := track.Millivolts(match[2]); isVoltage && !isLeadV && !openFactor.MatchString(match[1]) {
			return match[1], match[2]
		}
	}
	if _, isVoltage := track.Millivolts(heading); isVoltage && !strings.EqualFold(heading, "v") {
		return "", heading
	}
	return heading, ""
}
